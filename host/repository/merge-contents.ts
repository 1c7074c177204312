import { mergeFiles } from '@shared/changes/merge/merge-files'
import { sideCohortsOf } from '@shared/cohorts/after-merge'
import { strayByteLine } from '@shared/document/encoding'
import type { FlagFile } from '@shared/document/flag-file'
import { readFlagFile } from '@shared/document/read'
import { mergeOwnTexts } from '@shared/review/own-changes'
import { ownPathIn } from '@shared/own/paths'
import { formatOf } from '../files/read'
import type { Content } from '../files/save'

/** The versions of the own files that each side's rules may have been compiled from. */
export type SideTexts = Readonly<Record<'ours' | 'theirs', readonly ReadonlyMap<string, string>[]>>

/** `path` may start above the workspace. Where it is not clean, `content` has our side of each conflict. */
export function mergeContents(
  path: string,
  base: Content | null,
  ours: Content,
  theirs: Content,
  own?: SideTexts,
): { content: Content; isClean: boolean } {
  const ownPath = ownPathIn(path)
  if (ownPath) {
    // Merged as text, such a side would have its misread letters saved for good.
    if (strayByteLine(ours) || strayByteLine(theirs)) {
      if (base?.text === ours.text) return { content: theirs, isClean: true }
      return { content: ours, isClean: theirs.text === base?.text || theirs.text === ours.text }
    }
    const sides = [ownPath, base?.text ?? '', ours.text, theirs.text] as const
    const clean = mergeOwnTexts(...sides)
    const text = clean ?? mergeOwnTexts(...sides, 'ours') ?? ours.text
    return { content: { text, encoding: ours.encoding }, isClean: clean !== undefined }
  }
  const read = ({ text, encoding }: Content): FlagFile => readFlagFile({ text, encoding, format: formatOf(path) })
  const cohorts = own && sideCohortsOf(() => own)
  const { file, conflicts } = mergeFiles(base && read(base), read(ours), read(theirs), undefined, cohorts)
  return { content: { text: file.text, encoding: file.encoding }, isClean: conflicts.length === 0 }
}
