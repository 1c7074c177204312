import { finish, type Work } from '../work'
import { ConfigMapFile, readingConfigMap } from './config-map'
import { faultOfSyntax } from './file-faults'
import type { FlagFile, Source } from './flag-file'
import { PlainFile, readingPlainFile } from './plain-file'
import { applySplices, type Range, type Splice } from './splice'
import { SyntaxFault } from './syntax/tree'

/** A Kubernetes manifest is never a sound flag file, so only an unsound one is searched for a ConfigMap. */
function* orManifest(plain: PlainFile, earlier?: FlagFile): Work<FlagFile> {
  if ((plain.outcome !== 'rejected' && plain.faults.length === 0) || plain.faults[0]?.code === 'too-large') return plain
  try {
    return (yield* readingConfigMap(plain, earlier)) ?? plain
  } catch (error) {
    if (!(error instanceof SyntaxFault)) throw error
    const { text, format, encoding } = plain
    const faults = [faultOfSyntax(error, text)]
    return { text, format, encoding, outcome: 'rejected', parsed: false, entries: [], faults, entry: () => undefined }
  }
}

/** Never throws: a broken file has `parsed: false`, and a fault at its error. */
export function* readingFlagFile(source: Source): Work<FlagFile> {
  return yield* orManifest(yield* readingPlainFile(source))
}

export const readFlagFile = (source: Source): FlagFile => finish(readingFlagFile(source))

/** The same as reading the spliced text afresh, but it parses only the touched flags and keeps the other entries. */
export function* updatingFlagFile(file: FlagFile, splices: readonly Splice[]): Work<FlagFile> {
  if (splices.length === 0) return file
  const source = { text: applySplices(file.text, splices), format: file.format, encoding: file.encoding }
  const plain = yield* file instanceof PlainFile ? file.updating(source.text, splices) : readingPlainFile(source)
  return yield* orManifest(plain, file)
}

export const updateFlagFile = (file: FlagFile, splices: readonly Splice[]): FlagFile =>
  finish(updatingFlagFile(file, splices))

/** The file as it was read. A copy made by spreading it has lost its methods, and is read again. */
export function original(file: FlagFile): FlagFile {
  return file instanceof PlainFile || file instanceof ConfigMapFile ? file : readFlagFile(file)
}

export interface Holder {
  readonly file: PlainFile
  readonly toOuter: (inner: Range) => Range
}

/** The flag files that `file` is made of: itself, or those in its ConfigMap. */
export function holders(file: FlagFile): readonly Holder[] {
  const read = original(file)
  if (read instanceof ConfigMapFile) return read.parsed ? read.parts : []
  return read instanceof PlainFile ? [{ file: read, toOuter: ({ start, end }) => ({ start, end }) }] : []
}

export function holderOf(file: FlagFile, key: string): Holder | undefined {
  return holders(file).findLast((holder) => holder.file.entry(key))
}
