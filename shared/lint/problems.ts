import { inFlag } from '../authoring/rules'
import type { Cohorts } from '../cohorts/cohort'
import { linksOf } from '../cohorts/uses'
import type { FlagEntry, FlagFile } from '../document/flag-file'
import { MAX_FILE_PROBLEMS } from '../document/limits'
import type { Range } from '../document/splice'
import type { Finding, Fix } from '../flags/finding'
import type { Flag } from '../flags/flag'
import type { Settings } from '../own/settings'
import { mapping, type Work } from '../work'
import { checkFlag } from './check-flag'
import { CODES } from './codes'
import { checkDeclared } from './declared'
import { fileProblems, overriddenFlags, tooManyProblems } from './files'
import { checkLinks } from './links'
import type { Note } from './note'

export interface Problem extends Finding {
  /** The path of the file. */
  readonly file: string
  /** Absent for a fault of the file as a whole, which has a `range` instead. */
  readonly flag?: string
  readonly range?: Range
}

export interface LintOptions {
  /** Decides what has ended or expired. */
  readonly now: number
  readonly ignoredCodes: readonly string[]
  /** Without them, the links of rules to cohorts are not checked. */
  readonly cohorts?: Cohorts | undefined
  /** Those that the workspace declares. */
  readonly attributes?: Settings['attributes'] | undefined
}

export interface NamedFile {
  readonly path: string
  readonly file: FlagFile
}

/** A problem and the time in which it is one, so that a new `now` needs no new check. It is built when first shown. */
interface Timed {
  readonly from: number
  readonly until: number
  readonly build: () => Problem
  problem?: Problem
}

interface Checked {
  readonly path: string
  readonly found: readonly Timed[]
}

interface CheckedFile extends Checked {
  readonly entries: readonly FlagEntry[]
  /** For each entry. */
  readonly each: readonly Checked[]
}

const SOUND: Checked = { path: '', found: [] }
const byEntry = new WeakMap<FlagEntry, Checked>()
const byFile = new WeakMap<FlagFile, CheckedFile>()
/** Comparing a file with its last state, entry by entry, is several times quicker than looking each entry up. */
const latest = new Map<string, WeakRef<CheckedFile>>()

function fixesOf({ fixes, fileFixes = [] }: Note, { key, fate }: FlagEntry): readonly Fix[] {
  // In a flag that is not served, any change might bring it back, and so change every answer.
  const own = (fixes?.() ?? []).map(({ label, edits, keepsAnswers }) => ({
    label,
    edits: inFlag(key, edits),
    keepsAnswers: keepsAnswers && fate === 'served',
  }))
  return [...own, ...fileFixes]
}

function toProblem(note: Note, entry: FlagEntry, file: string): Problem {
  const { code, path, headline, cause, within } = note
  let fixes: readonly Fix[] | undefined
  return {
    code,
    // The loader only reports errors, so one with a code that the table lacks is still an error.
    severity: Object.hasOwn(CODES, code) ? CODES[code].severity : 'error',
    message: cause ? `${headline} ${cause}` : headline,
    path,
    ...(within && { within }),
    file,
    flag: entry.key,
    get fixes() {
      return (fixes ??= fixesOf(note, entry))
    },
  }
}

// These stand apart, so that what they keep does not include the file, and with it the text of every old state.
const timed = (note: Note, entry: FlagEntry, path: string): Timed => ({
  from: note.from ?? -Infinity,
  until: note.until ?? Infinity,
  build: () => toProblem(note, entry, path),
})
const always = (problem: Problem): Timed => ({ from: -Infinity, until: Infinity, build: () => problem })

function checkEntry(entry: FlagEntry, { path, file }: NamedFile): Checked {
  const known = byEntry.get(entry)
  if (known === SOUND || known?.path === path) return known
  const found = checkFlag(entry, file).map((note) => timed(note, entry, path))
  const checked = found.length === 0 ? SOUND : { path, found }
  byEntry.set(entry, checked)
  return checked
}

/** Does the slow part of `problemsOf` for a file beforehand. */
export function checkingAhead(named: NamedFile, entries = named.file.entries): Work<unknown> {
  let count = 0
  return mapping(entries, (entry) => count > MAX_FILE_PROBLEMS || (count += checkEntry(entry, named).found.length))
}

function checkFile(named: NamedFile): CheckedFile {
  const { path, file } = named
  const { entries } = file
  const before = latest.get(path)?.deref()
  const each: Checked[] = []
  const found = fileProblems(path, file).map(always)
  for (let at = 0; at < entries.length; at++) {
    const own = before?.entries[at] === entries[at] ? before!.each[at]! : checkEntry(entries[at]!, named)
    each.push(own)
    if (own === SOUND) continue
    if (found.length + own.found.length > MAX_FILE_PROBLEMS)
      return { path, found: [always(tooManyProblems(path))], entries: [], each: [] }
    for (const one of own.found) found.push(one)
  }
  const checked = { path, found, entries, each }
  latest.set(path, new WeakRef(checked))
  return checked
}

/** A check of flags against a part of the workspace, which is made again only for a new flag or a new `part`. */
function againstWorkspace<Part>(
  check: (flag: Flag, part: Part) => readonly Note[],
  concerns: (flag: Flag) => boolean = () => true,
): (named: NamedFile, part: Part) => readonly Problem[] {
  const known = new WeakMap<FlagFile | FlagEntry, { part: Part; path: string; problems: readonly Problem[] }>()
  function once(key: FlagFile | FlagEntry, path: string, part: Part, find: () => Problem[]): readonly Problem[] {
    let found = known.get(key)
    if (found?.part !== part || found.path !== path) known.set(key, (found = { part, path, problems: find() }))
    return found.problems
  }
  return ({ path, file }, part) =>
    once(file, path, part, () =>
      file.entries
        .filter(({ flag }) => concerns(flag))
        .flatMap((entry) =>
          once(entry, path, part, () => check(entry.flag, part).map((note) => toProblem(note, entry, path))),
        ),
    )
}

const linkProblems = againstWorkspace(checkLinks, (flag) => linksOf(flag).length > 0)
const attributeProblems = againstWorkspace(checkDeclared)

/**
 * The problems of one environment, whose files are given in the relay's order. Those of an untouched flag are the same
 * objects from call to call.
 */
export function problemsOf(files: readonly NamedFile[], options: LintOptions): Problem[] {
  const { now, ignoredCodes, cohorts, attributes } = options
  const problems: Problem[] = []
  for (const named of files) {
    let checked = byFile.get(named.file)
    if (checked?.path !== named.path) byFile.set(named.file, (checked = checkFile(named)))
    for (const one of checked.found)
      if (one.from <= now && now < one.until) problems.push((one.problem ??= one.build()))
    if (cohorts) for (const problem of linkProblems(named, cohorts)) problems.push(problem)
    if (attributes?.size) for (const problem of attributeProblems(named, attributes)) problems.push(problem)
  }
  for (const problem of overriddenFlags(files)) problems.push(problem)
  return ignoredCodes.length === 0 ? problems : problems.filter(({ code }) => !ignoredCodes.includes(code))
}
