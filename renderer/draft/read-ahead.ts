import { diffingAhead } from '@shared/changes/diff/diff-files'
import type { FileChange } from '@shared/changes/history'
import type { WorkspaceFile } from '@shared/contract/workspace'
import type { FlagFile } from '@shared/document/flag-file'
import { updatingFlagFile } from '@shared/document/read'
import { checkingAhead } from '@shared/lint/problems'
import { between, inTurn, type Work } from '@shared/work'
import { baselineOf, type OpenFile, readingAhead } from './open-file'

/** A change, with the file that it gives where the caller has already read that. */
export type DraftChange = FileChange & { readonly file?: FlagFile }

type Files = ReadonlyMap<string, OpenFile>

/** Characters. A change of more may touch too many flags for one task. */
const MOST_AT_ONCE = 20_000

/** Checks and compares the flags that are new in `next`, so that the window finds that done when it shows them. */
export function gettingReady(file: OpenFile, next: FlagFile, baseline = baselineOf(file)): Work<unknown> {
  const fresh = next.entries.filter((entry) => file.draft.entry(entry.key) !== entry)
  return inTurn([checkingAhead({ path: file.path, file: next }, fresh), diffingAhead(baseline, next)])
}

export const isLarge = (files: Files, changes: readonly FileChange[]): boolean =>
  changes.some(
    ({ path, splices }) =>
      files.has(path) && splices.reduce((sum, { length, text }) => sum + length + text.length, 0) > MOST_AT_ONCE,
  )

export function* readingChange(file: OpenFile | undefined, change: FileChange): Work<DraftChange> {
  if (!file || change.encoding) return change
  const next = yield* between(0, 0.5, updatingFlagFile(file.draft, change.splices))
  yield* between(0.5, 1, gettingReady(file, next))
  return { ...change, file: next }
}

/** Reads the versions of files that the host reports, so that taking them in is quick. */
export function* readingReported(files: Files, reported: readonly WorkspaceFile[]): Work<void> {
  for (const { path, draft, disk, published, recorded } of reported) {
    const file = files.get(path)
    if (!file) continue
    const known = [...(file.published ? [file.published] : []), file.draft]
    const [next, waiting, shared] = yield* inTurn(
      [draft ?? disk, recorded, published, disk].map((version) => readingAhead(known, version)),
    )
    if (next && next !== file.draft) yield* gettingReady(file, next, waiting ?? shared ?? null)
  }
}
