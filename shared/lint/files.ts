import type { FlagEntry, FlagFile } from '../document/flag-file'
import { MAX_FILE_PROBLEMS } from '../document/limits'
import { checkAnchorHolder } from './containers'
import { fix } from './note'
import type { NamedFile, Problem } from './problems'
import { splitMessage } from './wording'

/** The problems that belong to no flag. */
export function fileProblems(path: string, file: FlagFile): Problem[] {
  const problems = file.faults.map(({ code, message, range, severity = 'error' }): Problem => {
    const { headline, cause } = splitMessage(message)
    return { code, severity, message: `${headline} ${cause}`.trim(), range, path: [], file: path }
  })
  if (problems.length > 0 || file.entries.length > 0 || file.text.trim() !== '') return problems
  const message =
    'This file gives users no flags. It is empty, and the relay takes that to mean that its flags are gone.'
  return [{ code: 'empty-file', severity: 'warning', message, range: { start: 0, end: 0 }, path: [], file: path }]
}

export function tooManyProblems(path: string): Problem {
  const message = `Flagwright cannot check this file. It holds more than the limit of ${MAX_FILE_PROBLEMS.toLocaleString('en')} problems.`
  return { code: 'too-large', severity: 'error', message, range: { start: 0, end: 0 }, path: [], file: path }
}

const known = new WeakMap<FlagEntry, Problem>()

function overridden(entry: FlagEntry, path: string, winner: NamedFile): Problem {
  const { key } = entry
  const isGone = winner.file.entry(key)!.fate === 'dropped'
  const outcome = isGone ? ' That one is invalid, so the relay serves neither.' : ''
  const message = `Users never get this version of the flag. ${winner.path} defines it too, and the later file wins.${outcome}`
  const before = known.get(entry)
  if (before?.message === message && before.file === path) return before
  const fixes = isGone ? [] : [fix('Remove it from this file', { kind: 'remove', path: [key] })]
  const problem: Problem = {
    code: 'flag-in-two-files',
    severity: 'warning',
    message,
    path: [],
    file: path,
    flag: key,
    fixes,
  }
  known.set(entry, problem)
  return problem
}

/** The flags that a later file of the same environment replaces. */
export function overriddenFlags(files: readonly NamedFile[]): Problem[] {
  if (files.length < 2) return []
  const winners = new Map<string, NamedFile>()
  const problems: Problem[] = []
  for (const named of [...files].reverse()) {
    for (const entry of named.file.entries) {
      const winner = winners.get(entry.key)
      if (!winner) winners.set(entry.key, named)
      else if (!checkAnchorHolder(entry, named.file)) problems.push(overridden(entry, named.path, winner))
    }
  }
  return problems
}
