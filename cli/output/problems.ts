import { cannotCheck, isPastLimits } from '@shared/document/file-faults'
import type { FlagEntry, FlagFile } from '@shared/document/flag-file'
import { lineAndColumn, rangeOfPath } from '@shared/document/locate'
import type { Severity } from '@shared/flags/finding'
import type { Problem } from '@shared/lint/problems'
import { loads, type NamedFile, stopsFile } from '../input/flag-file'
import { counted } from './printable'
import { tell } from './streams'

const MOST_REASONS = 20

/** As `lint --json` gives it. */
export type PlacedProblem = {
  readonly code: string
  readonly severity: Severity
  readonly flag: string | null
  readonly line: number
  readonly column: number
  readonly message: string
}

export function placeProblem(file: FlagFile, problem: Omit<Problem, 'file'>): PlacedProblem {
  const { code, severity, flag, message, path, within } = problem
  const { start } = problem.range ?? rangeOfPath(file, [flag!, ...path], within)
  return { code, severity, flag: flag ?? null, ...lineAndColumn(file, start), message }
}

/** In the form that editors and CI logs turn into links. */
export function problemLine(path: string, { code, severity, flag, line, column, message }: PlacedProblem): string {
  return `${path}:${line}:${column}: ${severity}: ${flag === null ? '' : `${flag}: `}${message} [${code}]`
}

/** Says on standard error why these flags are not simply served, after the faults of the file as a whole. */
export function tellFates({ path, file }: Omit<NamedFile, 'stamp'>, entries: readonly FlagEntry[]): void {
  const severity: Severity = loads(file) ? 'warning' : 'error'
  const problems = [
    ...file.faults.map((fault) => ({ ...fault, severity: fault.severity ?? severity, path: [] })),
    ...entries.flatMap(({ key, findings }) => findings.map((finding) => ({ ...finding, severity, flag: key }))),
  ].filter((problem) => problem.severity !== 'hint')
  tell(...problems.slice(0, MOST_REASONS).map((problem) => problemLine(path, placeProblem(file, problem))))
  if (problems.length > MOST_REASONS)
    tell(`Run flagwright lint for ${counted(problems.length - MOST_REASONS, 'more problem')}.`)
}

export function refusalOf(file: FlagFile, path: string): string {
  if (isPastLimits(file)) return cannotCheck(path)
  return file.outcome === 'crashed' ? `${path} would crash the relay` : `The relay would refuse ${path}`
}

/** Throws, having said why, unless the relay would load the file. */
export function requireLoading(named: NamedFile): void {
  if (loads(named.file)) return
  tellFates(named, named.file.entries.filter(stopsFile))
  const effect = isPastLimits(named.file) ? 'it cannot say what the relay serves' : 'it serves no flags from it'
  throw new Error(`${refusalOf(named.file, named.path)}, so ${effect}.`)
}
