import { finish, type Work } from '../work'
import { membersOf } from './decode/members'
import { FILE } from './decode/shape'
import { quoted } from './decode/wording'
import { encodingFault, faultOfSyntax, ignoredTextFault, sizeFault } from './file-faults'
import type { Encoding, FileFault, FlagEntry, FlagFile, Format, Outcome, Source } from './flag-file'
import { definesAnchor, readingPieces, type Piece, type Pieces } from './pieces'
import { learnAnchors, parsePiece, reparsing, untouchedBy, type Parsed, type Untouched } from './reparse'
import type { Range, Splice } from './splice'
import { openReader } from './syntax/open'
import type { Reader } from './syntax/reader'
import { keyText, SyntaxFault, type Node, type Slot } from './syntax/tree'

const NO_PIECES: Pieces = { list: [], starts: [], separable: false }
const CACHED_SLOTS = 64

/** The last state of a file that parsed, and how much of its text is still there. */
interface Base {
  readonly parsed: Parsed
  readonly untouched: Untouched
}

export function outcomeOf(entries: readonly FlagEntry[], faults: readonly FileFault[]): Outcome {
  let outcome: Outcome = faults.some((fault) => fault.severity === undefined) ? 'rejected' : 'loaded'
  for (const { fate } of entries) {
    if (fate === 'rejects-file') return 'rejected'
    if (fate === 'crashes-relay' && outcome !== 'rejected') outcome = 'crashed'
    else if (fate === 'varies' && outcome === 'loaded') outcome = 'varies'
  }
  return outcome
}

function indexKeys({ list }: Pieces, old?: Parsed): ReadonlyMap<string, number> {
  const before = old?.pieces.list
  const same = (piece: Piece, at: number): boolean =>
    piece === before![at] || piece.entry.key === before![at]!.entry.key
  if (old && before!.length === list.length && list.every(same)) return old.index
  const index = new Map<string, number>()
  list.forEach((piece, at) => index.set(piece.entry.key, at))
  return index
}

function* piecesOrFault(source: Source, base?: Base): Work<Pieces | FileFault> {
  const earlier = base && ((key: string) => base.parsed.pieces.list[base.parsed.index.get(key) ?? -1])
  try {
    return (
      sizeFault(source) ??
      (base && (yield* reparsing(source, base.parsed, base.untouched))) ??
      (yield* readingPieces(source, earlier))
    )
  } catch (error) {
    if (!(error instanceof SyntaxFault)) throw error
    return faultOfSyntax(error, source.text)
  }
}

export function* readingPlainFile(source: Source, base?: Base): Work<PlainFile> {
  return new PlainFile(source, base, yield* piecesOrFault(source, base))
}

/** A file that holds flags at its top level. It keeps no syntax tree, and parses a flag again when asked where it is. */
export class PlainFile implements FlagFile, Parsed {
  readonly text: string
  readonly format: Format
  readonly encoding: Encoding
  readonly outcome: Outcome
  readonly parsed: boolean
  readonly entries: readonly FlagEntry[]
  readonly faults: readonly FileFault[]
  readonly pieces: Pieces
  readonly index: ReadonlyMap<string, number>
  private readonly base: Base | undefined
  private readonly cache: { reader?: Reader; root?: Node; slots?: Map<number, Slot> } = {}

  constructor(source: Source, base?: Base, read = finish(piecesOrFault(source, base))) {
    this.text = source.text
    this.format = source.format
    this.encoding = source.encoding
    const broken = 'code' in read ? read : undefined
    this.pieces = 'code' in read ? NO_PIECES : read
    this.parsed = !broken
    this.base = broken && base
    this.index = indexKeys(this.pieces, base?.parsed)
    const all = this.pieces.list.map((piece) => piece.entry)
    const hasRepeats = this.index.size < all.length
    this.entries = hasRepeats ? all.filter(({ key }, at) => this.index.get(key) === at) : all
    const repeats = hasRepeats ? this.repeatFaults() : []
    this.faults = [broken ?? this.ignoredText(), encodingFault(source), ...repeats].filter((fault) => !!fault)
    this.outcome = outcomeOf(this.entries, this.faults)
  }

