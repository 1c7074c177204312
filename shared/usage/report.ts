import type { FlagEntry, FlagFile } from '../document/flag-file'
import type { Flag } from '../flags/flag'
import { stateAt } from '../rollout/stages'
import { finish, mapping, type Work } from '../work'
import { countsOf, type Counts, sum } from './counts'
import { DAY, ERROR } from './evaluation'
import type { FlagTally } from './flag-tally'
import { type Evidence, isPermanent, isTracked, STALE_AFTER_DAYS, type StaleReason, staleReasons } from './stale'
import type { Tally } from './tally'

export interface FlagUsage {
  readonly key: string
  /** Undefined for a flag that apps ask for, but that does not exist. */
  readonly entry: FlagEntry | undefined
  readonly tally: FlagTally | undefined
  readonly counts: Counts
  /** Errors included. */
  readonly evaluations: number
  readonly errors: number
  readonly tracked: boolean
  readonly permanent: boolean
  /** Also for a permanent flag, which is not stale whatever they say. */
  readonly reasons: readonly StaleReason[]
}

export interface Coverage {
  readonly evaluations: number
  readonly days: number
  /** The first and last evaluation, in seconds. */
  readonly span: readonly [number, number] | undefined
}

export const isStale = ({ permanent, reasons }: FlagUsage): boolean => !permanent && reasons.length > 0

export const isServed = (entry: FlagEntry | undefined): entry is FlagEntry =>
  entry?.fate === 'served' || entry?.fate === 'varies'

/** The last file to define a flag wins. */
export const entriesOf = (files: readonly FlagFile[]): Map<string, FlagEntry> =>
  new Map(files.flatMap(({ entries }) => entries.map((entry) => [entry.key, entry] as const)))

export const variationsOf = (flag: Flag): string[] => [...(stateAt(flag, Infinity).variations?.keys() ?? [])]

export const namesOf = (entries: ReadonlyMap<string, FlagEntry>): Map<string, string[]> =>
  new Map([...entries].map(([key, { flag }]) => [key, variationsOf(flag)]))

export function coverageOf({ flags, days, unlisted }: Tally): Coverage {
  let [first, last, evaluations] = [Infinity, 0, unlisted]
  for (const flag of flags.values()) {
    first = Math.min(first, flag.first)
    last = Math.max(last, flag.last)
    evaluations += sum(countsOf(flag).values())
  }
  return { evaluations, days: days.size, span: flags.size > 0 ? [first, last] : undefined }
}

export function evidenceOf({ days }: Tally, nowMs: number, afterDays = STALE_AFTER_DAYS): Evidence {
  // One device with a clock that runs ahead must not make every flag look forgotten.
  const past = [...days].filter((day) => day * DAY * 1000 <= nowMs)
  return { nowMs, afterDays, days: past.length, newest: Math.max(0, ...past) * DAY }
}

export function usageOf(key: string, entry: FlagEntry | undefined, { flags }: Tally, evidence: Evidence): FlagUsage {
  const tally = flags.get(key)
  const counts = countsOf(tally)
  return {
    key,
    entry,
    tally,
    counts,
    evaluations: sum(counts.values()),
    errors: counts.get(ERROR) ?? 0,
    tracked: !entry || isTracked(entry.flag, evidence.nowMs),
    permanent: entry !== undefined && isPermanent(entry.flag),
    reasons: isServed(entry) ? staleReasons(entry.flag, tally, evidence) : [],
  }
}

/** Every flag that exists or was asked for. */
export function reportingUsage(
  entries: ReadonlyMap<string, FlagEntry>,
  tally: Tally,
  evidence: Evidence,
): Work<FlagUsage[]> {
  const keys = [...new Set([...entries.keys(), ...tally.flags.keys()])]
  return mapping(keys, (key) => usageOf(key, entries.get(key), tally, evidence))
}

export const usageReport = (entries: ReadonlyMap<string, FlagEntry>, tally: Tally, evidence: Evidence): FlagUsage[] =>
  finish(reportingUsage(entries, tally, evidence))
