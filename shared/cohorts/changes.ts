import { audienceWords } from '../changes/diff/describe-query'
import { counted, listed, type Sentence, shortened } from '../changes/diff/phrase'
import { type Cohort, type CohortSource, listedAttribute } from './cohort'
import { type CohortFile, memberSet } from './file/read'
import { readCohortFile } from './file/remembered'

export { mergeCohortTexts } from './file/merge'

const MOST_NAMED = 3

export interface MemberChanges {
  readonly added: readonly string[]
  readonly removed: readonly string[]
}

export function memberChanges(before: readonly string[] = [], after: readonly string[] = []): MemberChanges {
  const [had, has] = [memberSet({ members: before }), memberSet({ members: after })]
  return { added: after.filter((member) => !had.has(member)), removed: before.filter((member) => !has.has(member)) }
}

/** “3 members added, 1 removed”, or nothing. */
export function memberChangeWords({ added, removed }: MemberChanges): string {
  const gone = added.length > 0 ? removed.length.toLocaleString('en-GB') : counted(removed.length, 'member')
  return [added.length && `${counted(added.length, 'member')} added`, removed.length && `${gone} removed`]
    .filter(Boolean)
    .join(', ')
}

function named(members: readonly string[]): Sentence {
  const shown = members.length > MOST_NAMED + 1 ? members.slice(0, MOST_NAMED) : members
  const rest = members.length - shown.length
  const names = shown.map((member): Sentence => [{ code: shortened(member, 60) }])
  return listed(rest > 0 ? [...names, [`${rest.toLocaleString('en-GB')} more`]] : names)
}

function sourceWords({ url, path, column, everySeconds }: CohortSource): Sentence {
  return [
    { code: shortened(url ?? path ?? '') },
    ...(column ? [', column ', { code: column }] : []),
    everySeconds ? `, every ${intervalWords(everySeconds)}` : ', on demand',
  ]
}

export function intervalWords(seconds: number): string {
  const units = [
    ['day', 86_400],
    ['hour', 3600],
    ['minute', 60],
    ['second', 1],
  ] as const
  const [unit, size] = units.find(([, length]) => seconds % length === 0)!
  return seconds === size ? unit : counted(seconds / size, unit)
}

function created(cohort: Cohort): Sentence {
  const { name, query, members = [], source } = cohort
  const start: Sentence = ['Cohort ', { strong: name }, ' created']
  if (query !== undefined) return [...start, ...(query ? [', which includes ', ...audienceWords(query)] : [])]
  return [
    ...start,
    ...(members.length > 0
      ? [` with ${counted(members.length, 'member')}: `, ...named(members)]
      : [' with no members']),
    ...(source ? ['; synced from ', ...sourceWords(source)] : []),
  ]
}

function changed(before: CohortFile, after: CohortFile): Sentence[] {
  const [was, is] = [before.cohort, after.cohort]
  const { added, removed } = memberChanges(was.members, is.members)
  const isNew = new Set(added)
  const renoted = (is.members ?? []).filter((one) => before.notes.get(one) !== after.notes.get(one) && !isNew.has(one))
  const isList = is.query === undefined
  const sentences: (Sentence | false)[] = [
    added.length > 0 && [`${counted(added.length, 'member')} added: `, ...named(added)],
    removed.length > 0 && [`${counted(removed.length, 'member')} removed: `, ...named(removed)],
    was.query !== is.query && (isList ? ['Now a list'] : ['Now includes ', ...audienceWords(is.query)]),
    isList &&
      listedAttribute(was) !== listedAttribute(is) && [
        'Matches on ',
        { code: listedAttribute(is) },
        ' instead of ',
        { code: listedAttribute(was) },
      ],
    JSON.stringify(was.source) !== JSON.stringify(is.source) &&
      (is.source ? ['Synced from ', ...sourceWords(is.source)] : ['No longer synced']),
    was.name !== is.name && ['Renamed from ', { strong: was.name }, ' to ', { strong: is.name }],
    was.description !== is.description && [is.description ? 'Description changed' : 'Description removed'],
    renoted.length > 0 && [`${counted(renoted.length, 'note')} changed, for `, ...named(renoted)],
  ]
  return sentences.filter((sentence) => sentence !== false)
}

/** What changed in a cohort's file, with who is in it first. The empty text is no file. */
export function describeCohortChange(path: string, before: string, after: string): Sentence[] {
  if (before === after) return []
  const [was, is] = [readCohortFile(path, before), readCohortFile(path, after)]
  if (!after) return [was.ok ? ['Cohort ', { strong: was.value.cohort.name }, ' deleted'] : ['Cohort deleted']]
  if (!is.ok) return [['Changed, and cannot be read. ', is.reason]]
  if (!before) return [created(is.value.cohort)]
  if (!was.ok) return [['Mended, so that it can be read again']]
  const sentences = changed(was.value, is.value)
  return sentences.length > 0 ? sentences : [['Comments or layout changed']]
}
