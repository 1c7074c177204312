import type { FlagEntry } from '../document/flag-file'
import { nameSorter } from '../flags/by-name'
import { mapping, type Work } from '../work'
import { type Definition, definitionsIn, type Side } from './definitions'
import { partsOf } from './parts'

export type Status = 'different' | 'missing' | 'same'

export interface Compared {
  readonly key: string
  readonly source: Definition | undefined
  readonly target: Definition | undefined
  readonly status: Status
}

/** An edit leaves every other entry the same object, so only the edited flag is compared again. */
const known = new WeakMap<FlagEntry, { other: FlagEntry; status: Status }>()

function statusOf(source: FlagEntry | undefined, target: FlagEntry | undefined): Status {
  if (!source || !target) return 'missing'
  if (source === target) return 'same'
  if (known.get(source)?.other !== target) {
    known.set(source, { other: target, status: partsOf(source, target, 0).length > 0 ? 'different' : 'same' })
  }
  return known.get(source)!.status
}

const sorted = nameSorter()

/** Does the slow part of `compareSides` beforehand. */
export function* comparingAhead(from: Side, to: Side): Work<unknown> {
  const [sources, targets] = [definitionsIn(from.files), definitionsIn(to.files)]
  yield 0
  const keys = sorted(new Set([...sources.keys(), ...targets.keys()]))
  return yield* mapping(keys, (key) => statusOf(sources.get(key)?.entry, targets.get(key)?.entry))
}

/** Every flag of either side, by key. */
export function compareSides(from: Side, to: Side): Compared[] {
  const [sources, targets] = [definitionsIn(from.files), definitionsIn(to.files)]
  return sorted(new Set([...sources.keys(), ...targets.keys()])).map((key) => {
    const [source, target] = [sources.get(key), targets.get(key)]
    return { key, source, target, status: statusOf(source?.entry, target?.entry) }
  })
}
