import type { Snapshot, WorkspaceFile } from '@shared/contract/workspace'
import { UTF8 } from '@shared/document/encoding'
import type { Encoding, FlagFile } from '@shared/document/flag-file'
import { readingFlagFile, updatingFlagFile } from '@shared/document/read'
import { type Splice, spliceBetween } from '@shared/document/splice'
import { between, finish, type Work } from '@shared/work'

export interface OpenFile {
  readonly path: string
  readonly draft: FlagFile
  /** The draft as it last parsed, so that the list stays put while the text is half typed. */
  readonly readable: FlagFile
  /** What led to `draft`, for views that follow a place in the text. */
  readonly lastChange?: { readonly from: string; readonly splices: readonly Splice[] }
  /** What the file held when the draft was last in step with it. It differs from `disk` only during a conflict. */
  readonly base: Snapshot | null
  readonly disk: Snapshot | null
  readonly published: FlagFile | null
  /** What commits that wait on this computer make of it. Undefined where there are none. */
  readonly recorded?: FlagFile | null
}

export interface Content {
  readonly text: string
  readonly encoding: Encoding
}

export const sameEncoding = (a: Encoding, b: Encoding): boolean =>
  a.charset === b.charset && a.byteOrderMark === b.byteOrderMark

export const sameContent = (a: Content | null, b: Content | null): boolean =>
  a && b ? a.text === b.text && sameEncoding(a.encoding, b.encoding) : a === b

export const isUnsaved = (file: OpenFile): boolean => !sameContent(file.draft, file.disk)
export const hasConflict = (file: Pick<OpenFile, 'base' | 'disk'>): boolean => file.base?.stamp !== file.disk?.stamp

const readAhead = new WeakMap<Content, FlagFile>()

/** Reads another version of a file by way of this one, so that the two share every flag that is the same in both. */
export function* readingVersion(known: FlagFile, version: Content): Work<FlagFile> {
  const { text, encoding } = version
  const read = readAhead.get(version)
  if (sameContent(known, version)) return known
  if (read) return read
  return yield* sameEncoding(known.encoding, encoding)
    ? updatingFlagFile(known, [spliceBetween(known.text, text)])
    : readingFlagFile({ text, encoding, format: known.format })
}

export const readVersion = (known: FlagFile, version: Content): FlagFile => finish(readingVersion(known, version))

/** Does the slow part of `readVersion` beforehand. Versions that are the same become one file. */
export function* readingAhead(known: FlagFile[], version: Content | null | undefined): Work<FlagFile | undefined> {
  if (!version) return undefined
  const file = known.find((one) => sameContent(one, version)) ?? (yield* readingVersion(known.at(-1)!, version))
  readAhead.set(version, file)
  if (!known.includes(file)) known.push(file)
  return file
}

const baselines = new WeakMap<Snapshot, FlagFile>()

/**
 * What the user's changes are measured from. During a conflict that is where the draft started, or the colleague's
 * work, which the draft lacks until then, would pass for changes that undo it.
 */
export function baselineOf(file: OpenFile): FlagFile | null {
  const { base, recorded, published } = file
  if (!hasConflict(file) || !base) return recorded === undefined ? published : recorded
  if (!baselines.has(base)) baselines.set(base, readVersion(file.draft, base))
  return baselines.get(base)!
}

/** `known` is another version of the file, such as that of another branch, whose flags need not be read again. */
export function* openingFile(reported: WorkspaceFile, known?: FlagFile): Work<OpenFile> {
  const { path, format, disk, draft: stored, published, recorded } = reported
  const latest = stored ?? disk ?? { text: '', encoding: UTF8 }
  const { text, encoding } = latest
  const draft = yield* known ? readingVersion(known, latest) : readingFlagFile({ text, encoding, format })
  return {
    path,
    draft,
    readable: draft,
    base: stored ? stored.base : disk,
    disk,
    published: published && (yield* between(1, 1, readingVersion(draft, published))),
    recorded: recorded && (yield* between(1, 1, readingVersion(draft, recorded))),
  }
}

export function withDraft(file: OpenFile, draft: FlagFile, splices: readonly Splice[]): OpenFile {
  return {
    ...file,
    draft,
    readable: draft.parsed ? draft : file.readable,
    lastChange: { from: file.draft.text, splices },
  }
}
