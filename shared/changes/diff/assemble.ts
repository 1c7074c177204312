import { indexAt, lineBreakOf } from '../../document/lines'
import type { PlainFile } from '../../document/plain-file'
import { spliceBetween } from '../../document/splice'
import { finish, ITEMS_PER_PAUSE, mapping, type Work } from '../../work'
import { withLineBreaks } from './frame'
import { hasData, reshape } from './reshape'
import { isMarker, readMarker, type Skeleton } from './skeleton'
import { alone, isEntangled, textsOf } from './standalone'
import { Version } from './version'

/** A flag for a file that is being put together. */
export interface Block {
  /** What it must come to. */
  readonly flag: Version
  /** Texts to start from instead, best first, which keep its anchors or its scattered tables. */
  readonly drafts?: readonly { readonly key: string; readonly texts: readonly string[] }[]
}

export interface Assembly {
  readonly skeleton: Skeleton
  /** By the ids that the skeleton's markers have. */
  readonly blocks: ReadonlyMap<string, Block>
  /** Between braces, what goes before a flag. */
  readonly lead: (id: string) => string
  /** A file much like the result, which gives it its margin and spares parsing. */
  readonly model: PlainFile
  readonly lineBreak: string
}

/** Each costs a parse of the whole file, so past this many all anchors are written out. */
const MOST_RETRIES = 30

