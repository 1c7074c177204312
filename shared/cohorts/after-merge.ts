import type { SideCohorts } from '../changes/merge/merge-link'
import type { EditResult, FlagFile } from '../document/flag-file'
import { ownKindOf } from '../own/paths'
import type { Cohorts } from './cohort'
import { readCohorts } from './cohort-file'
import { recompile } from './recompile'
import { matchesSource } from './source'
import { linkedRules, type LinkedRule } from './uses'

/** The versions in a three-way merge. */
export interface Sides<Version> {
  readonly base: Version
  readonly ours: Version
  readonly theirs: Version
  readonly merged: Version
}

type OwnTexts = ReadonlyMap<string, string>

export const differInCohorts = (a: OwnTexts, b: OwnTexts): boolean =>
  [...a.keys(), ...b.keys()].some((path) => a.get(path) !== b.get(path) && ownKindOf(path) === 'cohort')

export function cohortsOfSides(own: Sides<OwnTexts>): Sides<Cohorts> {
  const read = (side: keyof Sides<unknown>): Cohorts => readCohorts(own[side]).cohorts
  return { base: read('base'), ours: read('ours'), theirs: read('theirs'), merged: read('merged') }
}

interface Files {
  readonly ours: FlagFile | null
  readonly theirs: FlagFile | null
  readonly merged: FlagFile
}

/** Tells the merged rules that were out of step on this side, because their query or their cohort was edited alone. */
function outOfStepOn(side: 'ours' | 'theirs', file: Files, cohorts: Sides<Cohorts>): (rule: LinkedRule) => boolean {
  const rules = file[side] ? linkedRules(file[side]) : []
  const other = cohorts[side === 'ours' ? 'theirs' : 'ours']
  // A rule can be ahead of its side, where the flags were merged while its cohort waited for the user's choice.
  const isInStep = ({ query, source }: LinkedRule): boolean =>
    matchesSource(query, source, cohorts[side]) ||
    (matchesSource(query, source, other) && !matchesSource(query, source, cohorts.base))
  const strays = rules.filter((rule) => !isInStep(rule))
  const hasTwin = ({ flag, source }: LinkedRule): boolean =>
    rules.some((rule) => rule.flag === flag && rule.source === source && isInStep(rule))
  return ({ flag, source, query }) =>
    strays.some(
      (stray) =>
        stray.source === source &&
        (stray.flag === flag || !file.merged.entry(stray.flag)) &&
        (stray.query === query || !hasTwin(stray)),
    )
}

/**
 * Brings a merged flag file's rules in step with the merged cohorts. It is not clean where a rule that was sound on
 * its own side can no longer be compiled. A rule that was out of step on either side is not mended behind anyone's
 * back: that stays a problem to be shown.
 */
export function recompileMerged(file: Files, cohorts: Sides<Cohorts>): { file: FlagFile; isClean: boolean } {
  const [onOurs, onTheirs] = [outOfStepOn('ours', file, cohorts), outOfStepOn('theirs', file, cohorts)]
  const follow = (keepGoing: boolean): EditResult =>
    recompile(file.merged, cohorts.merged, [cohorts.ours, cohorts.theirs], {
      keepGoing,
      isHeld: (rule) => onOurs(rule) || onTheirs(rule),
    }).result
  const result = follow(false)
  if (result.ok) return { file: result.file, isClean: true }
  const partly = follow(true)
  return { file: partly.ok ? partly.file : file.merged, isClean: false }
}

/** For merging flag files, from each side's versions of the own files. They are read once, and only if needed. */
export function sideCohortsOf(texts: () => Readonly<Record<'ours' | 'theirs', readonly OwnTexts[]>>): SideCohorts {
  const read = (versions: readonly OwnTexts[]): Cohorts[] => versions.map((own) => readCohorts(own).cohorts)
  let known: ReturnType<SideCohorts> | undefined
  return () => {
    if (known) return known
    const { ours, theirs } = texts()
    return (known = { ours: read(ours), theirs: read(theirs) })
  }
}
