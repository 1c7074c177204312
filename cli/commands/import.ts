import { existsSync } from 'node:fs'
import { messageOf, UnreadableInput } from '@host/errors'
import { readRelay } from '@host/exchange/read-relay'
import { formatOf, readSource } from '@host/files/read'
import { UTF8 } from '@shared/document/encoding'
import type { Format } from '@shared/document/flag-file'
import { emptyFileText } from '@shared/document/format'
import { readFlagFile } from '@shared/document/read'
import { countOf, type ImportOptions, type ImportPlan, planningImport, reportOf } from '@shared/exchange/importing/plan'
import { type ImportSource, readCohortSource, readingImportSource } from '@shared/exchange/importing/source'
import type { Reading } from '@shared/own/own-file'
import { finish } from '@shared/work'
import { tellReport } from '../exchanging/report'
import { workspaceAround } from '../exchanging/workspace'
import { type FileOptions, loads, type NamedFile, readNamedFile, saveNamedFile } from '../input/flag-file'
import { counted } from '../output/printable'
import { refusalOf } from '../output/problems'
import { printJson, printLines, tell } from '../output/streams'
import { namedRelays } from '../publishing/relays'

interface Options extends FileOptions, Omit<ImportOptions, 'cohorts'> {
  readonly into: string
  readonly cohorts?: string
  readonly dryRun?: boolean
  readonly json?: boolean
}

function required<Value>(reading: Reading<Value>): Value {
  if (!reading.ok) throw new UnreadableInput(reading.reason)
  return reading.value
}

/** For steps whose every refusal is about what the user gave. */
function asUsage<Value>(step: () => Value): Value {
  try {
    return step()
  } catch (error) {
    throw new UnreadableInput(messageOf(error), { cause: error })
  }
}

async function sourceAt(place: string, format: Format | undefined): Promise<ImportSource> {
  if (!/^https?:\/\//i.test(place)) return required(finish(readingImportSource(place, readSource(place), format)))
  const relay = asUsage(() => namedRelays([place])[0]!)
  return { kind: 'relay', flags: await readRelay(relay, 'Give its key in FLAGWRIGHT_RELAY_KEY.') }
}

function targetAt(path: string): NamedFile {
  if (existsSync(path)) return readNamedFile(path)
  const format = formatOf(path)
  return { path, file: readFlagFile({ text: emptyFileText(format), format, encoding: UTF8 }), stamp: null }
}

async function report(plan: ImportPlan, { into, dryRun = false, json }: Options): Promise<void> {
  const { errors, warnings } = reportOf(plan)
  const [created, updated, skipped] = [countOf(plan, 'created'), countOf(plan, 'updated'), countOf(plan, 'skipped')]
  const [success, total, cohorts] = [errors.length === 0, plan.flags.length, [...plan.cohortFiles.keys()]]
  if (!success) process.exitCode = 1
  if (json) {
    const flags = plan.flags.map(({ key, outcome }) => ({ key, outcome }))
    await printJson({ success, dryRun, total, created, updated, skipped, errors, warnings, flags, cohorts })
    return
  }
  tellReport({ errors, warnings })
  const counts = `${created} created, ${updated} updated, ${skipped} skipped, ${counted(errors.length, 'error')}`
  await printLines([
    ...plan.flags.map(({ key, outcome }) => `${outcome.padEnd(7)}  ${key}`),
    ...cohorts.map((path) => `created  ${path}`),
    `${counted(total, 'flag')} for ${into}: ${counts}.${dryRun ? ' This was a dry run, so nothing was written.' : ''}`,
  ])
}

export async function importFlags(place: string, options: Options): Promise<void> {
  const named = targetAt(options.into)
  const source = await sourceAt(place, options.format)
  const cohortsPath = options.cohorts
  const cohorts =
    cohortsPath === undefined ? undefined : required(readCohortSource(cohortsPath, readSource(cohortsPath)))
  const { workspace, path = named.path, loaded } = (await workspaceAround(named.path)) ?? {}
  const target = { path, file: named.file, ownFiles: workspace?.ownFiles, loaded }
  const plan = asUsage(() => finish(planningImport(source, target, { ...options, cohorts })))
  const { file } = plan.result
  if (!options.dryRun) {
    // Cohorts go first, so that no rule is ever linked to one that is missing.
    workspace?.write(plan.cohortFiles)
    saveNamedFile(named, file)
  }
  if (!loads(file)) tell(`${refusalOf(file, named.path)}, as before this import. Run flagwright lint to see why.`)
  await report(plan, options)
}
