import type { FlagDifference, RelayVerdict } from '@shared/contract/relay'
import { listed } from '../publish/progress'
import type { Relay } from './address'
import { readFlagsBack, refreshRelay, servesFlags, type ReadBack } from './client'
import { differences, type Expectation } from './compare'
import { explain, isPassing, type Failure } from './failure'

export interface Target {
  readonly relay: Relay
  readonly expected: Expectation
}

export interface Refresh {
  /** `polls` is a relay that cannot be refreshed by us, and loads changes by itself. */
  readonly result: 'reloaded' | 'refused' | 'polls' | 'failed'
  readonly detail: string
  readonly failure?: Failure
}

export interface Inspection {
  readonly verdict: RelayVerdict
  /** Asking again cannot change it. */
  readonly final: boolean
  readonly served?: ReadBack
  readonly failure?: Failure
}

export async function refresh(relay: Relay): Promise<Refresh> {
  const { url, key } = relay
  const reply = await refreshRelay(relay)
  if ('refreshed' in reply) {
    if (reply.refreshed) return { result: 'reloaded', detail: `${url} reloaded its flags.` }
    const detail = `${url} could not load the flags, and still serves the old ones. One of its files is faulty or out of its reach; only its log says which.`
    return { result: 'refused', detail }
  }
  if (reply.failure === 'key' && !key) {
    const detail = `${url} cannot be refreshed without an admin key, so it will load changes when it next looks.`
    return { result: 'polls', detail, failure: reply }
  }
  const advice =
    reply.failure === 'key' ? 'A refresh needs one of its admin keys: enter that in the settings.' : reply.advice
  return { result: 'failed', detail: explain(url, { ...reply, advice }), failure: reply }
}

type Judgement = readonly [outcome: RelayVerdict['outcome'], words: string, final: boolean]

function judge(expected: Expectation, served: ReadBack, found: readonly FlagDifference[], last?: Refresh): Judgement {
  const keysThatAre = (...hows: FlagDifference['how'][]): string[] =>
    found.filter(({ how }) => hows.includes(how)).map(({ key }) => key)
  const changed = new Set(expected.changed)
  const [missing, invalid, unreadable] = [keysThatAre('missing'), keysThatAre('invalid'), keysThatAre('unreadable')]
  const stale = keysThatAre('changed', 'missing', 'not-removed')
  if (stale.length > 0) {
    if (last?.result === 'refused')
      return [
        'refused',
        `refused to load the flags, so it does not serve ${listed(stale)} as published. Its log says why.`,
        false,
      ]
    if (served.neverLoaded) return ['refused', 'has never managed to load its flags. Its log says why.', false]
    const differing = new Set(found.map(({ key }) => key))
    const hasLoaded = expected.changed.some((key) => expected.homes.has(key) && !differing.has(key))
    if (hasLoaded && missing.length === stale.length)
      return ['dropped', `has loaded your other changes, and leaves out ${listed(missing)}. Its log says why.`, false]
    return ['not-yet', `does not yet serve ${listed(stale)} as published.`, false]
  }
  if (invalid.some((key) => changed.has(key)))
    return [
      'dropped',
      `leaves out ${listed(invalid)} as invalid, so the change is not all live. Mend that and publish again.`,
      true,
    ]
  const noJson = `cannot read back ${listed(unreadable)}, whose metadata has no JSON form`
  if (unreadable.some((key) => changed.has(key)))
    return ['unknown', `${noJson}. Apps that ask for all flags get an error too. Mend that and publish again.`, true]
  const apart = invalid.length > 0 ? `, apart from ${listed(invalid)}, which it leaves out as invalid` : ''
  return ['live', `serves the flags as published${apart}.${unreadable.length > 0 ? ` It ${noJson}.` : ''}`, true]
}

async function judgeFailure(relay: Relay, failure: Failure): Promise<Judgement> {
  if (failure.failure === 'no-route' && (await servesFlags(relay)))
    return ['too-old', 'is too old to confirm what it serves. Relays can do that from version 1.45.', true]
  const words = `${failure.reason}, so Flagwright cannot tell what it serves. ${failure.advice}`
  return ['unknown', words, !isPassing(failure)]
}

/** Reads the flags back and compares them. `last` is the refresh just before, and `earlier` saves a download. */
export async function inspect({ relay, expected }: Target, last?: Refresh, earlier?: ReadBack): Promise<Inspection> {
  const served = await readFlagsBack(relay, [...expected.flags.keys()], expected.unservable, earlier)
  const reading = 'failure' in served ? { failure: served } : { served }
  const conclude = (
    [outcome, words, final]: Judgement,
    found: FlagDifference[] = [],
    others: string[] = [],
  ): Inspection => {
    const also =
      outcome === 'live' && others.length > 0 ? ` It also serves ${listed(others)}, which these files do not hold.` : ''
    const verdict = { url: relay.url, outcome, detail: `${relay.url} ${words}${also}`, differences: found, others }
    return { verdict, final, ...reading }
  }
  if (expected.refusedFile?.isPastLimits)
    return conclude([
      'unknown',
      `cannot be checked, as ${expected.refusedFile.path} is past Flagwright’s limits.`,
      true,
    ])
  if (expected.refusedFile) {
    const words = `cannot load ${expected.refusedFile.path}, and keeps the flags that it had. Mend the file’s errors and publish again.`
    return conclude(['refused', words, true])
  }
  if ('failure' in served) return conclude(await judgeFailure(relay, served))
  const found = differences(expected, served)
  const others = Object.keys(served.flags).filter((key) => !expected.flags.has(key))
  return conclude(judge(expected, served, found, last), found, others)
}
