import { renameMovesUsers, usesBuckets, usesOfVariation } from '../../authoring/variations'
import type { FlagEntry } from '../../document/flag-file'
import { affecting, harmless, type Description } from './change'
import { without, type Comment } from './comments'
import { Comparison, valueWords, wasWords, type Difference } from './comparison'
import { diffRules } from './diff-rules'
import { diffSteps, windowWords } from './diff-steps'
import { dataOf, KEY, LISTS, nameIn, valueAt, WHOLE, type Address } from './outline'
import { counted, listed, shortened, type Sentence } from './phrase'
import { fingerprint, textOf } from './raw-parts'
import type { Version } from './version'

export const COMMENTS = '\0comments'
const LAYOUT = '\0layout'
const MOST_LISTED_COMMENTS = 2
const SETTINGS = ['disable', 'bucketingKey', 'experimentation', 'trackEvents', 'version']
const KNOWN_FIELDS = [KEY, 'variations', 'defaultRule', 'metadata', ...LISTS, ...SETTINGS]

function diffVariations(comparison: Comparison): void {
  const { before, after } = comparison
  for (const id of comparison.keys('variations')) {
    const at = ['variations', id]
    const [from, to] = [nameIn(before.outline, 'variations', id), nameIn(after.outline, 'variations', id)]
    const [old, now] = [comparison.old(...at, 'value'), comparison.now(...at, 'value')]
    if (old === undefined || now === undefined) {
      comparison.check(['variations'], [id], () => {
        if (now !== undefined) {
          return harmless('variation-added', [
            { variation: to },
            ' is a new variation, with the value ',
            valueWords(now),
            '.',
          ])
        }
        const describe = usesOfVariation(before.entry.flag, from).length > 0 ? affecting : harmless
        return describe('variation-removed', ['The variation ', { variation: from }, ' is removed.'], wasWords(old))
      })
      continue
    }
    comparison.check(at, ['name'], () => {
      const sentence = ['The variation ', { variation: from }, ' is now called ', { variation: to }, '.']
      const moves = renameMovesUsers(before.entry.flag, from, to)
      const detail = moves
        ? 'Splits are laid out by name, so some users get another value.'
        : 'Everyone keeps their value.'
      return affecting('variation-renamed', sentence, [detail])
    })
    comparison.check(at, ['value'], () =>
      affecting('variation-value', [{ variation: to }, ' now has the value ', valueWords(now), '.'], wasWords(old)),
    )
  }
}

function switchWords({ flag }: FlagEntry): Description {
  if (!flag.disable) return affecting('flag-on', ['The flag is turned ', { strong: 'on' }, '. Its rules apply again.'])
  const isSwitch = [...(flag.variations?.values() ?? [])].includes(false)
  return affecting(
    'flag-off',
    ['The flag is turned ', { strong: 'off' }, '. Each app will use the fallback in its own code.'],
    isSwitch ? ['Off does not mean false: an app whose fallback is true keeps the feature on.'] : [],
  )
}

function diffSettings(comparison: Comparison): void {
  const [old, now] = [comparison.before.entry.flag, comparison.after.entry.flag]
  comparison.check([], ['experimentation'], () =>
    affecting(
      'experiment',
      ['The flag now runs ', ...windowWords(now.experimentation ?? {}), '.'],
      ['Was ', ...windowWords(old.experimentation ?? {}), '.'],
    ),
  )
  comparison.check([], ['bucketingKey'], () => {
    const [from, to] = [old, now].map(({ bucketingKey }) => ({ code: shortened(bucketingKey || 'targetingKey') }))
    const dealt = usesBuckets(now) ? ' Everyone in a split or ramp is dealt again.' : ''
    return affecting('bucketing-key', ['Users are now split by ', to!, '.'], ['Was ', from!, `.${dealt}`])
  })
  comparison.check([], ['trackEvents'], () =>
    harmless('track-events', ['Usage tracking is turned ', { strong: now.trackEvents === false ? 'off' : 'on' }, '.']),
  )
  const diffNote = (kind: string, parent: Address, name: string): void =>
    comparison.check(parent, [name], () => {
      const [value, title] = [comparison.now(...parent, name), { strong: shortened(name) }]
      const text = textOf(value)
      const words = value === undefined ? ['removed'] : ['now ', text ? `“${shortened(text)}”` : valueWords(value)]
      const subject = parent.length > 0 ? ['The flag’s ', title] : ['The version']
      return harmless(kind, [...subject, ' is ', ...words, '.'], wasWords(comparison.old(...parent, name)))
    })
  diffNote('version', [], 'version')
  for (const name of comparison.keys('metadata')) diffNote('metadata', ['metadata'], name)
  for (const name of comparison.keys().filter((field) => !KNOWN_FIELDS.includes(field))) {
    comparison.check([], [name], () =>
      harmless('unknown-field', ['The flag', ...comparison.fieldWords(name)], ['The relay ignores it.']),
    )
  }
}

