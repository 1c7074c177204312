import type { Format } from '../flag-file'
import { followAlias, isCollection, isMergeKey, isNull, keyText } from '../syntax/tree'
import type { Collection, Node, Slot } from '../syntax/tree'
import { childShape, fieldLike, type Shape } from './shape'

const MAX_SIMPLE_KEYS = 12

/** A map's pair or a list's item as the relay sees it, after merge keys and repeats. */
export interface Member {
  /** Its step in a path: the field's proper name, the key, or the index. */
  readonly step: string | number
  readonly slot: Slot
  /** The slot's value, or what several slots of one name add up to. */
  readonly value: Node
  /** It comes through a merge key. */
  readonly inherited?: boolean
  /** Slots of the same name before it. */
  readonly earlier?: readonly Slot[]
}

/** The name by which the relay knows `key`, in a map of this shape. */
export function stepOfKey(key: string, shape: Shape, format: Format): string {
  return (shape.kind === 'record' && format !== 'yaml' && fieldLike(shape, key)) || key
}

/** JSON and TOML decode a repeated field on top of the earlier one. */
export function overlay(earlier: Node, later: Node, shape: Shape): Node {
  if (!isCollection(earlier) || !isCollection(later) || earlier.kind !== later.kind) return later
  if (shape.kind === 'list') {
    const slots = later.slots.map((slot, index) => {
      const below = earlier.slots[index]?.value
      return below ? { ...slot, value: isNull(slot.value) ? below : overlay(below, slot.value, shape.item) } : slot
    })
    return { ...later, slots }
  }
  return 'item' in shape || shape.kind === 'record' ? { ...later, slots: [...earlier.slots, ...later.slots] } : later
}

/** The maps that a merge key names, or undefined if it names anything else. */
export function mergeSources(slot: Slot): Collection[] | undefined {
  const nodes = slot.value.kind === 'list' ? slot.value.slots.map((item) => item.value) : [slot.value]
  const sources = nodes.map(followAlias)
  return sources.every((source) => source.kind === 'map') ? (sources as Collection[]) : undefined
}

function isTextKey(key: Node): boolean {
  const target = followAlias(key)
  const tag = target.properties?.tag
  return target.kind === 'scalar' && target.type === 'string' && (!tag || /^(!|!!str|!!merge)$/.test(tag))
}

export const hasNonTextKey = (map: Collection): boolean => map.slots.some(({ key }) => !isTextKey(key!))

/** A list or map as a key beside `<<`. The relay refuses a map with a repeated or unreadable key before it gets there. */
export function hasCrashingKey({ slots }: Collection): boolean {
  if (!slots.some(isMergeKey)) return false
  const keys = slots.map(({ key }) => followAlias(key!))
  const names = keys.map((key) => (key.kind === 'scalar' ? `scalar ${key.text}` : key.kind))
  const isUnreadable = keys.some((key) => key.kind === 'scalar' && key.type === 'invalid')
  return keys.some(isCollection) && !isUnreadable && new Set(names).size === names.length
}

/** In a map of names, an unquoted key such as `true` or `1` loses to the same key from a merge. */
const yieldsToMerge = ({ key }: Slot, shape: Shape): boolean => shape.kind === 'map' && !isTextKey(key!)

function listMembers(list: Collection, shape: Shape, format: Format): Member[] {
  const skipsEmpty = format === 'yaml' && shape.kind === 'list'
  const slots = skipsEmpty ? list.slots.filter((slot) => !isNull(slot.value)) : list.slots
  return slots.map((slot, step) => ({ step, slot, value: slot.value }))
}

/** The usual map, with a few distinct keys and no merge, needs no table of names. */
function simpleMembers({ slots }: Collection, shape: Shape, format: Format): Member[] | undefined {
  if (slots.length > MAX_SIMPLE_KEYS) return undefined
  const members: Member[] = []
  for (const slot of slots) {
    const step = stepOfKey(keyText(slot), shape, format)
    if (step === '<<') return undefined
    for (const other of members) if (other.step === step) return undefined
    members.push({ step, slot, value: slot.value })
  }
  return members
}

export function membersOf(collection: Collection, shape: Shape, format: Format): Member[] {
  if (collection.kind === 'list') return listMembers(collection, shape, format)
  const simple = simpleMembers(collection, shape, format)
  if (simple) return simple
  const members = new Map<string | number, Member>()
  for (const slot of collection.slots) {
    if (format === 'yaml' && isMergeKey(slot)) {
      for (const member of (mergeSources(slot) ?? []).flatMap((source) => membersOf(source, shape, format))) {
        const own = members.get(member.step)
        const wins = !own || (!own.inherited && yieldsToMerge(own.slot, shape))
        if (wins && member.step !== '<<') members.set(member.step, { ...member, inherited: true })
      }
      continue
    }
    const step = stepOfKey(keyText(slot), shape, format)
    const before = members.get(step)
    if (before?.inherited && yieldsToMerge(slot, shape)) continue
    if (!before || before.inherited) members.set(step, { step, slot, value: slot.value })
    else {
      const overlays = format !== 'yaml' && shape.kind === 'record'
      const value = overlays ? overlay(before.value, slot.value, childShape(shape, step)) : slot.value
      const earlier = (before.earlier ?? []) as Slot[]
      earlier.push(before.slot)
      members.set(step, { step, slot, value, earlier })
    }
  }
  return [...members.values()]
}

/** A long collection is searched once for each of its problems, so its members are kept for as long as it is. */
const indexes = new WeakMap<Collection, { shape: Shape; byStep: ReadonlyMap<string | number, Member> }>()

export function findMember(node: Node, step: string | number, shape: Shape, format: Format): Member | undefined {
  const collection = followAlias(node)
  if (!isCollection(collection)) return undefined
  const wanted = collection.kind === 'map' ? stepOfKey(String(step), shape, format) : step
  if (collection.slots.length <= MAX_SIMPLE_KEYS) {
    return membersOf(collection, shape, format).find((member) => member.step === wanted)
  }
  let index = indexes.get(collection)
  if (index?.shape !== shape) {
    const byStep = new Map(membersOf(collection, shape, format).map((member) => [member.step, member]))
    indexes.set(collection, (index = { shape, byStep }))
  }
  return index.byStep.get(wanted)
}
