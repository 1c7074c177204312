import { differInCohorts, type Sides } from '@shared/cohorts/after-merge'
import type { Snapshot } from '@shared/contract/workspace'
import { strayByteLine } from '@shared/document/encoding'
import { QUERY_SOURCE } from '@shared/flags/flag'
import { isOwnPath } from '@shared/own/paths'
import { snapshotFor } from '../files/save'
import type { OpenWorkspace } from '../workspace/open-workspace'
import { readOwnFiles, textsOf } from '../workspace/own-files'
import type { SideTexts } from './merge-contents'
import { mergeThread } from './merge-versions'
import type { MergedFile } from './recompile-contents'

/** A whole workspace at one moment. */
export interface Tree {
  own(): Promise<ReadonlyMap<string, string>>
  flags(path: string): Promise<Snapshot | null>
}

export interface Recompiled {
  /** Only the flag files that have to change. */
  readonly files: ReadonlyMap<string, Snapshot>
  /** Those with a rule that the merged cohorts can no longer be compiled into. */
  readonly conflicts: readonly string[]
}

export const treeAt = ({ git }: OpenWorkspace, commit: string | null): Tree => ({
  own: async () => textsOf(await git.ownAt(commit)),
  flags: (path) => git.snapshotAt(commit, path),
})

/** As the files are now. It does not follow later changes. */
export function treeOnDisk(workspace: OpenWorkspace, flagPaths = workspace.flagPaths): Tree {
  const { place, memory } = workspace
  const own = place.kind === 'folder' ? textsOf(readOwnFiles(place.folder, memory).files) : new Map()
  const flags = new Map(own.size > 0 ? flagPaths.map((path) => [path, workspace.readDisk(path)]) : [])
  return { own: async () => own, flags: async (path) => flags.get(path) ?? null }
}

export const treeWith = (tree: Tree, files: ReadonlyMap<string, Snapshot | null>): Tree => ({
  async own() {
    const texts = new Map(await tree.own())
    for (const [path, file] of files) {
      if (!isOwnPath(path)) continue
      if (!file || strayByteLine(file)) texts.delete(path)
      else texts.set(path, file.text)
    }
    return texts
  },
  flags: async (path) => (files.has(path) ? files.get(path)! : tree.flags(path)),
})

export async function sideTextsOf(ours: Tree, ...theirs: Tree[]): Promise<SideTexts> {
  return { ours: [await ours.own()], theirs: await Promise.all(theirs.map((tree) => tree.own())) }
}

/** Files merge one by one, but a rule depends on its cohorts. This gives what the merged flag files still lack. */
export async function recompileAfterMerge(flagPaths: readonly string[], trees: Sides<Tree>): Promise<Recompiled> {
  const [ours, theirs] = [await trees.ours.own(), await trees.theirs.own()]
  const linked: MergedFile[] = []
  for (const path of differInCohorts(ours, theirs) ? flagPaths : []) {
    const merged = await trees.merged.flags(path)
    if (merged?.text.includes(QUERY_SOURCE))
      linked.push({ path, merged, ours: await trees.ours.flags(path), theirs: await trees.theirs.flags(path) })
  }
  const files = new Map<string, Snapshot>()
  if (linked.length === 0) return { files, conflicts: [] }
  const own = { base: await trees.base.own(), ours, theirs, merged: await trees.merged.own() }
  const results = await mergeThread.run('recompileContents', linked, own)
  for (const [at, { path, merged }] of linked.entries()) {
    if (results[at]!.text !== merged.text) files.set(path, snapshotFor({ ...merged, text: results[at]!.text }))
  }
  return { files, conflicts: linked.filter((_file, at) => !results[at]!.isClean).map(({ path }) => path) }
}
