import { mergeSource } from '../../changes/merge/merge-query'
import { mergeTexts } from '../../changes/merge-text'
import { lineBreakOf } from '../../document/lines'
import { walk } from '../../document/syntax/tree'
import type { CohortSource } from '../cohort'
import { type CohortChange, editCohortText, tidyNote } from './edit'
import { commentsIn, layoutOf, noteRange } from './layout'
import type { CohortFile } from './read'
import { readCohortFile } from './remembered'

export type Side = 'ours' | 'theirs'
/** Base, ours and theirs. */
type Three<Value> = readonly [Value, Value, Value]

class Conflict extends Error {}

const KNOWN_FIELDS = ['version', 'name', 'description', 'attribute', 'query', 'source', 'members']
const LIST_LINE = /^\s*(?:[-#]|$)/

const each = <From, To>([base, ours, theirs]: Three<From>, map: (from: From) => To): Three<To> => [
  map(base),
  map(ours),
  map(theirs),
]

function settle<Value>(values: Three<Value>, prefer: Side | undefined): Value {
  const [base, ours, theirs] = each(values, (value) => JSON.stringify(value))
  if (ours === base) return values[2]
  if (theirs === base || theirs === ours) return values[1]
  if (!prefer) throw new Conflict()
  return values[prefer === 'ours' ? 1 : 2]
}

function mergedSource(sources: Three<CohortSource | undefined>, prefer: Side | undefined): CohortSource | undefined {
  if (!sources[1] || !sources[2]) return settle(sources, prefer)
  const part = <Value>(read: (source: CohortSource) => Value): Value | undefined =>
    settle(
      each(sources, (source) => source && read(source)),
      prefer,
    )
  const place = part(({ url, path }) => ({ url, path }))
  return { ...place, column: part(({ column }) => column), everySeconds: part(({ everySeconds }) => everySeconds) }
}

function mergedNote([base, ours, theirs]: Three<string>): string {
  if (ours === base || theirs === base) return ours === base ? theirs : ours
  return ours.includes(theirs) ? ours : theirs.includes(ours) ? theirs : `${ours}; ${theirs}`
}

function mergedContent(files: Three<CohortFile>, prefer: Side | undefined): CohortChange {
  const cohorts = each(files, ({ cohort }) => cohort)
  const field = (name: 'name' | 'description' | 'attribute' | 'query'): string | undefined =>
    settle(
      each(cohorts, (cohort) => cohort[name]),
      prefer,
    )
  const [base, ours, theirs] = each(cohorts, ({ members }) => new Set(members))
  const members = [...new Set([...ours, ...theirs])].filter(
    (member) => !base.has(member) || (ours.has(member) && theirs.has(member)),
  )
  const notes = new Map(members.map((one) => [one, mergedNote(each(files, (file) => file.notes.get(one) ?? ''))]))
  const source = mergedSource(
    each(cohorts, (cohort) => cohort.source),
    prefer,
  )
  const [name, description, attribute] = (['name', 'description', 'attribute'] as const).map(field)
  const queries = each(cohorts, (cohort) => cohort.query ?? '')
  const query = (new Set(queries).size === 3 && mergeSource(...queries)) || field('query')
  if (query !== undefined && (source || members.length > 0)) throw new Conflict()
  return { name, description, query, source, ...(query === undefined && { attribute, members, notes }) }
}

/** The lines merged, as a start. Where they clash, ours stay, with their new members and comments after them. */
function mergedLines([base, ours, theirs]: Three<string>): string {
  const regions = mergeTexts(base, ours, theirs).map((region) => {
    if ('same' in region) return region.same
    const lines = each([region.base, region.ours, region.theirs], (text): string[] => text.match(/.*\r?\n/g) ?? [])
    if (!lines.flat().every((line) => LIST_LINE.test(line))) return region.ours
    const known = new Set([...lines[0], ...lines[1]])
    return region.ours + lines[2].filter((line) => !known.has(line)).join('')
  })
  return regions.join('')
}

/** All but the members' notes. */
function commentsOf(text: string): Set<string> {
  const { root, fields } = layoutOf(text)
  const list = fields.get('members')?.value
  const noteEnds = new Map(
    list?.kind === 'list' ? list.slots.map((item) => [item.end, noteRange(text, item)?.end]) : [],
  )
  const gaps: string[] = []
  let at = 0
  if (root) {
    walk(root, ({ kind, start, end }) => {
      if (kind !== 'scalar') return
      gaps.push(text.slice(at, start))
      at = noteEnds.get(end) ?? end
    })
  }
  return new Set(commentsIn([...gaps, text.slice(at)].join('\n')).map((comment) => comment.trimEnd()))
}

/** As comments, the notes that one side wrote for members whom the other side removed. */
function orphanedNotes([base, ...sides]: Three<CohortFile>, members: readonly string[] = []): string[] {
  const kept = new Set(members)
  return sides
    .flatMap(({ notes }) => [...notes])
    .filter(([member, note]) => note && !kept.has(member) && note !== base.notes.get(member))
    .map(([member, note]) => `# ${tidyNote(`${member} was removed. Its note: ${note}`)}`)
}

function withLostComments(text: string, texts: Three<string>, more: readonly string[]): string {
  const [[base, ours, theirs], kept] = [each(texts, commentsOf), commentsOf(text)]
  const lost = [...new Set([...ours, ...theirs, ...more])].filter((comment) => !base.has(comment) && !kept.has(comment))
  const lineBreak = lineBreakOf(text)
  return lost.length === 0 ? text : text.replace(/(?<![\r\n])$/, lineBreak) + lost.join(lineBreak) + lineBreak
}

const unknownFields = (text: string): string[] =>
  [...layoutOf(text).fields].flatMap(([name, { start, end }]) =>
    KNOWN_FIELDS.includes(name) ? [] : [text.slice(start, end)],
  )

function byContent(path: string, texts: Three<string>, files: Three<CohortFile>, prefer: Side | undefined): string {
  const { notes, ...content } = mergedContent(files, prefer)
  const [base, ours, theirs] = each(texts, unknownFields)
  const newFields = [...ours, ...theirs].filter((field) => !base.includes(field))
  const sides = prefer === 'theirs' ? [texts[2], texts[1]] : [texts[1], texts[2]]
  const starts = [mergedLines([texts[0], sides[0]!, sides[1]!]), ...sides].filter(
    (text) => readCohortFile(path, text).ok,
  )
  const start = starts.find((text) => newFields.every((field) => text.includes(field))) ?? (prefer && starts[0])
  if (!start) throw new Conflict()
  const merged = editCohortText(path, start, content, content.members !== undefined)
  return withLostComments(editCohortText(path, merged, { notes }), texts, orphanedNotes(files, content.members))
}

/**
 * Merges member by member and field by field, keeping both sides' notes and comments. The empty text is no file.
 * Undefined where the sides contradict each other, unless `prefer` says which wins there.
 */
export function mergeCohortTexts(
  path: string,
  base: string,
  ours: string,
  theirs: string,
  prefer?: Side,
): string | undefined {
  if (ours === base) return theirs
  if (theirs === base || theirs === ours) return ours
  const whole = prefer && { ours, theirs }[prefer]
  if (!ours || !theirs) return whole
  const texts = [base, ours, theirs] as const
  const [ofBase, ofOurs, ofTheirs] = each(texts, (text) => readCohortFile(path, text))
  if (!ofBase.ok || !ofOurs.ok || !ofTheirs.ok) {
    const regions = mergeTexts(...texts)
    return regions.length === 1 && 'same' in regions[0]! ? regions[0].same : whole
  }
  try {
    return byContent(path, texts, [ofBase.value, ofOurs.value, ofTheirs.value], prefer)
  } catch {
    // Besides a conflict: together the sides pass the limit, or their layout cannot be edited.
    return whole
  }
}
