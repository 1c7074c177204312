import { couldComeFrom } from '../../cohorts/compile/could-come-from'
import { readTree } from '../../cohorts/compile/read-tree'
import { drawWhole } from '../../cohorts/draw-rule'
import type { Language, TreeNode } from '../../query/builder/tree'
import { rowsOf, soleNode } from '../../query/builder/walk'
import { writeQuery } from '../../query/builder/write'
import { nodeMark } from '../diff/describe-query'
import { changedOf } from '../diff/sequence'
import { asCompiled, mergeNodes } from './merge-query'

export interface Link {
  readonly source: string | undefined
  readonly query: string
}

/** What stands in a query where its source names a cohort. */
interface Part {
  /** The same for the same cohort, asked about in the same way. */
  readonly mention: string
  readonly node: TreeNode
}

/** Undefined where the query does not have the shape of the source. */
function partsIn(query: TreeNode, source: TreeNode): Part[] | undefined {
  if (!rowsOf(source).some(({ type }) => type === 'cohort')) return []
  const [node, wanted] = [soleNode(query), soleNode(source)]
  if (wanted.kind === 'condition') return [{ mention: nodeMark(wanted), node }]
  if (node.kind !== 'group' || node.mode !== wanted.mode || node.children.length !== wanted.children.length)
    return undefined
  const parts = wanted.children.map((child, at) => partsIn(node.children[at]!, child))
  return parts.includes(undefined) ? undefined : (parts as Part[][]).flat()
}

function takenApart({ source = '', query }: Link): { root: TreeNode; language: Language; parts: Part[] } | undefined {
  const [drawing, read] = [drawWhole(query), readTree(source)]
  if (!drawing.drawn || drawing.ignored || !read.ok) return undefined
  const parts = partsIn(drawing.root, read.root)
  return parts && { root: drawing.root, language: drawing.language, parts }
}

const replaced = (node: TreeNode, by: ReadonlyMap<TreeNode, TreeNode>): TreeNode =>
  by.get(node) ?? (node.kind === 'group' ? { ...node, children: node.children.map((one) => replaced(one, by)) } : node)

/**
 * The query of the side that edited the source, with the changes that the other side made inside cohorts' parts,
 * whether by recompiling or by hand. Undefined where one of them would have no place.
 */
export function withCohortParts(base: Link, other: Link, edited: Link): string | undefined {
  if (![base, other].every(({ query, source = '' }) => couldComeFrom(query, source))) return undefined
  const [old, changed, target] = [base, other, edited].map(takenApart)
  if (!old || !changed || !target) return undefined
  const merged = new Map<TreeNode, TreeNode>()
  for (const [at, { mention, node: before }] of old.parts.entries()) {
    const after = changed.parts[at]!.node
    if (nodeMark(before) === nodeMark(after)) continue
    const places = target.parts.filter((part) => part.mention === mention)
    if (places.length === 0 || old.parts.filter((part) => part.mention === mention).length > 1) return undefined
    for (const { node } of places) {
      const part = mergeNodes(before, node, after)
      if (!part) return undefined
      merged.set(node, part)
    }
  }
  if (merged.size === 0) return edited.query
  const root = asCompiled(replaced(target.root, merged), edited.query)
  const writing = writeQuery(root, changedOf(old.language, target.language, changed.language))
  return writing.ok && !writing.changes ? writing.query : undefined
}
