import type { Repository } from '../git/repository'
import { unblockedStatus } from '../repository/bring-in'
import { NeedsReview } from '../repository/saved-changes'
import { assertAuthor, commit } from './commit'
import { withRulesInStep } from './follow-cohorts'
import type { Job } from './job'
import { assertCanPropose, moveToProposal, proposalBranch } from './propose'
import { leaveWaiting, push } from './push'
import { assertStillSound } from './recheck'
import { assertInStep, planWrites, saveReviewed } from './save'
import { fetchFirst, reportUpdate, update } from './update'

const MOST_TRIES = 4

/** Updates, saves, commits and pushes. Throws at the step that fails. */
export async function share(asked: Job, repository: Repository): Promise<void> {
  const status = await unblockedStatus(repository)
  if (status.branch !== asked.reviewedOn) {
    throw new NeedsReview(
      'Another program has switched the branch. Nothing was published, and your draft stays with its branch.',
    )
  }
  const job = { ...asked, branch: proposalBranch(asked, status) }
  assertAuthor(job, status)
  const authors: string[] = []
  for (let tries = 1; ; tries++) {
    const isFirstTry = tries === 1
    const isOnline = await fetchFirst(job, await unblockedStatus(repository))
    if (isFirstTry) assertInStep(job)
    if (isFirstTry && job.branch !== undefined) await assertCanPropose(repository, status, job.branch)
    authors.push(...(await update(job, repository)))
    const writes = isFirstTry ? await withRulesInStep(job, await planWrites(job, status.head), status.head) : []
    if (writes.length > 0) await assertStillSound(job, repository, status, writes)
    if (isFirstTry && job.branch !== undefined) await moveToProposal(job, repository, job.branch)
    reportUpdate(job, status, isOnline, authors)
    // After a lost race, the update has made our commit again on top of theirs.
    if (isFirstTry) {
      saveReviewed(job, writes)
      await commit({ ...job, paths: writes.map(({ path }) => path) }, repository)
    }
    if (!isOnline) {
      const { unpushed } = await repository.status()
      if (unpushed.length > 0 || job.branch !== undefined) return leaveWaiting(job, 'You are offline.')
    }
    if (writes.length === 0) await assertStillSound(job, repository, status, [])
    if (await push(job, repository, tries === MOST_TRIES)) return
  }
}
