import { lineSplices } from '../../changes/line-splices'
import { NO_COHORTS } from '../../cohorts/cohort'
import { cohortPath, newCohortText, readCohorts } from '../../cohorts/cohort-file'
import { MOST_COHORTS } from '../../cohorts/limits'
import { cohortUses } from '../../cohorts/uses'
import { appendingEach } from '../../document/append'
import { quoted } from '../../document/decode/wording'
import type { EditResult, FlagFile } from '../../document/flag-file'
import { ownIdOf, ownKindOf } from '../../own/paths'
import { between, type Work } from '../../work'
import { Audiences } from '../flaggr/import/audiences'
import { choicesOf, type Filter, filtered } from '../flaggr/read-export'
import { attempt, type Report, Unconvertible, type Warning } from '../report'
import { fromFlagFile, fromFlaggr, fromRelay, type Incoming } from './incoming'
import { placeFlag } from './place'
import type { ImportSource } from './source'

export type OnConflict = 'skip' | 'overwrite' | 'error'

export interface ImportOptions extends Filter {
  readonly onConflict: OnConflict
  /** Flaggr's, besides any that the export holds. */
  readonly cohorts?: readonly unknown[] | undefined
}

export interface ImportTarget {
  readonly path: string
  readonly file: FlagFile
  /** The workspace's own files. Absent for a lone file, which can have no cohorts. */
  readonly ownFiles?: ReadonlyMap<string, string> | undefined
  /** The files that the relay loads with it, itself included, in their order. */
  readonly loaded?: ReadonlyMap<string, FlagFile> | undefined
}

export interface ImportedFlag {
  readonly key: string
  readonly outcome: 'created' | 'updated' | 'skipped' | 'error'
  readonly error?: string
  readonly warnings: readonly Warning[]
}

export interface ImportPlan {
  readonly flags: readonly ImportedFlag[]
  /** About the import as a whole. */
  readonly warnings: readonly Warning[]
  readonly result: EditResult & { readonly ok: true }
  /** The texts of new cohort files, by path. */
  readonly cohortFiles: ReadonlyMap<string, string>
}

/** Of the files that define a flag, the last wins. */
function rivalWarning(key: string, { path, loaded = new Map() }: ImportTarget): string | undefined {
  const paths = [...loaded.keys()]
  const rival = paths.findLast((other) => other !== path && loaded.get(other)!.entry(key))
  if (rival === undefined) return undefined
  return paths.indexOf(rival) > paths.indexOf(path)
    ? `${rival} has this flag too and is loaded later, so the relay goes on serving that one.`
    : `${rival} has this flag too. The relay will serve the imported one in its place.`
}

function* placingAll(
  incoming: readonly Incoming[],
  target: ImportTarget,
  onConflict: OnConflict,
): Work<Pick<ImportPlan, 'flags' | 'result'>> {
  const reports = new Map<Incoming, ImportedFlag>()
  const clashes = ({ key }: Incoming): boolean => target.file.entry(key) !== undefined

  function place(file: FlagFile, one: Incoming): FlagFile {
    const { key } = one
    const placed = attempt(key, (warn) => {
      if (clashes(one) && onConflict === 'error') throw new Unconvertible(`${target.path} already has this flag.`)
      const rival = rivalWarning(key, target)
      if (rival) warn(rival)
      return placeFlag(key, one.convert(warn), file, warn)
    })
    if ('error' in placed) reports.set(one, { ...placed, outcome: 'error', warnings: [] })
    else reports.set(one, { key, outcome: clashes(one) ? 'updated' : 'created', warnings: placed.warnings })
    return 'error' in placed ? file : placed.value
  }

  const replacing = onConflict === 'skip' ? [] : incoming.filter(clashes)
  const fresh = incoming.filter((one) => !clashes(one))
  const total = Math.max(1, replacing.length + fresh.length)
  let overwritten = target.file
  for (const [at, one] of replacing.entries()) {
    overwritten = place(overwritten, one)
    yield at / total
  }
  const file = yield* between(replacing.length / total, 1, appendingEach(overwritten, fresh, place))
  return {
    flags: incoming.map((one) => reports.get(one) ?? { key: one.key, outcome: 'skipped', warnings: [] }),
    result: { ok: true, file, splices: lineSplices(target.file.text, file.text) },
  }
}

function* planningFlaggr(
  { read, doubt }: ImportSource & { kind: 'flaggr' },
  target: ImportTarget,
  options: ImportOptions,
): Work<ImportPlan> {
  const flags = filtered(read, options)
  const supplied = [...read.cohorts, ...(options.cohorts ?? [])]
  const { ownFiles } = target
  const takenIds = [...(ownFiles?.keys() ?? [])].filter((path) => ownKindOf(path) === 'cohort').map(ownIdOf)
  const audiences = new Audiences(supplied, ownFiles && { cohorts: readCohorts(ownFiles).cohorts, takenIds })
  if (audiences.cohorts.size > MOST_COHORTS) {
    throw new Error(`These cohorts would take the workspace over its limit of ${MOST_COHORTS.toLocaleString('en')}.`)
  }
  const placed = yield* placingAll(fromFlaggr(flags, audiences), target, options.onConflict)

  const used = new Set(cohortUses(placed.result.file).map(({ cohort }) => cohort))
  const added = audiences.added.filter(({ cohort, displaced }) => !displaced || used.has(cohort.id))
  const environments = choicesOf({ flags }, 'environment')
  const messages = [
    doubt,
    environments.length > 1 && `These flags come from several environments: ${environments.join(', ')}.`,
    supplied.length > 0 &&
      !ownFiles &&
      `${target.path} has no .flagwright folder to keep cohorts in, so they are written into the rules that use them.`,
    ...added.map(
      ({ cohort: { id, name }, displaced }) =>
        displaced && `The cohort ${quoted(name)} is added as ${quoted(id)}, as one with other users has its id.`,
    ),
  ]
  return {
    ...placed,
    warnings: [...audiences.warnings, ...messages.flatMap((message) => (message ? [{ message }] : []))],
    cohortFiles: new Map(added.map(({ cohort }) => [cohortPath(cohort.id), newCohortText(cohort)])),
  }
}

/** What an import would do. It changes nothing, so it is also the dry run. Throws a sentence if it cannot start. */
export function* planningImport(source: ImportSource, target: ImportTarget, options: ImportOptions): Work<ImportPlan> {
  if (!target.file.parsed && target.file.text.trim())
    throw new Error(`${target.path} has a syntax error to mend first.`)
  if (source.kind === 'flaggr') return yield* planningFlaggr(source, target, options)
  if ((options.service ?? options.environment ?? options.cohorts) !== undefined) {
    throw new Error('Only a Flaggr export has services, environments and cohorts to choose from.')
  }
  const cohorts = target.ownFiles ? readCohorts(target.ownFiles).cohorts : NO_COHORTS
  const incoming = source.kind === 'file' ? fromFlagFile(source.file, cohorts) : fromRelay(source.flags)
  const warnings = source.doubt ? [{ message: source.doubt }] : []
  return { ...(yield* placingAll(incoming, target, options.onConflict)), warnings, cohortFiles: new Map() }
}

export const countOf = ({ flags }: ImportPlan, outcome: ImportedFlag['outcome']): number =>
  flags.filter((flag) => flag.outcome === outcome).length

export const reportOf = ({ flags, warnings }: ImportPlan): Report => ({
  errors: flags.flatMap(({ key, error }) => (error === undefined ? [] : [{ key, error }])),
  warnings: [...warnings, ...flags.flatMap((flag) => flag.warnings)],
})
