import { hasConflict, type OpenFile } from '@/draft/open-file'
import type { Tone } from '@/ui/ToneIcon.vue'
import { listOf, plural } from '@/ui/words'
import { isPastLimits } from '@shared/document/file-faults'
import type { FlagFile } from '@shared/document/flag-file'
import { problemsByAge } from '@shared/lint/new-problems'
import type { LintOptions, Problem } from '@shared/lint/problems'
import type { Outgoing } from './review-store'

export interface Check {
  readonly tone: Tone
  readonly title: string
  readonly detail: string
  readonly blocks?: boolean
  /** The first of the problems behind it. */
  readonly problem?: Problem
  /** A file in which the user has to choose between two versions. */
  readonly conflict?: string
  /** Only in the check of the saved tests. One with no name stands for a file that cannot be read. */
  readonly failingTests?: readonly { readonly name?: string; readonly why: string }[]
}

type Version = { readonly path: string; readonly file: FlagFile }

const about = (problems: readonly Problem[]): Pick<Check, 'detail' | 'problem'> => ({
  problem: problems[0],
  detail:
    problems.length === 1
      ? `${problems[0]!.flag ?? problems[0]!.file}: ${problems[0]!.message}`
      : `In ${listOf([...new Set(problems.map(({ flag, file }) => flag ?? file))])}.`,
})

/** A file in two environments has its problems once. */
const distinct = (problems: readonly Problem[]): Problem[] => [
  ...new Map(
    problems.map((one) => [JSON.stringify([one.file, one.flag, one.code, one.path, one.message]), one]),
  ).values(),
]

function refusal({ path, file }: Version, problems: readonly Problem[]): Check {
  const isCause = ({ flag, severity }: Problem): boolean =>
    severity === 'error' && (flag === undefined || /^(rejects|crashes)/.test(file.entry(flag)!.fate))
  const words = isPastLimits(file)
    ? { title: 'The file cannot be checked', detail: `${path} is past Flagwright’s limits.` }
    : {
        title: file.outcome === 'crashed' ? 'The relay would crash' : 'The relay would refuse the file',
        detail: `Nothing in ${path} would be loaded.`,
      }
  return {
    tone: 'error',
    blocks: true,
    ...words,
    problem: problems.find((problem) => problem.file === path && isCause(problem)),
  }
}

function loadWords(versions: readonly Version[]): string {
  const entries = versions.flatMap(({ file }) => file.entries)
  const served = entries.filter(({ fate }) => fate === 'served').length
  if (served < entries.length) return `The relay can load ${served} of ${plural(entries.length, 'flag')}.`
  return served > 1 ? `The relay can load all ${plural(served, 'flag')}.` : 'The relay can load the file.'
}

/** What stands in the way of publishing. Each group is the files of one environment that the change touches. */
export function checksOf(
  groups: readonly (readonly OpenFile[])[],
  outgoing: readonly Outgoing[],
  options: LintOptions,
  publishedOptions: LintOptions,
): Check[] {
  const apart = outgoing.flatMap(({ result }) => (result.ok ? [] : result.reason))
  // There is then no one version to check.
  if (apart.length > 0)
    return [...new Set(apart)].map((detail) => ({
      tone: 'error',
      blocks: true,
      title: 'These changes go together',
      detail,
    }))
  const results = new Map(
    outgoing.flatMap(({ file, result }) => (result.ok ? [[file.path, result.file] as const] : [])),
  )
  const versions = (files: readonly OpenFile[], after: boolean): Version[] =>
    files.flatMap(({ path, published, recorded }) => {
      const file = after ? (results.get(path) ?? recorded ?? published) : published
      return file ? [{ path, file }] : []
    })
  const ages = groups.map((files) =>
    problemsByAge(versions(files, false), versions(files, true), options, publishedOptions),
  )
  const [fresh, old] = [distinct(ages.flatMap((one) => one.fresh)), distinct(ages.flatMap((one) => one.old))]
  const errors = fresh.filter(({ severity }) => severity === 'error')
  const warnings = fresh.filter(({ severity }) => severity !== 'error')
  const all = versions([...new Set(groups.flat())], true)
  const refused = all.filter(({ file }) => file.outcome === 'rejected' || file.outcome === 'crashed')

  const checks: (Check | false)[] = [
    ...refused.map((version) => refusal(version, [...fresh, ...old])),
    errors.length > 0 && { tone: 'error', blocks: true, title: plural(errors.length, 'new error'), ...about(errors) },
    warnings.length > 0 && { tone: 'warning', title: plural(warnings.length, 'new warning'), ...about(warnings) },
    all.length > 0 &&
      fresh.length === 0 &&
      refused.length === 0 && { tone: 'ok', title: 'No new problems', detail: loadWords(all) },
    old.length > 0 && {
      tone: 'warning',
      title: `${plural(old.length, 'problem')} ${old.length === 1 ? 'was' : 'were'} already there`,
      ...about(old),
    },
  ]
  return checks.filter((check) => check !== false)
}

export function conflictChecks(files: readonly Pick<OpenFile, 'path' | 'base' | 'disk'>[]): Check[] {
  const conflicts = files.filter(hasConflict)
  if (conflicts.length === 0)
    return [
      { tone: 'ok', title: 'No conflicts', detail: 'None so far. Publishing looks once more for changes by others.' },
    ]
  return conflicts.map(({ path }) => ({
    tone: 'error',
    blocks: true,
    title: 'A conflict needs your choice',
    detail: `Someone else changed ${path} where you did.`,
    conflict: path,
  }))
}