  entry(key: string): FlagEntry | undefined {
    return this.piece(key)?.entry
  }

  piece(key: string): Piece | undefined {
    return this.pieces.list[this.index.get(key) ?? -1]
  }

  /** `text` is this file's text after the splices. */
  updating(text: string, splices: readonly Splice[]): Work<PlainFile> {
    const parsed = this.parsed ? { text: this.text, pieces: this.pieces, index: this.index } : this.base?.parsed
    const untouched = untouchedBy(splices, this.text.length, this.base?.untouched)
    return readingPlainFile({ text, format: this.format, encoding: this.encoding }, parsed && { parsed, untouched })
  }

  updated(text: string, splices: readonly Splice[]): PlainFile {
    return finish(this.updating(text, splices))
  }

  root(): Node {
    return (this.cache.root ??= openReader(this.text, this.format).whole())
  }

  /** The syntax of the piece at this index, with offsets in the whole text. */
  slotAt(at: number): Slot {
    const { cache, pieces } = this
    const slots = (cache.slots ??= new Map<number, Slot>())
    const known = slots.get(at)
    if (known) return known
    if (pieces.separable && !pieces.list[at]!.linked) {
      if (!cache.reader) (cache.reader = openReader(this.text, this.format)).firstPiece()
      if (!cache.root && slots.size >= CACHED_SLOTS) slots.clear()
      slots.set(at, cache.reader.piece(pieces.starts[at]!)!.slot)
    } else if (!this.parseLinked(at, slots)) {
      const root = this.root()

      const members = root.kind === 'map' ? membersOf(root, FILE, this.format) : []
      const all = members.flatMap((member) => [...(member.earlier ?? []), member.slot])
      all.sort((a, b) => a.start - b.start).forEach((slot, index) => slots.set(index, slot))
    }
    return slots.get(at)!
  }

  slot(key: string): Slot | undefined {
    const at = this.index.get(key)
    return at === undefined ? undefined : this.slotAt(at)
  }

  /** Parses a piece with just the anchors before it, where they are few. */
  private parseLinked(at: number, slots: Map<number, Slot>): boolean {
    const { pieces } = this
    if (!pieces.separable || slots.size >= CACHED_SLOTS || pieces.list.filter(definesAnchor).length > CACHED_SLOTS)
      return false
    const reader = openReader(this.text, this.format)
    reader.firstPiece()
    const parsed = learnAnchors(reader, pieces, at) && parsePiece(reader, pieces.starts[at]!)
    if (parsed) slots.set(at, parsed.slot)
    return !!parsed
  }

  private keyRange(at: number): Range {
    const { start, end } = this.slotAt(at).key!
    return { start, end }
  }

  private ignoredText(): FileFault | undefined {
    const { list, starts, separable } = this.pieces
    if (this.format !== 'yaml') return undefined
    return ignoredTextFault(this.text, separable ? starts.at(-1)! + list.at(-1)!.text.length : this.root().end)
  }

  private repeatFaults(): FileFault[] {
    const faults: FileFault[] = []
    for (const [at, { entry }] of this.pieces.list.entries()) {
      const last = this.index.get(entry.key)!
      if (last === at) continue
      const twice = `the flag ${quoted(keyText(this.slotAt(at)))} appears twice`
      if (this.format === 'yaml') {
        const message = `The relay refuses the whole file, because ${twice}. Rename or remove one.`
        faults.push({ code: 'repeated-flag', message, range: this.keyRange(last) })
        continue
      }
      const range = this.keyRange(at)
      const message = `The relay ignores this definition, because ${twice} and the last one wins.`
      faults.push({ code: 'repeated-flag', severity: 'warning', message, range })
      if (entry.fate === 'rejects-file')
        faults.push({ code: entry.findings[0]!.code, message: entry.findings[0]!.message, range })
    }
    return faults
  }
}
