import type { Cohorts } from '../../cohorts/cohort'
import { cohortsIn, matchesSource } from '../../cohorts/source'
import type { RawMap } from '../../document/raw-value'
import { QUERY_SOURCE } from '../../flags/flag'
import { textOf } from '../diff/raw-parts'
import type { Choice } from './conflict'
import { withCohortParts, type Link } from './merge-cohort-parts'
import { mergeCompiledQuery } from './merge-query'

/**
 * The cohorts that each side's rules may have been compiled from. Whoever gives them must recompile after the merge.
 * It is asked only where both sides changed one linked rule.
 */
export type SideCohorts = () => Readonly<Record<Choice, readonly Cohorts[]>>

function linkOf(rule: RawMap): Link {
  return { source: textOf(rule.get(QUERY_SOURCE)), query: textOf(rule.get('query')) ?? '' }
}

/** Detaching is meant to keep a cohort's members as they are. */
const isDetached = (base: Link, { source = '', query }: Link): boolean =>
  query === base.query && cohortsIn(base.source ?? '').some((id) => !cohortsIn(source).includes(id))

/**
 * The rule whose source and query to take, where both sides changed the conditions of a linked rule. Undefined where
 * only a person can tell. A query gives way only if its cohorts show that recompiling brings its changes back: without
 * them, a recompiled query looks just like one that was edited by hand.
 */
export function mergeLink(
  rules: readonly [base: RawMap, ours: RawMap, theirs: RawMap],
  cohorts?: SideCohorts,
): RawMap | undefined {
  const links = { base: linkOf(rules[0]), ours: linkOf(rules[1]), theirs: linkOf(rules[2]) }
  const { base, ours, theirs } = links
  const ruleOf = (side: Choice, query?: string): RawMap => {
    const rule = rules[side === 'ours' ? 1 : 2]
    return query === undefined ? rule : new Map(rule).set('query', query)
  }
  const hasNoHandEdit = (side: Choice): boolean => {
    const { source, query } = links[side]
    return source === undefined || !!cohorts?.()[side].some((version) => matchesSource(query, source, version))
  }
  const isAllCompiled = (): boolean => hasNoHandEdit('ours') && hasNoHandEdit('theirs')

  if (ours.source === theirs.source) {
    const query = ours.source === base.source ? mergeCompiledQuery(base.query, ours.query, theirs.query) : undefined
    return query !== undefined || (ours.source !== undefined && isAllCompiled()) ? ruleOf('ours', query) : undefined
  }
  const [edited, other] = ours.source === base.source ? (['theirs', 'ours'] as const) : (['ours', 'theirs'] as const)
  if (base.source === undefined || links[other].source !== base.source || isDetached(base, links[edited]))
    return undefined
  if (isAllCompiled()) return ruleOf(edited)
  const query = withCohortParts(base, links[other], links[edited])
  return query === undefined ? undefined : ruleOf(edited, query)
}
