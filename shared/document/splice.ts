/** Offsets count UTF-16 units; `end` is exclusive. */
export interface Range {
  readonly start: number
  readonly end: number
}

export interface Splice {
  readonly offset: number
  readonly length: number
  readonly text: string
}

/** Sets aside the side of each splice that the next does not need, so that a run in either order copies the text once. */
function splicing(text: string, splices: readonly Splice[], inverse?: Splice[]): string {
  let [before, open, after] = ['', text, '']
  for (const [at, { offset, length, text: inserted }] of splices.entries()) {
    if (offset < before.length || offset + length > before.length + open.length)
      [before, open, after] = ['', before + open + after, '']
    const start = offset - before.length
    const [head, tail] = [open.slice(0, start), open.slice(start + length)]
    inverse?.push({ offset, length: inserted.length, text: open.slice(start, start + length) })
    if ((splices[at + 1]?.offset ?? offset) < offset) [open, after] = [head, inserted + tail + after]
    else [before, open] = [before + head + inserted, tail]
  }
  return before + open + after
}

/** Splices apply one after another: each one's offset is in the text that the earlier ones left. */
export const applySplices = (text: string, splices: readonly Splice[]): string => splicing(text, splices)

/** The splices that turn `applySplices(text, splices)` back into `text`. */
export function invertSplices(text: string, splices: readonly Splice[]): Splice[] {
  const inverse: Splice[] = []
  splicing(text, splices, inverse)
  return inverse.reverse()
}

const isLowSurrogate = (unit: number): boolean => unit >= 0xdc00 && unit <= 0xdfff

/** The engine compares whole stretches far faster than we can step through them. */
const STRIDE = 4096

/** The one smallest splice from `before` to `after` that cuts neither a surrogate pair nor a CRLF in two. */
export function spliceBetween(before: string, after: string): Splice {
  const shorter = Math.min(before.length, after.length)
  let head = 0
  while (head + STRIDE <= shorter && before.slice(head, head + STRIDE) === after.slice(head, head + STRIDE))
    head += STRIDE
  while (head < shorter && before.charCodeAt(head) === after.charCodeAt(head)) head++
  const cutsAt = (text: string, at: number): boolean =>
    isLowSurrogate(text.charCodeAt(at)) || (text[at] === '\n' && text[at - 1] === '\r')
  if (head > 0 && (cutsAt(before, head) || cutsAt(after, head))) head--
  let tail = 0
  const strideAtTail = (text: string): string => text.slice(text.length - tail - STRIDE, text.length - tail)
  while (tail + STRIDE <= shorter - head && strideAtTail(before) === strideAtTail(after)) tail += STRIDE
  while (
    tail < shorter - head &&
    before.charCodeAt(before.length - 1 - tail) === after.charCodeAt(after.length - 1 - tail)
  ) {
    tail++
  }
  if (tail > 0 && (cutsAt(before, before.length - tail) || cutsAt(after, after.length - tail))) tail--
  return { offset: head, length: before.length - head - tail, text: after.slice(head, after.length - tail) }
}
