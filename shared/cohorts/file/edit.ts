import { ANY } from '../../document/decode/shape'
import { lineBreakOf, lineEnd } from '../../document/lines'
import type { Writable } from '../../document/write/writer'
import type { Edit } from '../../flags/edit'
import { cannotEdit, editOwnFile } from '../../own/own-file'
import type { Cohort } from '../cohort'
import { MOST_MEMBERS } from '../limits'
import { layoutOf } from './layout'
import { type CohortFile, memberSet, sameMembers } from './read'
import { readCohortFile } from './remembered'
import { type MemberChange, writeMembers, YAML } from './write-members'

/** A field that is left out stays as it is, and one that is undefined is removed. */
export type CohortChange = Partial<Pick<Cohort, (typeof FIELDS)[number]>> & {
  /** All who should be members. Those who are already keep their place and their note. */
  readonly members?: readonly string[]
  /** The notes that change. The empty note takes one away. */
  readonly notes?: ReadonlyMap<string, string>
}

const FIELDS = ['name', 'description', 'attribute', 'query', 'source'] as const
const STAND_IN = 'the-members-stand-here'

/** A note is a comment, so it has one line, of characters that YAML allows. */
export const tidyNote = (note: string): string =>
  note.replace(/[\p{Cc}\p{Surrogate}\u2028\u2029\ufeff\ufffe\uffff]+/gu, ' ').trim()

function read(path: string, text: string): CohortFile {
  const reading = readCohortFile(path, text)
  if (!reading.ok) throw new Error(reading.reason)
  return reading.value
}

const given = (fields: object): Map<string, Writable> =>
  new Map(Object.entries(fields).filter(([, value]) => value !== undefined))

function newText({ name, description, attribute, query, source, members }: CohortChange): string {
  const fields = {
    version: 1,
    name,
    description,
    attribute,
    query,
    source: source && given(source),
    members: members && [],
  }
  return `${YAML.block(given(fields), ANY, 0)}\n`
}

function fieldEdits(cohort: Cohort, change: CohortChange): Edit[] {
  const edit = (path: string[], before: unknown, value: string | number | undefined): Edit[] =>
    value === before
      ? []
      : [value === undefined ? { kind: 'remove', path, keepComments: true } : { kind: 'set', path, value }]
  return FIELDS.filter((field) => field in change).flatMap((field): Edit[] => {
    if (field !== 'source') return edit([field], cohort[field], change[field])
    const [before, after] = [cohort.source, change.source]
    if (!after) return edit([field], before, undefined)
    // Removals come last, so that the map is never left empty on the way.
    return (['url', 'path', 'column', 'everySeconds'] as const)
      .flatMap((part) => edit([field, part], before?.[part], after[part]))
      .sort((a, b) => Number(a.kind === 'remove') - Number(b.kind === 'remove'))
  })
}

/** The members are lifted out meanwhile, so that the cost does not grow with the list. New fields go above them. */
function writeFields(path: string, text: string, edits: readonly Edit[]): string {
  if (edits.length === 0) return text
  const { fields, root } = layoutOf(text)
  const slot = fields.get('members')
  if (!slot || slot.value.kind !== 'list') return editOwnFile(path, text, edits)
  const isLast = root!.layout === 'block' && root!.slots.at(-1) === slot && root!.slots.length > 1
  if (isLast) {
    const headEnd = lineEnd(text, root!.slots.at(-2)!.end)
    const head = editOwnFile(path, text.slice(0, headEnd) + lineBreakOf(text), edits)
    return head.replace(/\r?\n$|\r$/, '') + text.slice(headEnd)
  }
  const { start, end, layout } = slot.value
  const standIn = layout === 'block' ? `- ${STAND_IN}` : `[${STAND_IN}]`
  const edited = editOwnFile(path, text.slice(0, start) + standIn + text.slice(end), edits)
  return edited.replace(standIn, () => text.slice(start, end))
}

function withMembers(path: string, text: string, change: MemberChange): string {
  const lineBreak = lineBreakOf(text)
  const isOpenEnded = !/[\r\n]$/.test(text)
  let start = isOpenEnded ? text + lineBreak : text
  if (!layoutOf(start).fields.has('members')) {
    start = editOwnFile(path, start, [{ kind: 'set', path: ['members'], value: [] }])
  }
  const result = writeMembers(layoutOf(start), change)
  return isOpenEnded ? result.slice(0, -lineBreak.length) : result
}

/**
 * The text after the change; the empty text is a new file. Every other byte stays, but for a member who is listed
 * twice, whom `dropRepeats` lists once. Throws a sentence.
 */
export function editCohortText(path: string, text: string, change: CohortChange, dropRepeats = false): string {
  const before = read(path, text)
  const known = memberSet(before.cohort)
  const wanted = change.members ? new Set(change.members) : known
  if (wanted.size > MOST_MEMBERS) {
    const [size, limit] = [wanted.size, MOST_MEMBERS].map((count) => count.toLocaleString('en'))
    throw new Error(`That would make ${size} members, and a cohort can have at most ${limit}.`)
  }
  const added = wanted === known ? [] : [...wanted].filter((member) => !known.has(member))
  const notes = new Map<string, string>()
  for (const [member, note] of change.notes ?? []) {
    if (wanted.has(member) && tidyNote(note) !== (before.notes.get(member) ?? '')) notes.set(member, tidyNote(note))
  }

  let result = text ? writeFields(path, text, fieldEdits(before.cohort, change)) : newText(change)
  const losesNobody = wanted.size === known.size + added.length
  if (added.length > 0 || !losesNobody || notes.size > 0 || dropRepeats) {
    const unseen = new Set(dropRepeats ? wanted : [])
    const keeps = (member: string): boolean => (dropRepeats ? unseen.delete(member) : losesNobody || wanted.has(member))
    result = withMembers(path, result, { keeps, added, notes })
  }

  const { members: had = [] } = before.cohort
  const members = (losesNobody ? had : had.filter((member) => wanted.has(member))).concat(added)
  const after = readCohortFile(path, result)
  const hasNote = ([member, note]: [string, string]): boolean =>
    after.ok && (!wanted.has(member) || (after.value.notes.get(member) ?? '') === (notes.get(member) ?? note))
  const hasNotes = [...notes].every(hasNote) && (dropRepeats || [...before.notes].every(hasNote))
  if (!after.ok || !hasNotes || !sameMembers(after.value.cohort.members, members)) throw cannotEdit(path)
  return result
}
