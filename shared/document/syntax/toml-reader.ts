import { MAX_NESTING } from '../limits'
import { leadingCommentStart, lineEnd, lineStart, startsLine } from '../lines'
import { tooDeep, type ParsedPiece, type Reader } from './reader'
import { stringEnd } from './toml-strings'
import { parseTomlRange } from './toml-tree'
import type { Node } from './tree'
import { ValueCount } from './value-count'

const MARK = /["'#[\]{},=.]/g
/** How much text the parser gets at once. */
const PORTION = 2 ** 16
const FIRST_KEY = /\[\[?[ \t]*(?:([\w-]+)|"([^"\n]*)"|'([^'\n]*)')/y

/** A header, or a pair above the first header. The parser can start afresh at either. */
interface Header {
  readonly start: number
  readonly isPair?: boolean
  readonly firstKey: string | undefined
  /** The end of the last string before it, since a line of a string can look like a comment. */
  readonly floor: number
}

/** A piece is a run of tables whose headers start with the same key. */
export class TomlReader implements Reader {
  constructor(private readonly text: string) {}

  whole(): Node {
    // The scan refuses what is past a limit before the parser spends any time on it.
    const cuts: number[] = []
    for (const { start } of this.headers(0)) if (start - (cuts.at(-1) ?? 0) > PORTION) cuts.push(start)
    return parseTomlRange(this.text, { start: 0, end: this.text.length }, new ValueCount('file'), cuts)
  }

  firstPiece(): number | undefined {
    for (const { start, isPair } of this.headers(0)) {
      if (isPair) break
      if (parseTomlRange(this.text, { start: 0, end: start }, new ValueCount('file')).slots.length > 0) break
      return leadingCommentStart(this.text, start, 0)
    }
    return undefined
  }

  piece(offset: number): ParsedPiece | undefined {
    const { text } = this
    let first: Header | undefined
    let end = text.length
    const cuts: number[] = []
    for (const header of this.headers(offset)) {
      if (header.isPair) continue
      first ??= header
      if (header.firstKey !== first.firstKey) {
        end = leadingCommentStart(text, header.start, header.floor)
        break
      }
      if (header.start - (cuts.at(-1) ?? offset) > PORTION) cuts.push(header.start)
    }
    const values = new ValueCount('flag', first?.start)
    const { slots } = parseTomlRange(text, { start: offset, end }, values, cuts)
    return slots.length === 1 ? { slot: slots[0]!, end, values: values.count } : undefined
  }

  private *headers(from: number): Generator<Header> {
    const { text } = this
    let depth = 0
    let floor = from
    // Under one header, a value has at most one comma, equals sign, bracket and comment, and two dots.
    let table = new ValueCount('table', from)
    let isBelowHeader = false
    let seen: Record<string, number> = {}
    for (let at = from; ;) {
      MARK.lastIndex = at
      if (!MARK.test(text)) return
      const start = MARK.lastIndex - 1
      const char = text[start]!
      at = start + 1
      if (',=.[{#'.includes(char)) table.expect((seen[char] = (seen[char] ?? 0) + (char === '.' ? 0.5 : 1)))
      if (char === '#') at = lineEnd(text, start)
      else if (char === '"' || char === "'") at = floor = stringEnd(text, start)
      else if (char === '=' && depth === 0 && !isBelowHeader) {
        table = new ValueCount('table', start)
        seen = {}
        yield { start: lineStart(text, start), isPair: true, firstKey: undefined, floor }
      } else if (char === ']' || char === '}') {
        if (--depth < 0) return
      } else if (char === '[' || char === '{') {
        if (depth === 0 && char === '[' && startsLine(text, start)) {
          isBelowHeader = true
          table = new ValueCount('table', start)
          seen = {}
          FIRST_KEY.lastIndex = start
          const found = FIRST_KEY.exec(text)
          yield { start, firstKey: found?.[1] ?? found?.[2] ?? found?.[3], floor }
        }
        if (++depth > MAX_NESTING) throw tooDeep(start)
      }
    }
  }
}
