import type { Range } from '../../query/syntax'
import { testOf } from '../../query/text/compare'
import type { Comparison, Literal } from '../../query/text/syntax'
import { parseVersion } from '../../query/text/version'
import { quoted } from '../wording'
import { rewrite, textAt, type QueryNote, type Rewrite } from './query-note'

type List = Extract<Literal, { kind: 'list' }>

const NEVER_MET = 'Nobody meets this condition.'
const GIVES_UP = 'The relay gives up on the rule at this condition.'
const MAX_LIST = 1000
const MAX_SPELT_OUT = 20
const KINDS = { whole: 'a number', decimal: 'a number', version: 'a version', boolean: 'true or false', null: 'null' }

const isOrdering = (operator: string): boolean => /^[lg][te]$/.test(operator)
const isPartial = (operator: string): boolean => /^(co|sw|ew)$/.test(operator)

/** A version such as 3.10.0, or a shorter one where the attribute's name leaves no doubt. */
export const looksLikeVersion = (text: string, attribute: string): boolean =>
  !!parseVersion(text.replace(/^v/, '')) || (/version/i.test(attribute) && /^v?\d+\.\d+$/.test(text))

export const versionAsText = (text: string): Omit<QueryNote, 'range'> => ({
  code: 'version-as-text',
  headline: 'Versions are put in the wrong order.',
  cause: `${quoted(text)} is in quotes, so it is compared letter by letter, and 1.10 comes before 1.9.`,
})

function listRewrites(query: string, leaf: Comparison, list: List): Rewrite[] {
  const { operator, range, operatorRange } = leaf
  const attribute = leaf.path.join('.')
  if (operator === 'eq') return [rewrite('Use “is one of”', query, operatorRange, 'in')]
  if (operator === 'ne') {
    return [rewrite('Use “is not one of”', query, range, `not (${attribute} in ${textAt(query, list.range)})`)]
  }
  if (!isPartial(operator) || list.of !== 'text' || list.items.length > MAX_SPELT_OUT) return []
  const each = list.items.map((item) => `${attribute} ${operator} "${item}"`)
  return [rewrite('Compare with each in turn', query, range, `(${each.join(' or ')})`)]
}

function wrongOperator(query: string, leaf: Comparison): QueryNote | undefined {
  const { operator, spelling, literal, range, operatorRange } = leaf
  if (operator === 'in' && literal.kind === 'list' && literal.of === 'text') return undefined
  const fails = !testOf(leaf)
  const note = (cause: string, rewrites: () => Rewrite[] = () => []): QueryNote => ({
    code: 'wrong-operator',
    headline: fails ? GIVES_UP : NEVER_MET,
    cause,
    range,
    rewrites,
  })
  if (literal.kind === 'list' && operator !== 'in') {
    return note(`${quoted(spelling)} takes one value, and is given a list.`, () => listRewrites(query, leaf, literal))
  }
  if (literal.kind !== 'list' && operator === 'in') {
    return note(`${quoted(spelling)} takes a list, and is given one value.`, () => [
      literal.kind === 'text'
        ? rewrite('Make it a list', query, literal.range, `["${literal.text}"]`)
        : rewrite('Use “is”', query, operatorRange, 'eq'),
    ])
  }
  if (!fails || literal.kind === 'text') return undefined
  if (literal.kind === 'list' || (literal.kind === 'whole' && !isPartial(operator))) {
    return note('A number here is too large for the relay, or has an exponent but no decimal point.')
  }
  return note(`${quoted(spelling)} does not work with ${KINDS[literal.kind]}.`, () =>
    isPartial(operator) ? [rewrite('Compare it as text', query, literal.range, `"${literal.text}"`)] : [],
  )
}

