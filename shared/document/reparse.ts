import { ITEMS_PER_PAUSE, type Work } from '../work'
import type { Source } from './flag-file'
import { indexAt } from './lines'
import { decodePiece, definesAnchor, FileTotal, hasRepeatedKey, type Piece, type Pieces } from './pieces'
import type { Splice } from './splice'
import { openReader } from './syntax/open'
import type { ParsedPiece, Reader } from './syntax/reader'
import { SyntaxFault } from './syntax/tree'

/** How many units at each end of a text are as they were. */
export interface Untouched {
  readonly head: number
  readonly tail: number
}

export function untouchedBy(splices: readonly Splice[], textLength: number, before?: Untouched): Untouched {
  let { head, tail } = before ?? { head: textLength, tail: textLength }
  let length = textLength
  for (const splice of splices) {
    head = Math.min(head, splice.offset)
    tail = Math.min(tail, Math.max(0, length - splice.offset - splice.length))
    length += splice.text.length - splice.length
  }
  return { head, tail }
}

export interface Parsed {
  readonly text: string
  readonly pieces: Pieces
  /** The last piece of each key. */
  readonly index: ReadonlyMap<string, number>
}

/** The limits on aliases are for the whole file, so a change that may add many calls for a full read. */
const MAX_LINKED_PIECES = 20
const ALIAS_FAULTS = new Set(['unknown-alias', 'too-many-aliases'])

/** Undefined also where only a full read can judge an alias. */
export function parsePiece(reader: Reader, offset: number): ParsedPiece | undefined {
  try {
    return reader.piece(offset)
  } catch (error) {
    if (error instanceof SyntaxFault && ALIAS_FAULTS.has(error.code)) return undefined
    throw error
  }
}

/** Parses the pieces before index `end` that define anchors, so that the reader knows them. */
export function learnAnchors(reader: Reader, { list, starts }: Pieces, end: number): boolean {
  return list.every((piece, at) => at >= end || !definesAnchor(piece) || parsePiece(reader, starts[at]!))
}

function sameAnchors(before: readonly Piece[], after: readonly Piece[]): boolean {
  const [a, b] = [before.filter(definesAnchor), after.filter(definesAnchor)]
  return a.length === b.length && a.every((piece, index) => piece === b[index])
}

function* reparseStretch(
  source: Source,
  old: Parsed,
  { head, tail }: Untouched,
  withAnchors: boolean,
): Work<Pieces | undefined> {
  const { text, format } = source
  const { list, starts } = old.pieces
  const reader = openReader(text, format)
  const first = reader.firstPiece()
  if (first === undefined) return undefined
  if (head <= starts[0]! && /^%/m.test(`${text.slice(0, first)}\n${old.text.slice(0, starts[0])}`)) return undefined

  const shift = text.length - old.text.length
  // Where a piece ends depends on how the next one starts.
  const from = Math.max(0, indexAt(starts, head) - 1)
  if (withAnchors && !learnAnchors(reader, old.pieces, from)) return undefined
  const fresh: Piece[] = []
  const freshStarts: number[] = []
  const total = new FileTotal()
  let linkedAllowed = withAnchors ? MAX_LINKED_PIECES : 0
  let at = from === 0 ? first : starts[from]!
  let expected = from
  let resume = list.length
  while (at < text.length) {
    const aligned = at >= text.length - tail ? indexAt(starts, at - shift) : -1
    if (aligned >= from && starts[aligned] === at - shift) {
      resume = aligned
      break
    }
    if (freshStarts.push(at) % ITEMS_PER_PAUSE === 0) yield at / text.length
    const [start, next, end] = starts.slice(expected, expected + 3) as [number, number, number?]
    if (
      end !== undefined &&
      !list[expected]!.linked &&
      text.slice(at, at + end - start) === old.text.slice(start, end)
    ) {
      fresh.push(list[expected++]!)
      at += next - start
      continue
    }
    const parsed = parsePiece(reader, at)
    if (!parsed || (parsed.link && --linkedAllowed < 0)) return undefined
    const piece = decodePiece(source, at, parsed, (key) => list[old.index.get(key) ?? -1])
    fresh.push(total.add(piece))
    expected = (old.index.get(piece.entry.key) ?? expected - 1) + 1
    at = parsed.end
  }
  const replaced = list.slice(from, resume)
  if (!sameAnchors(replaced, fresh)) return undefined
  const pieces = {
    list: list.slice(0, from).concat(fresh, list.slice(resume)),
    starts: starts.slice(0, from).concat(
      freshStarts,
      starts.slice(resume).map((start) => start + shift),
    ),
    separable: true,
  }
  const whole = new FileTotal()
  for (const piece of pieces.list) whole.add(piece)
  const hasNewKey = fresh.some((piece, index) => piece.entry.key !== replaced[index]?.entry.key)
  return format === 'toml' && hasNewKey && hasRepeatedKey(pieces.list) ? undefined : pieces
}

/**
 * Parses from just before the change until the pieces fall in step with the old ones. Undefined when only a full read
 * can tell; throws the `SyntaxFault` that a full read would.
 */
export function* reparsing(source: Source, old: Parsed, untouched: Untouched): Work<Pieces | undefined> {
  if (!old.pieces.separable) return undefined
  const alone = yield* reparseStretch(source, old, untouched, false)
  return alone ?? (source.format === 'yaml' ? yield* reparseStretch(source, old, untouched, true) : undefined)
}
