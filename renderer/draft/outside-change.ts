import { type Choice, type Merged, mergingFiles, type SideCohorts } from '@shared/changes/merge/merge-files'
import type { Snapshot, WorkspaceFile } from '@shared/contract/workspace'
import type { FlagFile } from '@shared/document/flag-file'
import { finish, type Work } from '@shared/work'
import { type OpenFile, readingVersion, readVersion, sameContent } from './open-file'

export type Choices = ReadonlyMap<string, Choice>

const mergedAhead = new WeakMap<Snapshot, { readonly of: OpenFile; readonly merged: Merged }>()

function* mergingDisk({ base, draft, disk }: OpenFile, cohorts: SideCohorts, choices?: Choices): Work<Merged> {
  if (!disk) return { file: draft, conflicts: [] }
  const theirs = yield* readingVersion(draft, disk)
  if (sameContent(draft, base) || sameContent(draft, disk)) return { file: theirs, conflicts: [] }
  return yield* mergingFiles(base && (yield* readingVersion(draft, base)), draft, theirs, choices, cohorts)
}

/** The draft with the disk's changes in it, and whatever the user still has to choose between. */
export function mergeDisk(file: OpenFile, cohorts: SideCohorts, choices?: Choices): Merged {
  const known = file.disk && !choices ? mergedAhead.get(file.disk) : undefined
  if (file.disk) mergedAhead.delete(file.disk)
  const holds = known?.of.draft === file.draft && known.of.base === file.base
  return holds ? known.merged : finish(mergingDisk(file, cohorts, choices))
}

/** Does the next `mergeDisk` of this file beforehand, which must be with the same cohorts. */
export function* mergingAhead(file: OpenFile, cohorts: SideCohorts): Work<FlagFile> {
  const merged = yield* mergingDisk(file, cohorts)
  if (file.disk) mergedAhead.set(file.disk, { of: file, merged })
  return merged.file
}

/** The file with what the host now reports of it. The draft's text is left alone. */
export function withHostState(file: OpenFile, reported: WorkspaceFile): OpenFile {
  // Publishing moves saved changes back into the draft before it updates the folder, which gives the draft an older base.
  const base = reported.draft && sameContent(reported.draft, file.draft) ? reported.draft.base : file.base
  const published = sameContent(file.published, reported.published)
    ? file.published
    : reported.published && readVersion(file.draft, reported.published)
  return {
    ...file,
    base,
    disk: reported.disk,
    published,
    recorded: reported.recorded && readVersion(file.draft, reported.recorded),
  }
}
