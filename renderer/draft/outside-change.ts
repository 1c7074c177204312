import { type Choice, type Merged, mergeFiles, type SideCohorts } from '@shared/changes/merge/merge-files'
import type { WorkspaceFile } from '@shared/contract/workspace'
import { type OpenFile, readVersion, sameContent } from './open-file'

export type Choices = ReadonlyMap<string, Choice>

/** The draft with the disk's changes in it, and whatever the user still has to choose between. */
export function mergeDisk({ base, draft, disk }: OpenFile, cohorts: SideCohorts, choices?: Choices): Merged {
  if (!disk) return { file: draft, conflicts: [] }
  const theirs = readVersion(draft, disk)
  if (sameContent(draft, base) || sameContent(draft, disk)) return { file: theirs, conflicts: [] }
  return mergeFiles(base && readVersion(draft, base), draft, theirs, choices, cohorts)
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
