import { diffingAhead } from '@shared/changes/diff/diff-files'
import type { FileChange } from '@shared/changes/history'
import type { Workspace, WorkspaceFile } from '@shared/contract/workspace'
import type { FlagFile } from '@shared/document/flag-file'
import { updatingFlagFile } from '@shared/document/read'
import { checkingAhead } from '@shared/lint/problems'
import { isOwnPath } from '@shared/own/paths'
import { between, inTurn, type Work } from '@shared/work'
import { changesBetween } from './file-changes'
import { cohortsForMerge, type DraftState } from './follow-cohorts'
import { baselineOf, hasConflict, type OpenFile, openingFile, readingAhead, sameContent } from './open-file'
import { mergingAhead, withHostState } from './outside-change'

/** A change, with the file that it gives where the caller has already read that. */
export type DraftChange = FileChange & { readonly file?: FlagFile }

export type Reported = Pick<Workspace, 'files' | 'ownFiles'>

type Files = ReadonlyMap<string, OpenFile>

/** A change of more may touch too many flags for one task. */
const MOST_AT_ONCE = { splices: 50, characters: 20_000 }

/** Checks and compares the flags that are new in `next`, so that the window finds that done when it shows them. */
export function* gettingReady(file: OpenFile, next: FlagFile, baseline = baselineOf(file)): Work<void> {
  const fresh = next.entries.filter((entry) => file.draft.entry(entry.key) !== entry)
  yield* inTurn([checkingAhead({ path: file.path, file: next }, fresh), diffingAhead(baseline, next)])
  yield 1
  changesBetween(baseline, next)
}

export const isLarge = ({ path, splices }: FileChange): boolean =>
  !isOwnPath(path) &&
  (splices.length > MOST_AT_ONCE.splices ||
    splices.reduce((sum, { length, text }) => sum + length + text.length, 0) > MOST_AT_ONCE.characters)

export function* readingChange(file: OpenFile | undefined, change: FileChange): Work<DraftChange> {
  if (!file || change.encoding) return change
  const next = yield* between(0, 0.5, updatingFlagFile(file.draft, change.splices))
  yield* between(0.5, 1, gettingReady(file, next))
  return { ...change, file: next }
}

/** Reads the versions of a file that the host reports. Gives the one that it holds as the latest. */
function* readingVersions(
  file: OpenFile,
  { draft, disk, published, recorded }: WorkspaceFile,
): Work<FlagFile | undefined> {
  const known = [...(file.published ? [file.published] : []), file.draft]
  const [latest] = yield* inTurn([draft ?? disk, recorded, published, disk].map((one) => readingAhead(known, one)))
  return latest
}

/** For a report of the same branch: reads it, and merges it with the draft, so that following it is quick. */
export function* followingAhead({ files, own }: DraftState, reported: Reported): Work<void> {
  const isOwnStill = reported.ownFiles.every(({ path, disk }) => own.get(path)?.disk?.stamp === disk?.stamp)
  const hasSameCohorts = isOwnStill && reported.ownFiles.length === own.size
  for (const report of reported.files) {
    const file = files.get(report.path)
    if (!file) continue
    yield* readingVersions(file, report)
    const now = withHostState(file, report)
    const isDue = hasConflict(now) && (hasSameCohorts || sameContent(now.draft, now.base))
    const next = isDue ? yield* mergingAhead(now, cohortsForMerge(own)) : now.draft
    if (now.published !== file.published || next !== file.draft)
      yield* gettingReady(file, next, baselineOf({ ...now, base: now.disk }))
  }
}

/** For a report of another branch: reads it, so that showing it is quick. */
export function* loadingAhead(files: Files, reported: Reported): Work<void> {
  for (const report of reported.files) {
    const file = files.get(report.path)
    const next = file && (yield* readingVersions(file, report))
    if (next) yield* gettingReady(file, next, baselineOf(yield* openingFile(report, next)))
  }
}
