import { couldComeFrom } from '../../cohorts/compile/could-come-from'
import { drawWhole } from '../../cohorts/draw-rule'
import { cohortsIn } from '../../cohorts/source'
import { QUERY_SOURCE, type Rule } from '../../flags/flag'
import type { Condition } from '../../query/builder/tree'
import { rowsOf } from '../../query/builder/walk'
import { affecting, type Description } from './change'
import { isSameList } from './describe-query'
import { counted, listed, type Sentence } from './phrase'

const MOST_LISTED_COHORTS = 3

/** Whether only the query differs, in a way that a change to its cohorts explains. */
export function isRecompiled(old: Rule, now: Rule): boolean {
  const source = now[QUERY_SOURCE]
  if (source === undefined || source !== old[QUERY_SOURCE] || old.query === now.query) return false
  return cohortsIn(source).length > 0 && couldComeFrom(now.query, source)
}

export function cohortWords(ids: readonly string[]): Sentence {
  if (ids.length > MOST_LISTED_COHORTS) return [{ strong: counted(ids.length, 'cohort') }]
  return [ids.length > 1 ? 'the cohorts ' : 'the cohort ', ...listed(ids.map((id) => [{ cohort: id }]))]
}

function rowsIn({ query = '' }: Rule): Condition[] {
  const drawing = drawWhole(query)
  return drawing.drawn ? rowsOf(drawing.root) : []
}

/** Like “3 members added.” Nothing where more than lists changed. */
function memberWords(old: Rule, now: Rule): Sentence {
  const [before, after] = [rowsIn(old), rowsIn(now)]
  if (before.length !== after.length) return []
  let [added, removed] = [0, 0]
  for (const [at, row] of after.entries()) {
    if (!isSameList(before[at]!, row)) continue
    const [had, has] = [new Set(before[at]!.values), new Set(row.values)]
    const kept = [...has].filter((member) => had.has(member)).length
    added += has.size - kept
    removed += had.size - kept
  }
  const parts = [added && `${counted(added, 'member')} added`, removed && `${counted(removed, 'member')} removed`]
  return added + removed > 0 ? [`${parts.filter(Boolean).join(', and ')}.`] : []
}

/** For the versions of some rules of which `isRecompiled` holds. */
export function recompiled(subject: Sentence, rules: readonly (readonly [old: Rule, now: Rule])[]): Description {
  const cohorts = [...new Set(rules.flatMap(([, now]) => cohortsIn(now[QUERY_SOURCE]!)))]
  const sentence = [...subject, ' is updated from ', ...cohortWords(cohorts), '.']
  return { ...affecting('cohort-recompiled', sentence, rules.length === 1 ? memberWords(...rules[0]!) : []), cohorts }
}
