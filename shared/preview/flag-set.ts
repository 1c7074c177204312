import { cannotCheck, isPastLimits } from '../document/file-faults'
import type { FlagFile } from '../document/flag-file'
import { lineStarts, positionIn } from '../document/lines'
import type { Flag } from '../flags/flag'
import { servedFlags } from '../flags/read-back'
import { compareCodePoints } from '../query/code-points'

/** What a relay holds once it has loaded an environment. */
export interface FlagSet {
  /** In the order of their keys. */
  readonly flags: ReadonlyMap<string, Flag>
  /** Flags whose metadata has no JSON form. */
  readonly unservable: ReadonlySet<string>
}

export const NO_FLAGS: FlagSet = { flags: new Map(), unservable: new Set() }

/** A request that the relay itself answers with a server error. */
export class RelayFails extends Error {
  constructor(cause: string) {
    super(`The relay would fail this request too: ${cause}.`)
  }
}

export function assertServable({ unservable }: FlagSet, keys: Iterable<string>): void {
  for (const key of keys) {
    if (unservable.has(key)) throw new RelayFails(`the metadata of “${key}” cannot be written as JSON`)
  }
}

/** The last file to define a flag wins, even with a version that the relay drops. */
export function flagSetOf(files: readonly FlagFile[]): FlagSet {
  const flags = new Map<string, Flag>()
  const unservable = new Set<string>()
  for (const file of files) {
    for (const { key, unservableMetadata } of file.entries) {
      flags.delete(key)
      if (unservableMetadata.length > 0) unservable.add(key)
      else unservable.delete(key)
    }
    for (const [key, flag] of servedFlags(file)) flags.set(key, flag)
  }
  return {
    flags: new Map([...flags].sort(([a], [b]) => compareCodePoints(a, b))),
    unservable: new Set([...unservable].filter((key) => flags.has(key))),
  }
}

/** Why the relay would not load this file, in sentences. Undefined if it would. */
export function refusalOf(path: string, file: FlagFile): string | undefined {
  if (file.outcome !== 'rejected' && file.outcome !== 'crashed') return undefined
  const verdict = isPastLimits(file)
    ? `${cannotCheck(path)}.`
    : `The relay would ${file.outcome === 'crashed' ? 'crash on' : 'refuse'} ${path}.`
  const fault = file.faults.find(({ severity = 'error' }) => severity === 'error')
  if (fault) return `${verdict} Line ${positionIn(lineStarts(file.text), fault.range.start).line}: ${fault.message}`
  const entry = file.entries.find(({ fate }) => fate === 'rejects-file' || fate === 'crashes-relay')
  return entry ? `${verdict} The fault is in “${entry.key}”.` : verdict
}
