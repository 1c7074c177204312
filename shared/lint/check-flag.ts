import type { FlagEntry, FlagFile } from '../document/flag-file'
import type { Finding } from '../flags/finding'
import type { Flag } from '../flags/flag'
import { joinCauses } from './causes'
import type { Code } from './codes'
import { checkAnchorHolder, checkNestedFlags } from './containers'
import { checkDefaultRule, checkFields } from './fields'
import type { Note } from './note'
import { checkQueries } from './query/check-queries'
import { checkOverridden, checkResults } from './results'
import { checkShadows } from './shadows'
import { checkSteps } from './steps'
import { checkEndings, checkLeftovers } from './tidying'
import { timelineOf } from './timeline'
import { checkValues } from './values'
import { respellVariation } from './variation-names'
import { splitMessage } from './wording'

function fromLoader({ code, path, message, fixes }: Finding, flag: Flag): Note {
  const note = { code: code as Code, path, ...splitMessage(message) }
  if (fixes) return { ...note, fileFixes: fixes }
  if (code !== 'unknown-variation') return note
  return { ...note, fixes: () => respellVariation(flag, path, [...flag.variations!.keys()]) }
}

/** The checks add to one list, and do next to nothing for a sound flag: they run on ten thousand at a time. */
function checkBehaviour({ flag, fate }: FlagEntry, notes: Note[]): void {
  const timeline = timelineOf(flag)
  checkQueries(flag, notes)
  checkShadows(timeline, notes)
  checkOverridden(timeline, notes)
  checkResults(timeline, notes)
  if (flag.scheduledRollout) checkSteps(timeline, notes)
  checkEndings(timeline, notes)
  if (fate === 'served') checkLeftovers(flag, notes)
}

/** All that is wrong with one flag, at any time. It depends on nothing in `file` but the flag's own text. */
export function checkFlag(entry: FlagEntry, file: FlagFile): readonly Note[] {
  const notes = entry.findings.map((finding) => fromLoader(finding, entry.flag))
  if (entry.version0) return notes
  const holder = checkAnchorHolder(entry, file)
  if (holder) return [holder]
  if (entry.oddFields.length > 0) {
    const nested = checkNestedFlags(entry, file)
    if (nested?.note.path.length === 0 && entry.fate === 'dropped') return [nested.note]
    if (nested) notes.push(nested.note)
    for (const note of checkFields(entry, file)) if (!nested?.names.includes(String(note.path[0]))) notes.push(note)
  }
  checkDefaultRule(entry.flag, notes)
  checkValues(entry, file, notes)
  // A field that could not be read is missing from the flag, and the other checks would only echo that.
  if (entry.fate !== 'rejects-file') checkBehaviour(entry, notes)
  return joinCauses(notes)
}
