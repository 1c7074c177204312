import type { Change } from '../changes/diff/change'
import { type CohortNames, counted, listed, plainText, shortened, withCohortNames } from '../changes/diff/phrase'
import { suggestMessage } from '../changes/diff/suggest-message'
import { describeOwnChange } from './own-changes'
import { ownIdOf, type OwnKind, ownKindOf } from '../own/paths'

const SUBJECT_LENGTH = 72
const MOST_LINES = 50

interface OwnChange {
  readonly path: string
  readonly before: string
  readonly after: string
}

const SUBJECTS: Record<OwnKind, (id: string, nameOf: CohortNames) => string> = {
  settings: () => 'the workspace’s settings',
  personas: () => 'the personas',
  tests: () => 'the saved tests',
  cohort: (id, nameOf) => `the cohort ${nameOf(id)}`,
}

function ownSubject(own: readonly OwnChange[], nameOf: CohortNames): string {
  const names = [...new Set(own.map(({ path }) => plainText([SUBJECTS[ownKindOf(path)!](ownIdOf(path), nameOf)])))]
  const verb = own.every(({ path, before }) => before === '' && ownKindOf(path) === 'cohort') ? 'Add' : 'Change'
  const whole = `${verb} ${plainText(listed(names.map((name) => [name])))}`
  return whole.length <= SUBJECT_LENGTH || names.length === 1
    ? shortened(whole, SUBJECT_LENGTH)
    : shortened(`${verb} ${names[0]} and ${counted(names.length - 1, 'other file')}`, SUBJECT_LENGTH)
}

/** A commit message for changes to flags and to Flagwright's own files. The flags give the subject. */
export function suggestWholeMessage(
  changes: readonly Change[],
  own: readonly OwnChange[],
  nameOf: CohortNames,
): string {
  const flags = changes.map((change) => ({ ...change, sentence: withCohortNames(change.sentence, nameOf) }))
  if (own.length === 0) return suggestMessage(flags)
  const lines = own.slice(0, MOST_LINES).flatMap(({ path, before, after }) => {
    // The sentence about a new or deleted cohort names it already.
    const prefix = ownKindOf(path) === 'cohort' && before && after ? ['Cohort ', { cohort: ownIdOf(path) }, ': '] : []
    return describeOwnChange(path, before, after).map(
      (sentence) => `- ${plainText(withCohortNames([...prefix, ...sentence], nameOf))}`,
    )
  })
  const start = flags.length > 0 ? suggestMessage(flags) : `${ownSubject(own, nameOf)}\n`
  return [
    start,
    ...lines.slice(0, MOST_LINES),
    ...(Math.max(lines.length, own.length) > MOST_LINES ? ['- And more.'] : []),
  ].join('\n')
}