function inChunks(query: string, { path, spelling, range }: Comparison, { of, items }: List): Rewrite[] {
  if (path.length > 1) return []
  const conditions = Array.from({ length: Math.ceil(items.length / MAX_LIST) }, (_, index) => {
    const chunk = items.slice(index * MAX_LIST, (index + 1) * MAX_LIST)
    return `${path[0]} ${spelling} [${chunk.map((item) => (of === 'text' ? `"${item}"` : item)).join(', ')}]`
  })
  return [
    { ...rewrite('Split it into shorter lists', query, range, `(${conditions.join(' or ')})`), keepsAnswers: true },
  ]
}

function checkList(query: string, leaf: Comparison, list: List): QueryNote | undefined {
  const { range, items } = list
  if (list.of === 'whole' && leaf.path.length > 1) {
    const decimals = (): string => `[${items.map((item) => `${item}.0`).join(', ')}]`
    return {
      code: 'nested-whole-list',
      headline: NEVER_MET,
      cause: `The relay cannot find a nested attribute such as ${quoted(leaf.path.join('.'))} in a list of whole numbers.`,
      range,
      rewrites: () => [rewrite('Write them as decimals', query, range, decimals())],
    }
  }
  if (items.length <= MAX_LIST) return undefined
  return {
    code: 'long-list',
    headline: 'Apps that work flags out themselves refuse this rule.',
    cause: `Its list has ${items.length.toLocaleString('en-GB')} items, and they take at most 1,000. The relay copes, but more slowly.`,
    range: leaf.pathRange,
    rewrites: () => inChunks(query, leaf, list),
  }
}

function checkQuoted(query: string, { operator, path }: Comparison, text: string, range: Range): QueryNote | undefined {
  if (isOrdering(operator) && looksLikeVersion(text, path.join('.'))) {
    const rewrites = (): Rewrite[] =>
      parseVersion(text) ? [rewrite('Compare it as a version', query, range, text)] : []
    return { ...versionAsText(text), range, rewrites }
  }
  const isNumber = isOrdering(operator) && /^-?(0|[1-9]\d{0,14})(\.\d+)?$/.test(text)
  if (!isNumber && !(/^(true|false)$/.test(text) && (operator === 'eq' || operator === 'ne'))) return undefined
  return {
    code: 'quoted-value',
    headline: 'This matches only text.',
    cause: `${quoted(text)} is in quotes, so it is never met by an app that sends ${isNumber ? 'a number' : 'true or false'}.`,
    range,
    rewrites: () => [rewrite('Take the quotes off', query, range, text)],
  }
}

function checkDecimal(query: string, { path }: Comparison, text: string, range: Range): QueryNote | undefined {
  if (!/version$/i.test(path.at(-1)!) || !parseVersion(`${text}.0`)) return undefined
  return {
    code: 'version-as-number',
    headline: 'This matches only numbers.',
    cause: `A version has three parts, so the relay reads ${text} as a number, which a version such as ${text}.0 never meets.`,
    range,
    rewrites: () => [rewrite(`Write it as ${text}.0`, query, range, `${text}.0`)],
  }
}

function checkEscapes({ literal }: Comparison): QueryNote | undefined {
  const texts = literal.kind === 'list' ? literal.items : [literal.text]
  const escapes = texts.flatMap((text) => (text.includes('\\') ? (text.match(/\\(?:u.{4}|.)/g) ?? []) : []))
  const escape = escapes.find((found) => found[1] === '"' || found[1] === 'u')
  if (!escape) return undefined
  const cause = `The relay looks for ${escape} just as it is written, with the backslash.`
  return {
    code: 'undecoded-escape',
    headline: 'This text does not match what it seems to.',
    cause,
    range: literal.range,
  }
}

export function checkComparison(query: string, leaf: Comparison): QueryNote | undefined {
  const { literal } = leaf
  return (
    wrongOperator(query, leaf) ??
    (literal.kind === 'list' ? checkList(query, leaf, literal) : undefined) ??
    (literal.kind === 'text' ? checkQuoted(query, leaf, literal.text, literal.range) : undefined) ??
    (literal.kind === 'decimal' ? checkDecimal(query, leaf, literal.text, literal.range) : undefined) ??
    (textAt(query, literal.range).includes('\\') ? checkEscapes(leaf) : undefined)
  )
}