const marginOf = (text: string): number => /^( *)(?!---|%)[^\s#]/m.exec(text)?.[1]!.length ?? 0

export const marginIn = (file: PlainFile): number => marginOf(file.pieces.list[0]?.text ?? '')

const lineBreaks = new WeakMap<PlainFile, string>()

/** Finding none costs a pass over the file, which is too much to spend on each flag. */
function lineBreakIn(file: PlainFile): string {
  if (!lineBreaks.has(file)) lineBreaks.set(file, lineBreakOf(file.text))
  return lineBreaks.get(file)!
}

/** In TOML, a flag with no header of its own would fall into the table above it. */
function withTablesLast(lines: readonly string[], blocks: Assembly['blocks']): readonly string[] {
  const signs = lines.map((line) => {
    const place = isMarker(line) ? readMarker(line) : undefined
    const flag = place?.run === 0 ? blocks.get(place.key)?.flag : undefined
    return flag && /^[ \t]*([^\s#])/m.exec(flag.text)![1]
  })
  const first = signs.indexOf('[')
  const isEarly = (at: number): boolean => first < 0 || at < first || (signs[at] ?? '[') !== '['
  return [...lines.filter((_, at) => isEarly(at)), ...lines.filter((_, at) => !isEarly(at))]
}

class Assembler {
  /** How many of its ways to be written each block has used up. The last way is to stand alone. */
  private readonly tries = new Map<string, number>()
  private starts: number[] = []
  private ids: string[] = []

  constructor(private readonly plan: Assembly) {}

  *run(): Work<PlainFile | undefined> {
    const { model, blocks } = this.plan
    for (let retries = 0; retries <= MOST_RETRIES + 1; retries++) {
      const text = yield* this.text()
      const file = text === model.text ? model : yield* model.updating(text, [spliceBetween(model.text, text)])
      const result = file.parsed
        ? yield* this.repaired(file)
        : this.ids[indexAt(this.starts, file.faults[0]!.range.start)]
      if (typeof result !== 'string') return result?.entries.length === blocks.size ? result : undefined
      const block = blocks.get(result)!
      const used = this.tries.get(result) ?? 0
      if (used >= (block.drafts?.length ?? (isEntangled(block.flag) ? 1 : 0))) return undefined
      this.tries.set(result, used + 1)
      if (retries === MOST_RETRIES) for (const id of blocks.keys()) this.tries.set(id, Infinity)
    }
    return undefined
  }

  private textsOf(id: string, margin: number | undefined): readonly string[] {
    const { flag, drafts } = this.plan.blocks.get(id)!
    const used = this.tries.get(id) ?? 0
    const draft = drafts?.[used]
    const texts = draft?.texts ?? textsOf(used > 0 && isEntangled(flag) ? (alone(flag) ?? flag) : flag)
    const isAlike = !draft && used === 0 && lineBreakIn(flag.file) === this.plan.lineBreak
    return texts.map((text) => {
      const own = margin === undefined ? margin : marginOf(text)
      const placed = own === margin ? text : text.replace(new RegExp(`^ {0,${own}}(?=.)`, 'gm'), ' '.repeat(margin!))
      return isAlike ? placed : withLineBreaks(placed, this.plan.lineBreak)
    })
  }

  private *text(): Work<string> {
    const { skeleton, blocks, model, lineBreak, lead } = this.plan
    const { braces } = skeleton
    const lines = model.format === 'toml' ? withTablesLast(skeleton.lines, blocks) : skeleton.lines
    const margin = model.format === 'yaml' && !braces ? marginIn(model) : undefined
    const places = lines.map((line) => (isMarker(line) ? readMarker(line) : undefined))
    const room = new Map<string, number>()
    for (const place of places) if (place) room.set(place.key, Math.max(room.get(place.key) ?? 0, place.run))
    const waiting = new Map<string, string[]>()
    const pieces: string[] = []
    let offset = braces?.open.length ?? 0
    ;[this.starts, this.ids] = [[], []]
    yield* mapping([...lines.entries()], ([at, line]) => {
      const id = places[at]?.key
      let piece = line
      if (id !== undefined) {
        if (!blocks.has(id)) return
        if (!waiting.has(id)) waiting.set(id, [...this.textsOf(id, margin)])
        const texts = waiting.get(id)!
        if (texts.length === 0) return
        piece = texts.splice(0, places[at]!.run < room.get(id)! ? 1 : texts.length).join(lineBreak.repeat(2))
        this.starts.push(offset)
        this.ids.push(id)
      }
      if (braces && id !== undefined) piece = withLineBreaks(lead(id), lineBreak) + piece
      pieces.push(piece)
      offset += piece.length + (braces ? 1 : lineBreak.length)
    })
    if (!braces) return pieces.join(lineBreak)
    return withLineBreaks(braces.open, lineBreak) + pieces.join(',') + withLineBreaks(braces.close, lineBreak)
  }

  /** Mends the flags that came out otherwise than they should, as through an anchor. Gives the id of one that failed. */
  private *repaired(assembled: PlainFile): Work<PlainFile | string> {
    let [file, checked] = [assembled, 0]
    for (const [id, { flag, drafts }] of this.plan.blocks) {
      if (++checked % ITEMS_PER_PAUSE === 0) yield checked / this.plan.blocks.size
      const draft = drafts?.[this.tries.get(id) ?? 0]
      const key = file.entry(flag.key) || !draft ? flag.key : draft.key
      const [piece, source] = [file.piece(key), flag.file.piece(flag.key)!]
      if (!piece) return id
      if (piece === source || (piece.text === source.text && !piece.linked && !source.linked)) continue
      const written = new Version(file, key, flag.base ?? flag)
      // Comments next to a flag can come to count as its own, which is no reason to remove them.
      const mended =
        !draft && hasData(written, flag.outline)
          ? written
          : reshape(written, { outline: flag.outline, comments: this.commentsFor(written, flag, draft?.texts) })
      if (mended?.entry.fate !== flag.entry.fate) return id
      file = mended.file
    }
    return file
  }

  private commentsFor(written: Version, flag: Version, draft: readonly string[] | undefined): Version['comments'] {
    if (!draft) return written.comments
    const own = draft.join('\n')
    return [...flag.comments, ...written.comments.filter(({ text }) => !own.includes(text))]
  }
}

/** Puts a file together in one pass, and checks every flag by reading it back. Undefined if they do not fit together. */
export const assembling = (plan: Assembly): Work<PlainFile | undefined> => new Assembler(plan).run()

export const assemble = (plan: Assembly): PlainFile | undefined => finish(assembling(plan))
