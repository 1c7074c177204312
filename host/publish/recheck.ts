import type { Snapshot } from '@shared/contract/workspace'
import { isOwnPath } from '@shared/own/paths'
import type { Repository, Status } from '../git/repository'
import { flagPathsWith } from '../repository/flag-paths'
import { isSame, mergeThread } from '../repository/merge-versions'
import { NeedsReview } from '../repository/saved-changes'
import type { Job } from './job'
import { type Contents, type Objection, settingsEnvironments } from './objections'
import type { Write } from './save'

const MOST_TOLD = 3

type Changes = ReadonlyMap<string, Snapshot | null>

async function contentsAt(
  { workspace: { git } }: Job,
  flagPaths: readonly string[],
  commit: string | null,
  changes: Changes = new Map(),
): Promise<Contents> {
  const own = new Map([...(await git.ownAt(commit)), ...[...changes].filter(([path]) => isOwnPath(path))])
  const flags = new Map<string, Snapshot>()
  for (const path of new Set([...flagPaths, ...settingsEnvironments(own).flatMap(({ files }) => files)])) {
    // As in the workspace, a named file that lies outside it or cannot be read counts as missing.
    const content = changes.has(path) ? changes.get(path) : await git.snapshotAt(commit, path).catch(() => null)
    if (content) flags.set(path, content)
  }
  return { own, flags }
}

/** Those that the user has not seen. `reviewed` is the state that the publish started from. */
async function newObjections(job: Job, reviewed: Status, now: Status, writes: readonly Write[]): Promise<string[]> {
  const { workspace, allowFailingTests } = job
  const flagPaths = await flagPathsWith(workspace, reviewed.head, now.head)
  const options = { kind: workspace.place.kind, now: Date.now(), allowFailingTests }
  const objectionsAt = async ({ head, shared }: Status, changes: Changes): Promise<Objection[]> =>
    mergeThread.run(
      'objectionsTo',
      await contentsAt(job, flagPaths, head, changes),
      await contentsAt(job, flagPaths, shared),
      options,
    )
  const found = await objectionsAt(now, new Map(writes.map(({ path, merged }) => [path, merged])))
  const seen =
    found.length === 0 || job.unreviewed
      ? []
      : await objectionsAt(reviewed, new Map([...job.reviewed].map(([path, { content }]) => [path, content])))
  const known = new Set(seen.map(({ id }) => id))
  return [...new Set(found.filter(({ id }) => !known.has(id)).map(({ words }) => words))]
}

/**
 * Runs the review's checks on what the push would really share: the head with `writes`, which are not saved yet.
 * Throws where the team's changes have brought a failure. A commit of ours that is already made then stays waiting.
 */
export async function assertStillSound(
  job: Job,
  repository: Repository,
  reviewed: Status,
  writes: readonly Write[],
): Promise<void> {
  const now = await repository.status()
  if (now.head === reviewed.head && !job.unreviewed) return
  const isWaiting = now.remote !== null && now.unpushed.length > 0
  if (!isWaiting && writes.every(({ path, merged }) => isSame(merged, job.workspace.published(path)))) return
  const found = await newObjections(job, reviewed, now, writes)
  if (found.length === 0) return
  const more = found.length > MOST_TOLD ? [`And ${found.length - MOST_TOLD} more.`] : []
  const why = [
    'Together with your team’s latest changes, yours do not pass the checks.',
    ...found.slice(0, MOST_TOLD),
    ...more,
    'Nothing of yours was shared, and your changes are safe. Review them, then publish again.',
  ].join(' ')
  if (writes.length > 0 || !isWaiting) throw new NeedsReview(why)
  job.progress.reached = 'committed'
  throw new Error(why)
}
