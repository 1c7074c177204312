import { flagPathsWith } from '../repository/flag-paths'
import { isSame } from '../repository/merge-versions'
import { recompileAfterMerge, treeAt, treeWith } from '../repository/recompile'
import { NeedsReview } from '../repository/saved-changes'
import { type Job, reviewedTree } from './job'
import { listed } from './progress'
import type { Write } from './save'

/**
 * Recompiles rules where the update from `oldHead` met our changes through a cohort. That can take in a flag file that
 * was not reviewed, such as one in which a colleague has begun to use a cohort that we changed.
 */
export async function withRulesInStep(
  job: Job,
  writes: readonly Write[],
  oldHead: string | null,
): Promise<readonly Write[]> {
  const { workspace, reviewed } = job
  const { head } = await workspace.git.required().status()
  if (head === oldHead) return writes
  const [base, theirs] = [treeAt(workspace, oldHead), treeAt(workspace, head)]
  const { files, conflicts } = await recompileAfterMerge(await flagPathsWith(workspace, oldHead, head), {
    base,
    ours: reviewedTree(job, oldHead),
    theirs,
    merged: treeWith(theirs, new Map(writes.map(({ path, merged }) => [path, merged]))),
  })
  const all = writes.map((write) => ({ ...write, merged: files.get(write.path) ?? write.merged }))
  const stuck = [...conflicts]
  for (const [path, merged] of [...files].filter(([one]) => !reviewed.has(one))) {
    const disk = workspace.readDisk(path)
    if (isSame(disk, merged) || isSame(disk, await theirs.flags(path))) all.push({ path, disk, merged })
    else stuck.push(path)
  }
  if (stuck.length === 0) return all
  throw new NeedsReview(
    `A rule in ${listed(stuck)} uses a cohort that you or a colleague have just changed or deleted, and cannot follow it. ` +
      'Nothing of yours was shared, and your changes are safe. Its problem in Checks names the flag and the cohort.',
  )
}
