import type { Snapshot } from '@shared/contract/workspace'
import { encodeText } from '@shared/document/encoding'
import { snapshotOf } from '../files/read'
import type { Author, Commit, FileVersion, Repository } from '../git/repository'
import type { SideTexts } from './merge-contents'
import { isSame, mergeVersions } from './merge-versions'
import { sideTextsOf, type Tree } from './recompile'

type Version = Snapshot | null
export type Replayed = { readonly tip: string; readonly made: string[] } | { readonly conflicts: readonly string[] }

/**
 * Makes our unshared commits (newest first) again on top of the team's, merged by meaning, each with its message. It
 * moves nothing. One whose change the team already has is left out.
 */
export async function replay(
  repository: Repository,
  commits: readonly Commit[],
  onto: string,
  committer: Author | null,
  treeAt: (commit: string) => Tree,
): Promise<Replayed> {
  const made: string[] = []
  let tip = onto
  for (const commit of [...commits].reverse()) {
    const parent = commit.parents[0] ?? null
    const files: FileVersion[] = []
    const conflicts: string[] = []
    // Rules follow their cohorts only after the last commit, so one may still be as the team compiled it.
    const own = (): Promise<SideTexts> => sideTextsOf(treeAt(commit.id), treeAt(tip), treeAt(onto))
    for (const path of await repository.changedBetween(parent, commit.id)) {
      const bytes = await Promise.all([parent, commit.id, tip].map((id) => (id ? repository.readFile(id, path) : null)))
      const [base, ours, theirs] = bytes.map((read) => read && snapshotOf(read)) as [Version, Version, Version]
      const { merged, isClean } = await mergeVersions(path, base, ours, theirs, own)
      if (!isClean) conflicts.push(path)
      else if (isSame(merged, theirs)) continue
      else files.push({ path, bytes: isSame(merged, ours) ? bytes[1]! : encodeText(merged!.text, merged!.encoding) })
    }
    if (conflicts.length > 0) return { conflicts }
    if (files.length > 0) made.push((tip = await repository.recommit(commit, tip, files, committer)))
  }
  return { tip, made }
}

/** Takes back the commits after `to`. Their changes stay in the files. */
export async function takeBack(repository: Repository, branch: string, head: string, to: string | null): Promise<void> {
  const paths = await repository.changedBetween(to, head)
  await repository.resetBranch(branch, head, to)
  await repository.unstage(paths)
}
