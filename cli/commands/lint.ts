import { setFlagsFromString } from 'node:v8'
import { cannotCheck, isPastLimits } from '@shared/document/file-faults'
import type { FileOptions } from '../input/flag-file'
import { type FileReport, reportsOf } from '../linting/report'
import { Targets } from '../linting/targets'
import { counted } from '../output/printable'
import { problemLine } from '../output/problems'
import { printJson, printLines } from '../output/streams'

const OUTCOMES = { rejected: 'The relay would refuse this file.', crashed: 'This file would crash the relay.' }

const fails = ({ outcome, problems }: FileReport): boolean =>
  outcome in OUTCOMES || problems.some(({ severity }) => severity === 'error')

function fileLines({ path, outcome, problems }: FileReport): string[] {
  const lines = problems.map((problem) => problemLine(path, problem))
  if (isPastLimits({ faults: problems })) return [...lines, `${path}: ${cannotCheck('this file')}.`]
  return outcome === 'rejected' || outcome === 'crashed' ? [...lines, `${path}: ${OUTCOMES[outcome]}`] : lines
}

function totals(reports: readonly FileReport[]): string {
  const problems = reports.flatMap((report) => report.problems)
  const counts = ['error', 'warning', 'hint'].flatMap((severity) => {
    const { length } = problems.filter((problem) => problem.severity === severity)
    return length > 0 ? [counted(length, severity)] : []
  })
  const flags = reports.reduce((sum, { served }) => sum + served.length, 0)
  return `${counts.join(', ') || 'No problems'} in ${counted(reports.length, 'file')}, serving ${counted(flags, 'flag')}.`
}

export async function lint(
  paths: readonly string[],
  options: FileOptions & { fix?: boolean; json?: boolean },
): Promise<void> {
  // A run is over in a second or two. With less to inline, optimised code is ready early enough to save a fifth of it.
  setFlagsFromString('--max-inlined-bytecode-size-cumulative=150')
  const now = Date.now()
  const targets = await Targets.of(paths.length > 0 ? paths : ['.'], options.format)
  const saved = !options.fix || (await import('../linting/fix')).fixTargets(targets, now)
  const reports = reportsOf(targets, now)
  process.exitCode = !targets.complete ? 2 : reports.some(fails) || !saved ? 1 : 0
  await (options.json ? printJson({ files: reports }) : printLines([...reports.flatMap(fileLines), totals(reports)]))
}
