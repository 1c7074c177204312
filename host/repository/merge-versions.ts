import type { Snapshot } from '@shared/contract/workspace'
import { QUERY_SOURCE } from '@shared/flags/flag'
import { snapshotFor } from '../files/save'
import { Thread } from '../thread/thread'
import type { SideTexts } from './merge-contents'

type Version = Snapshot | null

export const mergeThread = new Thread()

export const isSame = (a: Version, b: Version): boolean => a?.stamp === b?.stamp

/** Merges by meaning. Null is no file. Give `own` only where the rules are recompiled afterwards. */
export async function mergeVersions(
  path: string,
  base: Version,
  ours: Version,
  theirs: Version,
  own?: () => Promise<SideTexts>,
): Promise<{ merged: Version; isClean: boolean }> {
  if (isSame(base, theirs) || isSame(ours, theirs)) return { merged: ours, isClean: true }
  if (isSame(base, ours)) return { merged: theirs, isClean: true }
  if (!ours || !theirs) return { merged: ours, isClean: false }
  const texts = [ours, theirs].some(({ text }) => text.includes(QUERY_SOURCE)) ? await own?.() : undefined
  const { content, isClean } = await mergeThread.run('mergeContents', path, base, ours, theirs, texts)
  return { merged: snapshotFor(content), isClean }
}
