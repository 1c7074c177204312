import type { Snapshot } from '@shared/contract/workspace'
import { encodeText } from '@shared/document/encoding'
import { saveIfUnchanged } from '../files/save'
import { NO_BRANCH, subjectOf, type Commit, type Repository, type Status } from '../git/repository'
import { listed } from '../publish/progress'
import type { OpenWorkspace } from '../workspace/open-workspace'
import { flagPathsWith } from './flag-paths'
import { mergeVersions } from './merge-versions'
import { recompileAfterMerge, sideTextsOf, type Tree, treeAt, treeOnDisk } from './recompile'
import { replay, type Replayed, takeBack } from './replay'
import { workspaceFiles, Rearrangement, savedChanges, type SavedChange } from './saved-changes'

export type OnBranch = Status & { readonly branch: string }

export async function unblockedStatus(repository: Repository): Promise<OnBranch> {
  const status = await repository.status()
  if (status.blocked !== null || status.branch === null) throw new Error(status.blocked ?? NO_BRANCH)
  return { ...status, branch: status.branch }
}

export const quoted = (commits: readonly Commit[]): string => listed(commits.map((commit) => `“${subjectOf(commit)}”`))

/** The user's own commits are never ours to move. */
export class Diverged extends Error {
  constructor(theUsers: readonly Commit[]) {
    super(
      `You have commits that your team lacks (${quoted(theUsers)}), and your team has commits that you lack. ` +
        'Flagwright does not merge your other work for you. Your changes are safe: pull in Git, or propose them on a branch.',
    )
  }
}

/** Where the draft may not be used, nothing is moved when there is a conflict. */
export class Conflicting extends Error {
  constructor(paths: readonly string[]) {
    super(
      `A colleague has changed ${listed(paths)} where you did. Nothing was shared, and your files are as you saved them. ` +
        'Publish from Flagwright’s window to choose between the two versions.',
    )
  }
}

/** When saved changes that meet a colleague's move into the draft. Otherwise they are merged in the file. */
export type SetAside = 'never' | 'on-conflict' | 'always'

export interface BroughtIn {
  /** The new base of each draft that took in saved changes. */
  readonly bases: ReadonlyMap<string, Snapshot | null>
  /** Files in which a colleague's change put our waiting commits back in the draft. */
  readonly conflicts: readonly string[]
}

async function moveWithFiles(
  workspace: OpenWorkspace,
  { branch, head }: OnBranch,
  to: string,
  setAside: SetAside,
): Promise<BroughtIn> {
  const { git } = workspace
  const repository = git.required()
  const incoming = workspaceFiles(workspace, await repository.changedBetween(head, to))
  const flagPaths = await flagPathsWith(workspace, head, to)
  const saved = treeOnDisk(workspace)
  const own = (): ReturnType<typeof sideTextsOf> => sideTextsOf(saved, treeAt(workspace, to))
  const plans: { change: SavedChange; merged?: Snapshot | null; isInTarget?: boolean }[] = []
  for (const change of await savedChanges(workspace, incoming, head, to)) {
    const theirs = await git.snapshotAt(to, change.path)
    const result =
      setAside === 'always' ? undefined : await mergeVersions(change.path, change.atHead, change.disk, theirs, own)
    plans.push(result?.isClean ? { change, merged: result.merged, isInTarget: theirs !== null } : { change })
  }
  const conflicts = plans.filter(({ merged }) => merged === undefined).map(({ change }) => change.path)
  if (conflicts.length > 0 && setAside === 'never') throw new Conflicting(conflicts)

  // A merged file is written before the branch moves. The other way round, a kill would leave it undoing their change.
  const files = new Rearrangement(workspace)
  await files.during(head, async () => {
    await repository.unstage(plans.map(({ change }) => change.inRepository))
    for (const { change, merged } of plans) {
      if (merged === undefined) await files.setAside(change)
      else files.replace(change, merged)
    }
    const keep = plans.filter(({ isInTarget }) => isInTarget).map(({ change }) => change.inRepository)
    await repository.move({ branch, from: head, to, keep })
  })
  const trees = {
    base: treeAt(workspace, head),
    ours: saved,
    theirs: treeAt(workspace, to),
    merged: treeOnDisk(workspace, flagPaths),
  }
  for (const [path, next] of (await recompileAfterMerge(flagPaths, trees)).files)
    saveIfUnchanged(workspace.realPath(path), next, (await trees.merged.flags(path))!.stamp, path)
  return { bases: files.bases, conflicts: [] }
}

/** Our waiting commits on top of the team's, and one more where rules have to follow the merged cohorts. */
async function replayWaiting(workspace: OpenWorkspace, status: OnBranch, ours: readonly Commit[]): Promise<Replayed> {
  const { git } = workspace
  const [repository, committer] = [git.required(), git.standInAuthor(status)]
  const at = (commit: string | null): Tree => treeAt(workspace, commit)
  const replayed = await replay(repository, ours, status.theirs!, committer, at)
  if (!('tip' in replayed) || replayed.made.length === 0) return replayed
  const trees = { base: at(status.shared), ours: at(status.head), theirs: at(status.theirs), merged: at(replayed.tip) }
  const flagPaths = await flagPathsWith(workspace, status.shared, status.theirs)
  const { files, conflicts } = await recompileAfterMerge(flagPaths, trees)
  if (conflicts.length > 0) return { conflicts }
  if (files.size === 0) return replayed
  const versions = [...files].map(([path, { text, encoding }]) => ({
    path: git.pathInRepository(path),
    bytes: encodeText(text, encoding),
  }))
  const like = { ...ours[0]!, id: replayed.tip, message: 'Bring rules in step with the merged cohorts\n' }
  const tip = await repository.recommit(like, replayed.tip, versions, committer)
  return { tip, made: [...replayed.made, tip] }
}

/** Brings in the team's fetched commits, under any of ours that wait. Run it in both queues. */
export async function bringIn(workspace: OpenWorkspace, status: OnBranch, setAside: SetAside): Promise<BroughtIn> {
  const { git } = workspace
  const repository = git.required()
  const { ours, theUsers } = git.outbox.sort(status.unpushed)
  if (theUsers.length > 0) throw new Diverged(theUsers)
  const replayed = await replayWaiting(workspace, status, ours)
  if ('tip' in replayed) {
    if (replayed.made.length > 0) git.outbox.replace(status.head!, replayed.made)
    const moved = await moveWithFiles(workspace, status, replayed.tip, setAside)
    if (ours.length > 0) git.outbox.forget(ours)
    return moved
  }
  if (setAside === 'never') throw new Conflicting(replayed.conflicts)
  await takeBack(repository, status.branch, status.head!, status.shared)
  git.outbox.forget(ours)
  const { bases } = await moveWithFiles(workspace, await unblockedStatus(repository), status.theirs!, 'always')
  return { bases, conflicts: replayed.conflicts }
}
