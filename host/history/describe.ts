import { harmless } from '@shared/changes/diff/change'
import { diffFiles, type Change } from '@shared/changes/diff/diff-files'
import { renamedFlags } from '@shared/changes/diff/pair-flags'
import { readCohortFile } from '@shared/cohorts/cohort-file'
import { decodeBytes } from '@shared/document/encoding'
import type { FlagFile, Format } from '@shared/document/flag-file'
import { readFlagFile, updateFlagFile } from '@shared/document/read'
import { spliceBetween } from '@shared/document/splice'
import { ownKindOf } from '@shared/own/paths'
import { describeOwnChange } from '@shared/review/own-changes'

const MOST_CHANGES = 200

/** The oldest version read of each file. The next one back is read by way of it, which parses only what differs. */
const lastRead = new Map<string, FlagFile>()

function read(bytes: Uint8Array | null, format: Format, known: FlagFile | undefined): FlagFile {
  const { text, encoding } = decodeBytes(bytes ?? Buffer.from(format === 'json' ? '{}' : ''))
  const isAlike = known?.format === format && JSON.stringify(known.encoding) === JSON.stringify(encoding)
  if (!isAlike) return readFlagFile({ text, encoding, format })
  return known.text === text ? known : updateFlagFile(known, [spliceBetween(known.text, text)])
}

/** What a commit did to a file, or to one flag in it. `earlierKey` is that flag's key before, where it was renamed. */
export function describeChange(
  file: { path: string; format: Format; before: Uint8Array | null; after: Uint8Array | null },
  flag: string | undefined,
): { changes: Change[]; more: number; earlierKey: string | undefined } {
  const after = read(file.after, file.format, lastRead.get(file.path))
  const before = file.before && read(file.before, file.format, after)
  lastRead.set(file.path, before ?? after)
  const all = diffFiles(before, after).filter((change) => flag === undefined || change.flag === flag)
  const mayBeRenamed = flag !== undefined && before && all.length > 0
  return {
    changes: all.slice(0, MOST_CHANGES),
    more: Math.max(0, all.length - MOST_CHANGES),
    earlierKey: mayBeRenamed ? renamedFlags(before, after).get(flag) : undefined,
  }
}

/** What a commit did to one of Flagwright's own files. */
export function describeOwn(
  path: string,
  before: Uint8Array | null,
  after: Uint8Array | null,
): { changes: Change[]; more: number; cohortName?: string } {
  const textOf = (bytes: Uint8Array | null): string => (bytes ? decodeBytes(bytes).text : '')
  const all = describeOwnChange(path, textOf(before), textOf(after))
  const cohort = ownKindOf(path) === 'cohort' ? readCohortFile(path, textOf(after) || textOf(before)) : undefined
  return {
    ...(cohort?.ok && { cohortName: cohort.value.cohort.name }),
    changes: all
      .slice(0, MOST_CHANGES)
      .map((sentence, at) => ({ id: String(at), flag: undefined, ...harmless('own-file', sentence) })),
    more: Math.max(0, all.length - MOST_CHANGES),
  }
}
