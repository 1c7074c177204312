import { operatorWords } from '../../authoring/operator-words'
import { couldComeFrom } from '../../cohorts/compile/could-come-from'
import { withWholeLists } from '../../cohorts/compile/long-lists'
import { QUERY_SOURCE, type Rule } from '../../flags/flag'
import { drawQuery, drawSource } from '../../query/builder/draw'
import { valueCount } from '../../query/builder/operators'
import type { Condition, Drawing, Group, TreeNode } from '../../query/builder/tree'
import { quirkOf, rooted } from '../../query/builder/walk'
import { counted, listed, shortened, type Phrase, type Sentence } from './phrase'

const MOST_LISTED_VALUES = 5
const MOST_LISTED_CONDITIONS = 6

function valueWords(values: readonly string[], conjunction = 'and'): Sentence {
  if (values.length > MOST_LISTED_VALUES) return [{ strong: counted(values.length, 'value') }]
  const words = values.map((value): Sentence => [value.trim() ? { strong: shortened(value, 60) } : 'an empty text'])
  return listed(words, conjunction)
}

function nodeWords(node: TreeNode, isNested = false): Sentence {
  if (node.kind === 'condition') {
    if (node.type === 'cohort') return [`the user ${operatorWords(node)} the cohort `, { cohort: node.values[0]! }]
    const values = valueWords(node.values, node.operator === 'has-all-of' ? 'and' : 'or')
    return [{ code: node.attribute }, ` ${operatorWords(node)}`, ...(values.length > 0 ? [' ', ...values] : [])]
  }
  const parts = node.children.slice(0, MOST_LISTED_CONDITIONS).map((child) => nodeWords(child, true))
  const rest = node.children.length - parts.length
  if (rest > 0) parts.push([counted(rest, 'more condition')])
  const words = parts.flatMap((part, at) => (at === 0 ? part : [node.mode === 'all' ? ' and ' : ' or ', ...part]))
  if (node.mode === 'none') return ['not (', ...words, ')']
  return isNested && parts.length > 1 ? ['(', ...words, ')'] : words
}

/** A rule is told by its source, unless its query plainly says something else. */
function told({ query = '', [QUERY_SOURCE]: source }: Rule): { text: string; drawing: Drawing; root?: Group } {
  const isLinked = source !== undefined && couldComeFrom(query, source)
  const drawing = isLinked ? drawSource(source) : drawQuery(query)
  return { text: isLinked ? source : query, drawing, ...(drawing.drawn && { root: drawing.root }) }
}

/** Only what the builder cannot draw is quoted. */
function conditionWords(text: string, drawing: Drawing): Sentence {
  const root = drawing.drawn ? rooted(withWholeLists(drawing.root)) : undefined
  return ['when ', ...(root?.children.length ? nodeWords(root) : [{ code: shortened(text) }])]
}

/** Like “when plan is pro”. */
export function whenWords(rule: Rule): Sentence {
  const { text, drawing } = told(rule)
  return text.trim() ? conditionWords(text, drawing) : ['with no conditions']
}

/** Whom a cohort's conditions take in, like “a user when plan is pro”. */
export const audienceWords = (source: string): Sentence =>
  source.trim() ? ['a user ', ...conditionWords(source, drawSource(source))] : ['nobody']

export const nodeMark = (node: TreeNode): string =>
  node.kind === 'group'
    ? `${node.mode}(${node.children.map(nodeMark).join()})`
    : JSON.stringify([node.attribute, node.type, node.operator, quirkOf(node), node.values])

export const isSameList = (a: Condition, b: Condition): boolean =>
  valueCount(a.operator) === 'many' && a.attribute === b.attribute && a.type === b.type && a.operator === b.operator

function lacking<T>(items: readonly T[], others: readonly T[], mark: (item: T) => string): T[] {
  const marks = new Set(others.map(mark))
  return items.filter((item) => !marks.has(mark(item)))
}

export interface QueryChange {
  /** Follows the rule's name. */
  readonly predicate: Sentence
  readonly was: Sentence
  readonly keepsMeaning?: boolean
}

function listChange(old: Condition, now: Condition): QueryChange {
  const [added, removed] = [lacking(now.values, old.values, String), lacking(old.values, now.values, String)]
  const isExclusion = now.operator === 'is-not-one-of' || now.operator === 'lacks'
  const list: Phrase[] = [' its ', { code: now.attribute }, isExclusion ? ' exclusions' : ' list']
  const was: Sentence = ['Was ', ...plainly(valueWords(old.values)), removed.length > 0 ? '.' : ' only.']
  if (added.length + removed.length === 0) return { predicate: [' has', ...list, ' in another order'], was: [] }
  const more = added.length > MOST_LISTED_VALUES && [{ strong: counted(added.length, 'more value') }]
  const gained = [' now includes ', ...(more || valueWords(added)), ' in', ...list]
  if (removed.length === 0) return { predicate: gained, was }
  if (added.length > 0) return { predicate: [...gained, ', and no longer ', ...valueWords(removed)], was }
  return { predicate: [' no longer includes ', ...valueWords(removed), ' in', ...list], was }
}

/** A detail is quiet. */
export const plainly = (sentence: Sentence): Sentence =>
  sentence.map((phrase) => (typeof phrase === 'object' && 'strong' in phrase ? phrase.strong : phrase))

function groupChange(old: Group, now: Group, was: Sentence): QueryChange | undefined {
  const [added, removed] = [
    lacking(now.children, old.children, nodeMark),
    lacking(old.children, now.children, nodeMark),
  ]
  const [from, to] = [removed[0], added[0]]
  if (old.mode !== now.mode) return undefined
  if (from && to) {
    if (removed.length > 1 || added.length > 1) return undefined
    if (from.kind === 'group' || to.kind === 'group') {
      const inner = from.kind === 'group' && to.kind === 'group' && groupChange(from, to, was)
      return inner && inner.was !== was ? inner : undefined
    }
    if (isSameList(from, to) && from.values.join('\0') !== to.values.join('\0')) return listChange(from, to)
    return undefined
  }
  if (now.mode !== 'all' || (!from && !to) || now.children.length === 0 || old.children.length === 0) return undefined
  const words = nodeWords({ ...now, children: to ? added : removed })
  return { predicate: [to ? ' now also requires that ' : ' no longer requires that ', ...words], was }
}

export function queryChange(old: Rule, now: Rule): QueryChange {
  const [before, after] = [told(old), told(now)]
  const [from, to] = [before.root, after.root]
  const was = ['Was ', ...plainly(whenWords(old)), '.']
  if (from && to && nodeMark(from) === nodeMark(to)) {
    const keepsMeaning =
      before.drawing.language === after.drawing.language && (after.text === now.query || old.query === now.query)
    const predicate = [' has the same conditions, written another way']
    const isSource = after.text !== (now.query ?? '')
    const words = isSource ? ['Still ', ...plainly(whenWords(now))] : ['Now ', { code: shortened(after.text) }]
    return { predicate, was: [...words, '.'], keepsMeaning }
  }
  return (from && to && groupChange(from, to, was)) || { predicate: [' now applies ', ...whenWords(now)], was }
}
