import { ITEMS_PER_PAUSE, type Work } from '../work'
import { decodeEntry } from './decode/entry'
import { membersOf, hasCrashingKey, mergeSources } from './decode/members'
import { FILE, FLAG } from './decode/shape'
import { describeNode } from './decode/wording'
import { flagExtent } from './flag-extent'
import type { FlagEntry, Format, Source } from './flag-file'
import { lineBreakOf } from './lines'
import { rawOf, sameRaw, type Raw } from './raw-value'
import type { Range } from './splice'
import { openReader } from './syntax/open'
import type { Link, ParsedPiece } from './syntax/reader'
import {
  followAlias,
  isCollection,
  isMergeKey,
  isNull,
  keyText,
  SyntaxFault,
  walk,
  type Node,
  type Slot,
} from './syntax/tree'
import { ValueCount } from './syntax/value-count'

/** What is kept of one top-level key. It holds no offset in the file, so edits elsewhere leave it right. */
export interface Piece {
  readonly entry: FlagEntry
  /** Its own text, with its comments. */
  readonly text: string
  /** How many values it holds, with those in its queries. */
  readonly values: number
  /** Set where text elsewhere can change its meaning: the data that it comes to. */
  readonly linked?: { readonly raw: Raw; readonly link: Link }
}

export const definesAnchor = (piece: Piece): boolean => piece.linked?.link === 'anchor'

/** The flags of a file, in order and with repeats. */
export interface Pieces {
  readonly list: readonly Piece[]
  /** Where each piece's stretch of the text starts. */
  readonly starts: readonly number[]
  /** The stretches follow one another, and each unlinked one can be parsed alone. */
  readonly separable: boolean
}

/** Holds the pieces of one file to the limits, and throws a `SyntaxFault` past them. */
export class FileTotal {
  private readonly values = new ValueCount('file')
  private readonly problems = new ValueCount('problems')

  add(piece: Piece): Piece {
    this.values.add(piece.values)
    this.problems.add(piece.entry.findings.length)
    return piece
  }
}

/** The piece that an earlier state of the file had for this key. */
export type Earlier = (key: string) => Piece | undefined

/** A slice keeps the whole text alive, and each edit makes a new text; a copy does not. */
const copyOf = (text: string): string => ` ${text}`.slice(1)

function releaseText(slot: Slot): void {
  for (const root of [slot.key!, slot.value]) {
    walk(root, (node) => {
      if (node.kind !== 'scalar') return
      const text = copyOf(node.text)
      Object.assign(node, { text, value: node.type === 'string' ? text : node.value })
    })
  }
}

/** The value of a `|` or `>` text takes in the line breaks after it, which are not part of the flag's own text. */
function endsInBlockScalar(node: Node): boolean {
  if (node.kind === 'scalar') return node.style === 'literal' || node.style === 'folded'
  const last = node.kind === 'alias' ? undefined : node.slots.at(-1)
  return last !== undefined && endsInBlockScalar(last.value)
}

function toPiece(
  { text, format }: Source,
  { slot, link, values: written }: Omit<ParsedPiece, 'end'>,
  extent: Range[],
  earlier?: Earlier,
): Piece {
  const own = extent
    .map(({ start, end }) => text.slice(start, end))
    .join(extent.length > 1 ? lineBreakOf(text).repeat(2) : '')
  const linked = link && { raw: rawOf(slot.value, FLAG, format), link }
  const before = earlier?.(keyText(slot))
  if (before?.text === own && !linked && !before.linked && !endsInBlockScalar(slot.value)) return before
  if (earlier) releaseText(slot)
  const count = new ValueCount('flag', slot.start)
  count.add(written)
  const entry = decodeEntry(slot, format, count)
  const values = count.count
  if (
    before?.text === own &&
    sameEntry(entry, before.entry) &&
    (!linked || !before.linked || sameRaw(linked.raw, before.linked.raw))
  ) {
    return link === before.linked?.link ? before : { entry: before.entry, text: before.text, values, linked }
  }
  return { entry, text: earlier ? copyOf(own) : own, values, linked }
}

