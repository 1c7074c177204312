/** Any of them can hold the user's own text, so none is ever markup. A cohort is an id, as flag files have no names. */
export type Phrase =
  string | { strong: string } | { code: string } | { variation: string } | { cohort: string } | { date: number }
export type Sentence = readonly Phrase[]

const MONTHS = 'January February March April May June July August September October November December'.split(' ')

function utcDate(ms: number): string {
  const date = new Date(ms)
  const time = /T(.{8})/.exec(date.toISOString())![1]!.replace(/:00$/, '')
  return `${date.getUTCDate()} ${MONTHS[date.getUTCMonth()]} ${date.getUTCFullYear()} at ${time} UTC`
}

/** On one line, and with nothing that a terminal would obey. */
function wordsOf(phrase: Phrase): string {
  if (typeof phrase === 'object' && 'date' in phrase) return utcDate(phrase.date)
  const text = typeof phrase === 'string' ? phrase : (Object.values(phrase)[0] as string)
  return text.replace(/[\p{Cc}\u2028\u2029]+/gu, ' ')
}

export type CohortNames = (id: string) => string

export const withCohortNames = (sentence: Sentence, nameOf: CohortNames): Sentence =>
  sentence.map((phrase) =>
    typeof phrase === 'object' && 'cohort' in phrase ? { strong: shortened(nameOf(phrase.cohort)) } : phrase,
  )

export const plainText = (sentence: Sentence): string => sentence.map(wordsOf).join('')

const escaped = (text: string): string => text.replace(/[\\`*_[\]<>&~|#@$]/g, '\\$&')

function markdownOf(phrase: Phrase): string {
  const words = wordsOf(phrase)
  if (typeof phrase === 'string' || 'date' in phrase || words.trim() === '') return escaped(words)
  if (!('code' in phrase)) return `**${escaped(words.trim())}**`
  const longest = (words.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 0)
  const [fence, padding] = ['`'.repeat(longest + 1), longest > 0 ? ' ' : '']
  return fence + padding + words + padding + fence
}

export const markdownText = (sentence: Sentence): string => sentence.map(markdownOf).join('')

/** “a, b and c”. */
export function listed(items: readonly Sentence[], conjunction = 'and'): Sentence {
  return items.flatMap((item, at) => (at === 0 ? item : [at === items.length - 1 ? ` ${conjunction} ` : ', ', ...item]))
}

export const counted = (count: number, noun: string): string =>
  `${count.toLocaleString('en-GB')} ${noun}${count === 1 ? '' : 's'}`

export function shortened(text: string, length = 100): string {
  const line = text.slice(0, length * 20).replace(/\s*\n\s*/g, ' ')
  return line.length <= length ? line : `${line.slice(0, length - 1).replace(/\p{Surrogate}$/u, '')}…`
}
