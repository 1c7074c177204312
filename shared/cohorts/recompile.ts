import { placeName } from '../document/decode/wording'
import { applyMany } from '../document/edit-many'
import type { EditResult, FlagFile } from '../document/flag-file'
import type { Edit } from '../flags/edit'
import { QUERY_SOURCE, type Path } from '../flags/flag'
import type { Cohorts } from './cohort'
import { inlineCohort } from './compile/inline'
import { cohortsIn, compileSource, matchesSource } from './source'
import { linkedRules, type LinkedRule } from './uses'

export interface Drifted {
  readonly flag: string
  readonly path: Path
  /** Why its source cannot be compiled, if it cannot. */
  readonly reason?: string
}

export interface Recompiled {
  readonly result: EditResult
  /** The rules that still do not match their source. */
  readonly drifted: readonly Drifted[]
}

interface Options {
  readonly keepGoing?: boolean
  readonly flag?: string
  readonly isHeld?: (rule: LinkedRule) => boolean
}

/**
 * Rewrites each rule whose query is what its source gave under one of `from`, and leaves those that were edited by
 * hand. If such a rule can no longer be compiled, the whole change is refused, or with `keepGoing` the rule is
 * reported and left. `all` rewrites every rule that can be compiled. With `flag`, others are left alone,
 * and so is any rule for which `isHeld` is true.
 */
export function recompile(
  file: FlagFile,
  cohorts: Cohorts,
  from: readonly Cohorts[] | 'all',
  { keepGoing = from === 'all', flag: only, isHeld }: Options = {},
): Recompiled {
  const edits: Edit[] = []
  const drifted: Drifted[] = []
  let refusal: string | undefined
  for (const rule of linkedRules(file)) {
    const { flag, path, source, query } = rule
    if ((only ?? flag) !== flag || matchesSource(query, source, cohorts)) continue
    const compiled = compileSource(source, cohorts)
    const isDue = !isHeld?.(rule) && (from === 'all' || from.some((earlier) => matchesSource(query, source, earlier)))
    if (compiled.ok && isDue) edits.push({ kind: 'set', path: [flag, ...path, 'query'], value: compiled.query })
    else drifted.push({ flag, path, ...(!compiled.ok && { reason: compiled.reason }) })
    if (!compiled.ok && isDue && !keepGoing) {
      refusal ??= `In the flag “${flag}”, ${placeName(path)} cannot follow this change. ${compiled.reason}`
    }
  }
  if (refusal) return { result: { ok: false, reason: refusal }, drifted }
  return { result: applyMany(file, edits), drifted }
}

function detachEdit({ flag, path, source, query }: LinkedRule, id: string, cohorts: Cohorts | undefined): Edit {
  const at = [flag, ...path, QUERY_SOURCE]
  const rest = cohorts && inlineCohort(source, id, cohorts)
  const staysLinked = cohorts && rest && cohortsIn(rest).length > 0 && matchesSource(query, rest, cohorts)
  return staysLinked ? { kind: 'set', path: at, value: rest } : { kind: 'remove', path: at, keepComments: true }
}

/**
 * Unlinks the rules that name a cohort. Their queries stay, so nobody's answer changes. Given `cohorts`, with this one
 * still among them, a rule that names others too goes on following those.
 */
export function detach(file: FlagFile, cohortId: string, cohorts?: Cohorts): EditResult {
  const rules = linkedRules(file).filter(({ source }) => cohortsIn(source).includes(cohortId))
  return applyMany(
    file,
    rules.map((rule) => detachEdit(rule, cohortId, cohorts)),
  )
}