function sameEntry(a: FlagEntry, b: FlagEntry): boolean {
  const spell = (entry: FlagEntry): string =>
    JSON.stringify(entry, (_, value: unknown) => {
      if (value instanceof Map) return [...value]
      return typeof value === 'bigint' || typeof value === 'number' ? [String(value)] : value
    })
  return spell(a) === spell(b)
}

export function decodePiece(source: Source, start: number, parsed: ParsedPiece, earlier?: Earlier): Piece {
  const extent = flagExtent(source.text, source.format, parsed.slot, source.format === 'json', start)
  return toPiece(source, parsed, extent, earlier)
}

export const hasRepeatedKey = (list: readonly Piece[]): boolean =>
  new Set(list.map(({ entry }) => entry.key)).size < list.length

function* readingSeparately(source: Source, earlier?: Earlier): Work<Pieces | undefined> {
  const reader = openReader(source.text, source.format)
  const list: Piece[] = []
  const starts: number[] = []
  const total = new FileTotal()
  let start = reader.firstPiece()
  if (start === undefined) return undefined
  while (start < source.text.length) {
    const parsed = reader.piece(start)
    if (!parsed) return undefined
    list.push(total.add(decodePiece(source, start, parsed, earlier)))
    starts.push(start)
    start = parsed.end
    if (list.length % ITEMS_PER_PAUSE === 0) yield start / source.text.length
  }
  // In TOML, a key that comes again is one flag in scattered tables.
  return source.format === 'toml' && hasRepeatedKey(list) ? undefined : { list, starts, separable: true }
}

function checkRootKey(slot: Slot, format: Format): void {
  const key = followAlias(slot.key!)
  if (key.kind !== 'scalar' || key.type === 'invalid') {
    throw new SyntaxFault("A flag's key must be a name. A template such as {{ name }} must be filled in.", slot.start)
  }
  if (format === 'yaml' && isMergeKey(slot) && !mergeSources(slot)) {
    throw new SyntaxFault('<< must name a set of flags.', slot.start)
  }
}

/** Throws past the limit for a flag. */
function valuesIn({ value, start }: Slot): number {
  const values = new ValueCount('flag', start)
  values.add()
  walk(value, (node) => isCollection(node) && values.add(node.slots.length))
  return values.count
}

function readWhole(source: Source, earlier?: Earlier): Pieces {
  const { text, format } = source
  const root = openReader(text, format).whole()
  const list: Piece[] = []
  const starts: number[] = []
  const total = new FileTotal()
  if (root.kind === 'map') {
    if (format === 'yaml' && hasCrashingKey(root)) {
      const { start } = root.slots.find(({ key }) => followAlias(key!).kind !== 'scalar')!
      throw new SyntaxFault("A flag's key must be a name. A list or a template beside << crashes the relay.", start)
    }
    for (const slot of root.slots) checkRootKey(slot, format)
    const secondMerge = format === 'yaml' && root.slots.filter(isMergeKey)[1]
    if (secondMerge) throw new SyntaxFault('<< appears twice.', secondMerge.start, 'repeated-key')
    const floors = new Map(root.slots.map((slot, index) => [slot, root.slots[index - 1]?.end ?? 0]))
    const slots = membersOf(root, FILE, format).flatMap((member) => [...(member.earlier ?? []), member.slot])
    for (const slot of slots.sort((a, b) => a.start - b.start)) {
      const floor = floors.get(slot)
      const extent = flagExtent(text, format, slot, root.layout === 'brackets' || floor === undefined, floor ?? 0)
      const link = format === 'yaml' ? 'anchor' : undefined
      list.push(total.add(toPiece(source, { slot, link, values: valuesIn(slot) }, extent, earlier)))
      starts.push(extent[0]!.start)
    }
  } else if (!isNull(root)) {
    const message = `It should hold flags by their keys, and it holds ${describeNode(root)}.`
    throw new SyntaxFault(message, root.start, 'not-a-flag-file')
  }
  return { list, starts, separable: false }
}

/** Throws a `SyntaxFault`. */
export function* readingPieces(source: Source, earlier?: Earlier): Work<Pieces> {
  return (yield* readingSeparately(source, earlier)) ?? readWhole(source, earlier)
}