export function commentWords(fresh: readonly string[], gone: readonly string[], where: string): Description {
  const quoted = (texts: readonly string[]): Sentence =>
    texts.length > MOST_LISTED_COMMENTS
      ? [counted(texts.length, 'line')]
      : listed(texts.map((text) => [{ code: shortened(text.trim()) }]))
  if (fresh.length === 0) return harmless('comments', [`A comment ${where} is removed: `, ...quoted(gone), '.'])
  if (gone.length === 0) return harmless('comments', [`A comment is added ${where}: `, ...quoted(fresh), '.'])
  return harmless('comments', [`A comment ${where} is now `, ...quoted(fresh), '.'], ['Was ', ...quoted(gone), '.'])
}

/** The comments of `side` that `other` lacks. One that came or went with a part belongs to that part's difference. */
export function ownedComments(
  side: Version,
  other: Version,
  differences: readonly Difference[],
): { comment: Comment; owner: Difference | undefined }[] {
  const comments = without(side.comments, other.comments)
  const owners = new Map<string, number>()
  for (const [at, { addresses }] of comments.length > 0 ? differences.entries() : []) {
    for (const part of addresses) {
      const isOwn = valueAt(other.outline, part) === undefined && valueAt(side.outline, part) !== undefined
      if (isOwn && !owners.has(JSON.stringify(part))) owners.set(JSON.stringify(part), at)
    }
  }
  return comments.map((comment) => {
    const address = comment.address ?? []
    const found = address.map((_, at) => owners.get(JSON.stringify(address.slice(0, at + 1))) ?? Infinity)
    return { comment, owner: differences[Math.min(...found)] }
  })
}

const textual = (place: string, description: Description): Difference => ({
  ...description,
  place: [place],
  addresses: [],
})

const fateWords = ({ fate, findings }: FlagEntry): Sentence =>
  fate === 'served' ? ['The relay can now load it.'] : findings[0] ? [findings[0].message] : []

const layoutDifference = (): Difference =>
  textual(LAYOUT, harmless('layout', ['The flag is laid out differently, and means the same.']))

/** Layout counts only where nothing else differs, as every other change brings its own. */
export function diffFlag(before: Version, after: Version, compareText = true): Difference[] {
  const comparison = new Comparison(before, after)
  const { found } = comparison
  comparison.check([], [KEY], () =>
    affecting(
      'flag-renamed',
      ['The flag ', { code: before.key }, ' is now called ', { code: after.key }, '.'],
      [
        `An app that asks for the old key uses its own fallback.${usesBuckets(after.entry.flag) ? ' Everyone in a split or ramp is dealt again.' : ''}`,
      ],
    ),
  )
  if (before.outline.has(WHOLE) || after.outline.has(WHOLE)) {
    if (fingerprint(dataOf(before.outline)) !== fingerprint(dataOf(after.outline))) {
      const fields = comparison.keys().filter((field) => field !== KEY)
      comparison.check(
        [],
        fields,
        () => affecting('flag-changed', ['The flag is changed.'], fateWords(after.entry)),
        WHOLE,
      )
    }
  } else {
    comparison.check([], ['disable'], () => switchWords(after.entry))
    for (const diffPart of [diffVariations, diffRules, diffSteps, diffSettings]) diffPart(comparison)
  }

  const isSameFate = before.entry.fate === after.entry.fate
  const hasMeaning = found.length > 0
  if (compareText) {
    const loose = (side: Version, other: Version): string[] =>
      ownedComments(side, other, found).flatMap(({ comment, owner }) => (owner ? [] : [comment.text]))
    const [fresh, gone] = [loose(after, before), loose(before, after)]
    if (fresh.length + gone.length > 0) found.push(textual(COMMENTS, commentWords(fresh, gone, 'in the flag')))
  }
  if (found.length === 0 && !isSameFate) {
    return [textual(LAYOUT, affecting('flag-changed', ['The flag is written another way.'], fateWords(after.entry)))]
  }
  if (found.length === 0) return compareText ? [layoutDifference()] : []
  // Any of them may be what broke the flag, or mended it.
  return isSameFate ? found : found.map((one) => ({ ...one, affectsAnswers: one.addresses.length > 0 || !hasMeaning }))
}
