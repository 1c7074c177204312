import type { FlagEntry, FlagFile } from '../document/flag-file'
import { checkAnchorHolder } from '../lint/containers'
import type { NamedFile } from '../lint/problems'

/** A flag where an environment gets it from. */
export interface Definition extends NamedFile {
  readonly entry: FlagEntry
}

/** An environment with its files, in order. */
export interface Side {
  readonly name: string
  readonly files: readonly NamedFile[]
}

const byFile = new WeakMap<FlagFile, { path: string; definitions: ReadonlyMap<string, Definition> }>()

function definitionsOf({ path, file }: NamedFile): ReadonlyMap<string, Definition> {
  if (byFile.get(file)?.path !== path) {
    const definitions = new Map<string, Definition>()
    for (const entry of file.entries) {
      if (!checkAnchorHolder(entry, file)) definitions.set(entry.key, { path, file, entry })
    }
    byFile.set(file, { path, definitions })
  }
  return byFile.get(file)!.definitions
}

/** By key. The last file to define a flag wins, and a key that only holds YAML anchors is no flag. */
export const definitionsIn = (files: readonly NamedFile[]): ReadonlyMap<string, Definition> =>
  files.length === 1 ? definitionsOf(files[0]!) : new Map(files.flatMap((file) => [...definitionsOf(file)]))

export const isServed = ({ fate }: FlagEntry): boolean => fate === 'served' || fate === 'varies'
