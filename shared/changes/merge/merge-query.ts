import { inPieces } from '../../cohorts/compile/long-lists'
import { drawWhole } from '../../cohorts/draw-rule'
import { drawQuery, drawSource } from '../../query/builder/draw'
import type { Condition, Drawing, Group, TreeNode } from '../../query/builder/tree'
import { mapRows, rooted } from '../../query/builder/walk'
import { writeQuery } from '../../query/builder/write'
import { beyondText, bracketed } from '../../query/builder/write-text'
import { isSameList, nodeMark } from '../diff/describe-query'
import { changedOf, weave } from '../diff/sequence'

/** Three versions of a list in which each value counts once. */
export function mergeValues(base: readonly string[], ours: readonly string[], theirs: readonly string[]): string[] {
  const [old, mine, others] = [new Set(base), new Set(ours), new Set(theirs)]
  const woven = weave([...old], [...mine], [...others], () => true)
  return [...new Set(woven)].filter((value) => !old.has(value) || (mine.has(value) && others.has(value)))
}

export function mergeNodes(base: TreeNode, ours: TreeNode, theirs: TreeNode): TreeNode | undefined {
  const [old, mine, others] = [base, ours, theirs].map(nodeMark)
  if (mine === others || others === old) return ours
  if (mine === old) return theirs
  if (base.kind === 'condition' && ours.kind === 'condition' && theirs.kind === 'condition') {
    // A list that compares in a way of its own would lose that way by being written afresh.
    if (
      !isSameList(base, ours) ||
      !isSameList(base, theirs) ||
      [ours, theirs].some((row) => row.asWritten?.difference)
    ) {
      return undefined
    }
    const values = mergeValues(base.values, ours.values, theirs.values)
    return values.length > 0 ? { ...ours, values, asWritten: undefined } : undefined
  }
  if (base.kind !== 'group' || ours.kind !== 'group' || theirs.kind !== 'group') return undefined
  const subjects = ({ mode, children }: Group): string =>
    JSON.stringify([mode, children.map((child) => (child.kind === 'group' ? null : child.attribute))])
  if (subjects(ours) !== subjects(base) || subjects(theirs) !== subjects(base)) return undefined
  const children = base.children.map((child, at) => mergeNodes(child, ours.children[at]!, theirs.children[at]!))
  return children.includes(undefined) ? undefined : { ...ours, children: children as TreeNode[] }
}

type Three = readonly [base: string, ours: string, theirs: string]

function merge(
  texts: Three,
  draw: (text: string) => Drawing,
  finish = (root: Group): Group => root,
): string | undefined {
  const [old, mine, others] = texts.map((text) => draw(text)) as [Drawing, Drawing, Drawing]
  if (!old.drawn || !mine.drawn || !others.drawn || mine.ignored || others.ignored) return undefined
  const root = mergeNodes(old.root, mine.root, others.root) as Group | undefined
  if (root === mine.root || root === others.root) return texts[root === mine.root ? 1 : 2]
  const writing = root && writeQuery(finish(root), changedOf(old.language, mine.language, others.language))
  return writing?.ok && !writing.changes ? writing.query : undefined
}

/** Merges edits to different conditions, and to the values of one list. Undefined where only a person can tell. */
export const mergeQuery = (...queries: Three): string | undefined => merge(queries, drawQuery)

/** The same for conditions that may name cohorts. */
export const mergeSource = (...sources: Three): string | undefined => merge(sources, drawSource)

/** With long lists in pieces, and with brackets round the lists that have them in `model`. */
export function asCompiled(root: TreeNode, model: string): Group {
  const written = (row: Condition): TreeNode => {
    const wasBracketed = row.operator === 'is-one-of' && !beyondText(row) && model.includes(`(${row.attribute} in [`)
    return wasBracketed ? bracketed(inPieces(row)) : inPieces(row)
  }
  return rooted(mapRows(root, written))
}

/** Merges compiled queries, whose long lists may be in pieces. It goes by member, as their cohorts do. */
export const mergeCompiledQuery = (...queries: Three): string | undefined =>
  merge(queries, drawWhole, (root) => asCompiled(root, queries[1]))
