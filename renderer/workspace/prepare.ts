import { baselineOf, type OpenFile, openingFile } from '@/draft/open-file'
import { diffingAhead } from '@shared/changes/diff/diff-files'
import { readCohortFile } from '@shared/cohorts/cohort-file'
import { MOST_COHORTS } from '@shared/cohorts/limits'
import type { Workspace } from '@shared/contract/workspace'
import { ownKindOf } from '@shared/own/paths'
import { between, inTurn, mapping, type Work } from '@shared/work'

/** Reads a workspace's flag files, and its cohorts too, which their store then finds remembered. */
export function* preparing({ files, ownFiles }: Workspace): Work<OpenFile[]> {
  const cohorts = ownFiles.filter(({ path }) => ownKindOf(path) === 'cohort').slice(0, MOST_COHORTS)
  const flagsShare = 1 - cohorts.length / MOST_COHORTS / 2
  const opened = yield* between(0, flagsShare, inTurn(files.map((file) => openingFile(file))))
  yield* between(flagsShare, flagsShare, inTurn(opened.map((file) => diffingAhead(baselineOf(file), file.draft))))
  yield* between(
    flagsShare,
    1,
    mapping(cohorts, ({ path, draft, disk }) => readCohortFile(path, (draft ?? disk)?.text ?? '')),
  )
  return opened
}
