import type { FlagDifference } from '@shared/contract/relay'
import { isPastLimits } from '@shared/document/file-faults'
import type { FlagFile, Source } from '@shared/document/flag-file'
import { rangeOfPath } from '@shared/document/locate'
import { readFlagFile } from '@shared/document/read'
import type { Path, Value } from '@shared/flags/flag'
import { sameValue } from '@shared/flags/json'
import { readBack, servedFlags } from '@shared/flags/read-back'
import type { ReadBack } from './client'
import { fieldOf, isFields } from './fields'
import { settled } from './overwrites'

/** What a relay should hold once it has loaded an environment. It may have other flags too, from other sources. */
export interface Expectation {
  /** Each flag's read-back; undefined for one that must be absent. */
  readonly flags: ReadonlyMap<string, Value | undefined>
  /** The file whose version of each flag wins. */
  readonly homes: ReadonlyMap<string, FlagFile>
  /** Flags in the files that the relay drops, always or on some loads. */
  readonly dropped: readonly string[]
  /** Flags that the relay loads, and cannot read back. */
  readonly unservable: readonly string[]
  /** Flags that the publish added, edited or removed. */
  readonly changed: readonly string[]
  /** A file that the relay cannot load, which holds back all the others. */
  readonly refusedFile: { readonly path: string; readonly isPastLimits: boolean } | null
}

/** A `changed` flag that is in none of the files has been removed. */
export function expectationOf(files: ReadonlyMap<string, Source>, changed: readonly string[]): Expectation {
  const flags = new Map<string, Value | undefined>(changed.map((key) => [key, undefined]))
  const homes = new Map<string, FlagFile>()
  let refusedFile: Expectation['refusedFile'] = null
  for (const [path, source] of files) {
    const file = readFlagFile(source)
    if (file.outcome === 'rejected' || file.outcome === 'crashed')
      refusedFile ??= { path, isPastLimits: isPastLimits(file) }
    const served = servedFlags(file)
    for (const { key } of file.entries) {
      const flag = served.get(key)
      flags.set(key, flag && readBack(flag))
      homes.set(key, file)
    }
  }
  const entries = [...homes].map(([key, file]) => file.entry(key)!)
  const dropped = entries.filter(({ fate }) => fate !== 'served').map(({ key }) => key)
  const unservable = entries.filter((entry) => entry.unservableMetadata.length > 0).map(({ key }) => key)
  return { flags, homes, dropped, unservable, changed, refusedFile }
}

function hasNoZone(file: FlagFile | undefined, path: Path): boolean {
  if ((file?.embedded?.format ?? file?.format) !== 'toml') return false
  const { start, end } = rangeOfPath(file!, path)
  const written = file!.text.slice(start, end)
  return /\d$/.test(written) && !/:\d\d(\.\d+)?[+-]\d\d:\d\d$/.test(written)
}

/** Takes our spelling wherever the relay's stands for the same: a long float's digits, or a date in its own zone. */
function respelt(theirs: Value, ours: Value | undefined, file: FlagFile | undefined, path: Path): Value {
  if (typeof theirs === 'bigint' && ours === Number(theirs)) return ours
  if (typeof theirs === 'string' && theirs !== ours && theirs.replace(/[+-]\d\d:\d\d$/, 'Z') === ours) {
    return hasNoZone(file, path) ? ours : theirs
  }
  if (Array.isArray(theirs) && Array.isArray(ours)) {
    return theirs.map((item: Value, at) => respelt(item, ours[at], file, [...path, at]))
  }
  if (!isFields(theirs) || !isFields(ours)) return theirs
  return Object.fromEntries(
    Object.entries(theirs).map(([name, value]) => [name, respelt(value, fieldOf(ours, name), file, [...path, name])]),
  )
}

/** The relay's version of a flag and the published one, without what only seems to differ. */
export function bothVersions(
  expected: Expectation,
  { flags }: Pick<ReadBack, 'flags'>,
  key: string,
  now: number,
): [theirs: Value | undefined, ours: Value | undefined] {
  const [theirs, ours] = [fieldOf(flags, key), expected.flags.get(key)]
  if (theirs === undefined || sameValue(theirs, ours)) return [theirs, ours]
  const settledOurs = settled(ours, now)
  return [respelt(settled(theirs, now)!, settledOurs, expected.homes.get(key), [key]), settledOurs]
}

/** The flags that the relay does not serve as the files have them. */
export function differences(
  expected: Expectation,
  served: Pick<ReadBack, 'flags' | 'unreadable'>,
  now = Date.now(),
): FlagDifference[] {
  const dropped = new Set(expected.dropped)
  function howItDiffers(key: string): FlagDifference['how'] | undefined {
    const stale = expected.homes.has(key) ? 'changed' : 'not-removed'
    if (served.unreadable.includes(key)) return expected.unservable.includes(key) ? 'unreadable' : stale
    const [theirs, ours] = bothVersions(expected, served, key, now)
    if (theirs !== undefined) return sameValue(theirs, ours) ? undefined : stale
    return dropped.has(key) ? 'invalid' : ours === undefined ? undefined : 'missing'
  }
  return [...expected.flags.keys()].flatMap((key) => {
    const how = howItDiffers(key)
    return how ? [{ key, how }] : []
  })
}
