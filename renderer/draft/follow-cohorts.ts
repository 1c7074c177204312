import type { SideCohorts } from '@shared/changes/merge/merge-files'
import { cohortsOfSides, differInCohorts, recompileMerged, sideCohortsOf } from '@shared/cohorts/after-merge'
import type { FlagFile } from '@shared/document/flag-file'
import { hasConflict, type OpenFile, readVersion } from './open-file'
import { type OwnFile, ownTexts, textOf } from './own-file'

export interface DraftState {
  readonly files: ReadonlyMap<string, OpenFile>
  readonly own: ReadonlyMap<string, OwnFile>
}

/** The cohorts of the draft as it was before a merge, and those on disk. */
export const cohortsForMerge = (before: DraftState['own'], now = before): SideCohorts =>
  sideCohortsOf(() => ({
    ours: [ownTexts(before, ({ draft }) => draft.text)],
    theirs: [ownTexts(now, ({ disk }) => textOf(disk))],
  }))

/** After others' changes were merged into the draft: the flag files whose rules must now follow their cohorts. */
export function recompiledAfterMerge(before: DraftState, after: DraftState): [OpenFile, FlagFile][] {
  const ours = ownTexts(before.own, ({ draft }) => draft.text)
  const theirs = ownTexts(after.own, ({ base }) => textOf(base))
  if (!differInCohorts(ours, theirs)) return []
  const cohorts = cohortsOfSides({
    base: ownTexts(before.own, ({ base }) => textOf(base)),
    ours,
    theirs,
    merged: ownTexts(after.own, ({ draft }) => draft.text),
  })
  return [...after.files.values()].flatMap((file): [OpenFile, FlagFile][] => {
    const { path, draft: merged, base } = file
    if (!base) return []
    // A file that waits for the user's choice has nothing of theirs in it yet.
    const theirFile = hasConflict(file) ? null : readVersion(merged, base)
    const next = recompileMerged(
      { ours: before.files.get(path)?.draft ?? null, theirs: theirFile, merged },
      cohorts,
    ).file
    return next === merged ? [] : [[file, next]]
  })
}
