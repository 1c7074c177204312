import { isRawList, isRawMap, sameRaw, type Raw, type RawMap } from '../../document/raw-value'
import { QUERY_SOURCE } from '../../flags/flag'
import { ORDER } from '../diff/comparison'
import type { Address, Outline } from '../diff/outline'
import { keysOf, mapAt, QUERY_FIELDS, SERVE_FIELDS } from '../diff/raw-parts'
import { sameItems, weave, withAbsent } from '../diff/sequence'
import type { Choice } from './conflict'
import { mergeLink, type SideCohorts } from './merge-link'
import { mergeQuery, mergeValues } from './merge-query'

/** Chooses between the two sides' values of these fields of the part at `parent`. */
export type Decide = (parent: Address, fields: readonly string[]) => Choice

type Three<T> = readonly [base: T, ours: T, theirs: T]

const map3 = <T, U>(three: Three<T>, change: (one: T) => U): Three<U> => [
  change(three[0]),
  change(three[1]),
  change(three[2]),
]

function isRule(address: Address): boolean {
  const [field, ...rest] = address[0] === 'scheduledRollout' ? address.slice(2) : address
  return (field === 'targeting' && rest.length === 1) || (field === 'defaultRule' && rest.length === 0)
}

const isTextList = (raw: Raw | undefined): raw is readonly string[] =>
  isRawList(raw) && raw.every((item) => typeof item === 'string')

const allDiffer = ([base, ours, theirs]: Three<Raw | undefined>): boolean =>
  !sameRaw(ours, theirs) && !sameRaw(base, ours) && !sameRaw(base, theirs)

const fieldsOf = (part: RawMap, fields: readonly string[]): RawMap =>
  new Map([...part].filter(([field]) => fields.includes(field)))

/** Whether each pair of rules that either side swapped is swapped in `order`, and no other pair. */
function honoursBoth(order: readonly string[], sides: Three<readonly string[]>): boolean {
  const [base, ours, theirs] = map3(sides, (ids) => new Map(ids.map((id, at) => [id, at])))
  const shared = order.filter((id) => base.has(id) && ours.has(id) && theirs.has(id))
  const isRising = (places: typeof base): boolean =>
    shared.every((id, at) => at === 0 || places.get(shared[at - 1]!)! < places.get(id)!)
  const inBase = (ids: readonly string[]): string[] =>
    ids.filter((id) => base.has(id) && ours.has(id) && theirs.has(id))
  if (sameItems(inBase(sides[0]), inBase(sides[1]))) return isRising(theirs)
  if (sameItems(inBase(sides[0]), inBase(sides[2]))) return isRising(ours)
  return shared.every((first, at) =>
    shared.slice(at + 1).every((second) => {
      const [old, mine, others] = map3([base, ours, theirs], (places) => places.get(first)! < places.get(second)!)
      return old ? mine && others : mine || others
    }),
  )
}

class OutlineMerge {
  constructor(
    private readonly decide: Decide,
    private readonly cohorts: SideCohorts | undefined,
  ) {}

  map(address: Address, parts: Three<RawMap>): RawMap {
    const settled = isRule(address) ? this.ruleGroups(address, parts) : new Map<string, RawMap>()
    const merged = new Map<string, Raw>()
    for (const key of keysOf(parts[1], parts[2])) {
      const values = map3(parts, (part) => part.get(key))
      const value = settled.has(key) ? settled.get(key)!.get(key) : this.value(address, key, values)
      if (value !== undefined) merged.set(key, value)
    }
    return new Map(this.order(address, parts, merged).map((key) => [key, merged.get(key)!]))
  }

  /** Fields that only make sense together come from one side together. */
  private ruleGroups(address: Address, rules: Three<RawMap>): Map<string, RawMap> {
    const settled = new Map<string, RawMap>()
    const settle = (fields: readonly string[], merge?: typeof mergeLink): void => {
      if (!allDiffer(map3(rules, (rule) => fieldsOf(rule, fields)))) return
      const winner = merge?.(rules, this.cohorts) ?? rules[this.decide(address, fields) === 'ours' ? 1 : 2]
      for (const field of fields) settled.set(field, winner)
    }
    const modes = rules.map((rule) => SERVE_FIELDS.findLast((field) => rule.has(field)))
    if (new Set(modes).size > 1) settle(SERVE_FIELDS)
    if (rules.some((rule) => rule.has(QUERY_SOURCE))) settle(QUERY_FIELDS, mergeLink)
    return settled
  }

  private value(parent: Address, key: string, values: Three<Raw | undefined>): Raw | undefined {
    const [base, ours, theirs] = values
    const address = [...parent, key]
    const isWeights = key === 'percentage' && isRule(parent)
    const isNewItem = base === undefined && (isRule(address) ? key !== 'defaultRule' : address[0] === 'variations')
    if (isRawMap(ours) && isRawMap(theirs) && (base === undefined || isRawMap(base)) && !isWeights && !isNewItem) {
      return this.map(address, [mapAt(base), ours, theirs])
    }
    if (!allDiffer(values)) return sameRaw(base, ours) ? theirs : ours
    if (key === 'query' && isRule(parent) && values.every((value) => typeof value === 'string')) {
      const query = mergeQuery(...(values as Three<string>))
      if (query !== undefined) return query
    }
    if (
      address[0] === 'metadata' &&
      isTextList(ours) &&
      isTextList(theirs) &&
      (base === undefined || isTextList(base))
    ) {
      return mergeValues(base ?? [], ours, theirs)
    }
    return this.decide(parent, [key]) === 'ours' ? ours : theirs
  }

  private order(address: Address, parts: Three<RawMap>, merged: RawMap): string[] {
    const sides = map3(parts, (part) => [...part.keys()])
    const [, ours, theirs] = sides
    const completed = (ids: readonly string[]): string[] =>
      withAbsent(withAbsent([...new Set(ids)], ours), theirs).filter((id) => merged.has(id))
    const order = completed(weave(...sides, () => true))
    if (address.length !== 1 || address[0] !== 'targeting') return order
    const sound = [order, completed(ours), completed(theirs)].find((ids) => honoursBoth(ids, sides))
    return sound ?? completed(this.decide(address, [ORDER]) === 'ours' ? ours : theirs)
  }
}

export const mergeOutlines = (
  base: Outline,
  ours: Outline,
  theirs: Outline,
  decide: Decide,
  cohorts?: SideCohorts,
): Outline => new OutlineMerge(decide, cohorts).map([], [base, ours, theirs])
