import { diffArrays } from 'diff'
import { type Splice, spliceBetween } from '../document/splice'

/** The diff is quadratic in the changed lines. Past this many, one wide splice serves as well. */
const MOST_CHANGED_LINES = 1000
/** Characters. A longer stretch is first cut in two at a landmark. */
const MOST_DIFFED = 4000
const LANDMARK_LENGTH = 120
const LANDMARK_TRIES = 24

const linesOf = (text: string): string[] => text.match(/[^\n]*\n|[^\n]+/g) ?? []

function onlyPlaceOf(part: string, text: string): number {
  const at = text.indexOf(part)
  return at >= 0 && text.includes(part, at + 1) ? -1 : at
}

/** Where a line starts in each text, near the middle of the first, with a stretch that both have just once. */
function landmarkOf(before: string, after: string): [number, number] | undefined {
  let at = before.indexOf('\n', before.length >> 1)
  for (let tries = 0; at >= 0 && tries < LANDMARK_TRIES; tries++) {
    const part = before.slice(at, at + LANDMARK_LENGTH)
    const other = onlyPlaceOf(part, before) < 0 || part.length < LANDMARK_LENGTH ? -1 : onlyPlaceOf(part, after)
    if (other >= 0) return [at + 1, other + 1]
    at = before.indexOf('\n', at + LANDMARK_LENGTH / 2)
  }
  return undefined
}

function addDiffed(splices: Splice[], before: string, after: string, start: number): boolean {
  const parts = diffArrays(linesOf(before), linesOf(after), { maxEditLength: MOST_CHANGED_LINES })
  let offset = start
  for (const part of parts ?? []) {
    const text = part.value.join('')
    if (part.removed) splices.push({ offset, length: text.length, text: '' })
    else if (part.added) {
      const replaced = splices.at(-1)?.offset === offset ? splices.pop()!.length : 0
      splices.push({ offset, length: replaced, text })
    }
    if (!part.removed) offset += text.length
  }
  return parts !== undefined
}

/**
 * Splices from `before` to `after` that leave the lines they have in common alone. Once there are `enough`, the rest is
 * covered by a few wide ones.
 */
export function lineSplices(before: string, after: string, enough = 500): Splice[] {
  const splices: Splice[] = []
  function add(from: string, to: string, offset: number): void {
    if (from === to) return
    const whole = spliceBetween(from, to)
    const start = whole.offset === 0 ? 0 : from.lastIndexOf('\n', whole.offset - 1) + 1
    const lineEnd = from.indexOf('\n', whole.offset + whole.length)
    const tail = lineEnd < 0 ? 0 : from.length - lineEnd - 1
    const [old, now] = [from.slice(start, from.length - tail), to.slice(start, to.length - tail)]
    const isLong = old.length + now.length > MOST_DIFFED
    const staysWhole = isLong && (splices.length >= enough || whole.length === 0 || whole.text === '')
    const landmark = isLong && !staysWhole && landmarkOf(old, now)
    if (landmark) {
      add(old.slice(0, landmark[0]), now.slice(0, landmark[1]), offset + start)
      add(old.slice(landmark[0]), now.slice(landmark[1]), offset + start + landmark[1])
    } else if (staysWhole || !addDiffed(splices, old, now, offset + start))
      splices.push({ ...whole, offset: offset + whole.offset })
  }
  add(before, after, 0)
  return splices
}
