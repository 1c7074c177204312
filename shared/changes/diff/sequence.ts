import { diffArrays } from 'diff'

/** Items `start` to `end` of the base become `added`. */
export interface Hunk {
  readonly start: number
  readonly end: number
  readonly added: readonly string[]
}

/** A stretch that differs by more items than this counts as replaced, as the diff is quadratic. */
const MOST_CHANGED_ITEMS = 500

/** The indexes of the longest rising run. Negative numbers take no part. */
export function longestRise(numbers: readonly number[]): number[] {
  const tails: number[] = []
  const previous = new Int32Array(numbers.length)
  numbers.forEach((number, at) => {
    if (number < 0) return
    let length = tails.length
    for (let step = 1 << (31 - Math.clz32(length)); step > 0; step >>= 1) {
      if (length >= step && numbers[tails[length - step]!]! > number) length -= step
    }
    previous[at] = tails[length - 1] ?? -1
    tails[length] = at
  })
  const run: number[] = []
  for (let at = tails.at(-1) ?? -1; at >= 0; at = previous[at]!) run.push(at)
  return run.reverse()
}

function plainHunks(base: readonly string[], side: readonly string[], offset: number): Hunk[] {
  if (sameItems(base, side)) return []
  const parts = base.length && side.length && diffArrays([...base], [...side], { maxEditLength: MOST_CHANGED_ITEMS })
  if (!parts) return [{ start: offset, end: offset + base.length, added: side }]
  const hunks: Hunk[] = []
  let at = offset
  for (const { added, removed, value } of parts) {
    const end = added ? at : at + value.length
    if (added || removed) {
      const open = hunks.at(-1)?.end === at ? hunks.pop()! : { start: at, added: [] }
      hunks.push({ start: open.start, end, added: added ? value : open.added })
    }
    at = end
  }
  return hunks
}

export const sameItems = <Item>(a: readonly Item[], b: readonly Item[]): boolean =>
  a.length === b.length && a.every((item, at) => item === b[at])

/** What turns `base` into `side`. Landmarks occur once in each, and are lined up before anything else. */
export function hunksOf(
  base: readonly string[],
  side: readonly string[],
  isLandmark: (item: string) => boolean = () => false,
): Hunk[] {
  const shorter = Math.min(base.length, side.length)
  // The last items are paired first, so that whatever is added at the end is found at the same place.
  let [head, tail] = [0, shorter > 0 && base.at(-1) === side.at(-1) ? 1 : 0]
  while (head + tail < shorter && base[head] === side[head]) head++
  while (head + tail < shorter && base[base.length - 1 - tail] === side[side.length - 1 - tail]) tail++
  const [old, now] = [base.slice(head, base.length - tail), side.slice(head, side.length - tail)]
  const places = new Map<string, number>()
  now.forEach((item, at) => isLandmark(item) && places.set(item, at))
  const targets = old.map((item) => places.get(item) ?? -1)
  const hunks: Hunk[] = []
  let [from, to] = [0, 0]
  for (const at of [...longestRise(targets), old.length]) {
    const target = targets[at] ?? now.length
    if (at - from !== target - to || at - from > 1 || (at > from && old[from] !== now[to])) {
      for (const hunk of plainHunks(old.slice(from, at), now.slice(to, target), head + from)) hunks.push(hunk)
    }
    ;[from, to] = [at + 1, target + 1]
  }
  return hunks
}

/** `hunks` are in order, and do not overlap. */
export function withHunks(base: readonly string[], hunks: readonly Hunk[]): string[] {
  const parts = hunks.flatMap((hunk, at) => [base.slice(hunks[at - 1]?.end ?? 0, hunk.start), hunk.added])
  return [...parts, base.slice(hunks.at(-1)?.end ?? 0)].flat()
}

/**
 * Three ways with no conflicts: what either side removed goes, and what both added at one place is there once, ours
 * first. An item that both moved can be there twice.
 */
export function weave(
  base: readonly string[],
  ours: readonly string[],
  theirs: readonly string[],
  isLandmark?: (item: string) => boolean,
): string[] {
  const removed = new Uint8Array(base.length)
  const [mine, others] = [ours, theirs].map((side) => {
    const hunks = hunksOf(base, side, isLandmark)
    for (const { start, end } of hunks) removed.fill(1, start, end)
    return new Map(hunks.map(({ start, added }) => [start, added]))
  })
  const result: (readonly string[])[] = []
  for (let at = 0; at <= base.length; at++) {
    const [first, second] = [mine!.get(at), others!.get(at)]
    if (first || second) result.push(joined(first ?? [], second ?? [], isLandmark))
    if (at < base.length && !removed[at]) result.push([base[at]!])
  }
  return result.flat()
}

/** Blank items set apart what is added, so each side keeps its own. */
function joined(ours: readonly string[], theirs: readonly string[], isLandmark?: (item: string) => boolean): string[] {
  const known = new Set(ours)
  const isNew = (item: string): boolean => !known.has(item)
  if (!theirs.some(isNew)) return [...ours]
  if (theirs.every((item) => isNew(item) || item.trim() === '')) return [...ours, ...theirs]
  return withHunks(
    ours,
    hunksOf(ours, theirs, isLandmark).map((hunk) => ({ ...hunk, start: hunk.end })),
  )
}

/** By lines, lined up on those that occur once in each text. */
export function lineHunks(base: readonly string[], side: readonly string[]): Hunk[] {
  const counts = new Map<string, number>()
  for (const line of base) counts.set(line, (counts.get(line) ?? 0) + 2)
  for (const line of side) counts.set(line, (counts.get(line) ?? 0) + 3)
  return hunksOf(base, side, (line) => counts.get(line) === 5)
}

/** The same edits, with lines that replace as many others taken one by one. */
export const lineByLine = (hunks: readonly Hunk[]): Hunk[] =>
  hunks.flatMap((hunk) =>
    hunk.added.length === hunk.end - hunk.start
      ? hunk.added.map((line, at) => ({ start: hunk.start + at, end: hunk.start + at + 1, added: [line] }))
      : [hunk],
  )

/** The side that changed it; ours if both did. */
export const changedOf = <T>(base: T, ours: T, theirs: T): T => (ours === base ? theirs : ours)

/** Adds the items that only `other` has, each after the one that it follows there. Items occur once in each. */
export function withAbsent(items: readonly string[], other: readonly string[]): string[] {
  const known = new Set(items)
  const followers = new Map<string | undefined, string[]>()
  let last: string | undefined
  for (const item of other) {
    if (known.has(item)) last = item
    else if (!followers.get(last)?.push(item)) followers.set(last, [item])
  }
  return [...(followers.get(undefined) ?? []), ...items.flatMap((item) => [item, ...(followers.get(item) ?? [])])]
}
