import { lineEnd } from '../lines'
import { describeCharacter } from './reader'
import { stringScalar, SyntaxFault, type Scalar } from './tree'

/** The parser makes each character of a string an argument of one call, which overflows the stack for a cohort's list. */
const LONG_STRING = 10_000
const ESCAPES = new Map(
  Object.entries({ b: '\b', t: '\t', n: '\n', f: '\f', r: '\r', e: '\x1b', '"': '"', '\\': '\\' }),
)
const ESCAPE = /\\(?:[ \t]*\r?\n[ \t\r\n]*|x[\da-fA-F]{2}|u[\da-fA-F]{4}|U[\da-fA-F]{8}|[^]?)/g
const CONTROL = /[^\t\n\r -~\x80-\uffff]/

function fenceAt(text: string, start: number): string {
  const quote = text[start]!
  return text.startsWith(quote.repeat(3), start) ? quote.repeat(3) : quote
}

/** Where the closing quotes of the string at `start` are, or else the end of its line or of the text. */
function closingOf(text: string, start: number): number {
  const [quote, fence] = [text[start]!, fenceAt(text, start)]
  let at = start + fence.length
  while (at < text.length && !text.startsWith(fence, at) && (fence !== quote || text[at] !== '\n')) {
    at += quote === '"' && text[at] === '\\' ? 2 : 1
  }
  if (fence !== quote) while (text[at + 3] === quote) at++
  return at
}

export const stringEnd = (text: string, start: number): number => closingOf(text, start) + fenceAt(text, start).length

function meaningOf(escape: string, spansLines: boolean): string | undefined {
  if (escape.includes('\n')) return spansLines ? '' : undefined
  if (escape.length <= 2) return ESCAPES.get(escape.slice(1))
  const point = parseInt(escape.slice(2), 16)
  return point <= 0x10ffff && (point < 0xd800 || point > 0xdfff) ? String.fromCodePoint(point) : undefined
}

/** The string that starts at `start`. The relay keeps a CRLF inside one, where the parser makes it a line feed. */
export function readString(text: string, start: number): Scalar {
  const [fence, closing] = [fenceAt(text, start), closingOf(text, start)]
  if (!text.startsWith(fence, closing)) throw new SyntaxFault('This quote is never closed.', start)
  const spansLines = fence.length > 1
  if (spansLines && closing - 3 >= start + 3 && text.startsWith(fence, closing - 3) && text[closing - 4] !== '\\')
    throw new SyntaxFault('There are too many quotes in a row.', closing - 3)
  let from = start + fence.length
  if (spansLines) from += /^(?:\r?\n)?/.exec(text.slice(from, from + 2))![0].length
  const body = text.slice(from, closing)
  const control = body.search(CONTROL)
  if (control >= 0) throw new SyntaxFault(`TOML does not allow ${describeCharacter(body, control)}.`, from + control)
  const unescape = (escape: string, at: number): string => {
    const meaning = meaningOf(escape, spansLines)
    if (meaning !== undefined) return meaning
    throw new SyntaxFault('This is not a TOML escape. Write \\\\ for a backslash.', from + at)
  }
  const quote = fence[0] === '"' ? 'double' : 'single'
  const value = quote === 'double' ? body.replace(ESCAPE, unescape) : body
  return stringScalar(value, spansLines ? `triple-${quote}` : quote, start, closing + fence.length)
}

/**
 * The text from `start` to `end`, with each long string turned into spaces and an empty string, so that no offset moves.
 * The long ones are put into `long`, under the offset of that empty string.
 */
export function withoutLongStrings(text: string, start: number, end: number, long: Map<number, Scalar>): string {
  const stretch = text.slice(start, end)
  if (stretch.length < LONG_STRING) return stretch
  const mark = /["'#]/g
  let [kept, done] = ['', 0]
  for (let found = mark.exec(stretch); found; found = mark.exec(stretch)) {
    const [from, isComment] = [found.index, found[0] === '#']
    const to = (mark.lastIndex = isComment ? lineEnd(stretch, from) : stringEnd(stretch, from))
    if (isComment || to - from < LONG_STRING) continue
    long.set(start + to - 2, readString(text, start + from))
    kept += stretch.slice(done, from) + '""'.padStart(to - from)
    done = to
  }
  return kept + stretch.slice(done)
}
