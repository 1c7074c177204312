import { stringScalar, type Scalar } from './tree'
import { HASH, isBreak, isGap, SPACE, TAB, type Cursor } from './yaml-cursor'
import { plainScalar } from './yaml-types'

const COLON = 58
const endsInBrackets = (unit: number): boolean =>
  unit === 44 || unit === 63 || unit === 91 || unit === 93 || unit === 123 || unit === 125

/** The line breaks among spaces and tabs, as `Cursor.takeBreak` gives them. */
const breaksIn = (gap: string): string => gap.replace(/\r\n?|\x85/g, '\n').replace(/[ \t]+/g, '')

/** One line break is a space, and each further one is itself. */
const fold = (breaks: string): string => (breaks[0] === '\n' ? breaks.slice(1) || ' ' : breaks)

/** The end of the unquoted text that starts at `from`, on that line. */
function plainLineEnd(text: string, from: number, inBrackets: boolean): number {
  let end = from
  for (let at = from; at < text.length; at++) {
    const unit = text.charCodeAt(at)
    if (unit === SPACE || unit === TAB) continue
    if (isBreak(unit) || (unit === HASH && (at > end || at === from))) break
    if (unit === COLON ? isGap(text.charCodeAt(at + 1)) : inBrackets && endsInBrackets(unit)) break
    end = at + 1
  }
  return end
}

/** Leaves the cursor at the next token or comment. `indent` is that of the enclosing block. */
export function readPlain(cursor: Cursor, indent: number, inBrackets: boolean): Scalar {
  const { text, at: start } = cursor
  let end = plainLineEnd(text, start, inBrackets)
  let value = text.slice(start, end)
  for (;;) {
    cursor.at = end
    cursor.skipBlanks()
    if (!isBreak(cursor.unit)) break
    for (let unit = cursor.unit; ; unit = cursor.unit) {
      if (unit === SPACE) cursor.at++
      else if (isBreak(unit)) cursor.takeBreak()
      else if (unit !== TAB) break
      else if (cursor.column <= indent) cursor.failOnTab()
      else cursor.at++
    }
    if ((!inBrackets && cursor.column <= indent) || cursor.atMarker()) break
    const more = plainLineEnd(text, cursor.at, inBrackets)
    if (more === cursor.at) break
    value += fold(breaksIn(text.slice(end, cursor.at))) + text.slice(cursor.at, more)
    end = more
  }
  return plainScalar(value, start, end)
}

const ESCAPES = new Map(
  Object.entries({
    ...{ 0: '\0', a: '\x07', b: '\b', t: '\t', '\t': '\t', n: '\n', v: '\v', f: '\f', r: '\r', e: '\x1b' },
    ...{ ' ': ' ', '"': '"', "'": "'", '\\': '\\', N: '\x85', _: '\xa0', L: '\u2028', P: '\u2029' },
  }),
)
const HEX_DIGITS = new Map(Object.entries({ x: 2, u: 4, U: 8 }))

function readEscape(cursor: Cursor): string {
  const letter = cursor.text[cursor.at + 1] ?? ''
  const count = HEX_DIGITS.get(letter) ?? 0
  const digits = cursor.text.slice(cursor.at + 2, cursor.at + 2 + count)
  const point = /^[\da-f]+$/i.test(digits) ? parseInt(digits, 16) : NaN
  const isCharacter = point <= 0x10ffff && (point < 0xd800 || point > 0xdfff)
  const meaning = isCharacter ? String.fromCodePoint(point) : ESCAPES.get(letter)
  if (meaning === undefined) {
    cursor.fail(`\\${letter}${digits} is not an escape that the relay knows. Write \\\\ for a backslash.`)
  }
  cursor.at += 2 + count
  return meaning
}

function readGap(cursor: Cursor): string {
  const start = cursor.at
  for (cursor.skipBlanks(); isBreak(cursor.unit); cursor.skipBlanks()) {
    cursor.takeBreak()
    if (cursor.atMarker()) cursor.fail('A document marker stands inside quotes. A closing quote may be missing.')
  }
  const gap = cursor.text.slice(start, cursor.at)
  return breaksIn(gap) || gap
}

export function readQuoted(cursor: Cursor): Scalar {
  const { text, at: start } = cursor
  const quote = text[start]!
  const special = quote === '"' ? /["\\\n\r\x85\u2028\u2029]/g : /['\n\r\x85\u2028\u2029]/g
  const failUnclosed = (): never => cursor.fail('This quote is never closed.', start)
  if (!text.includes(quote, start + 1)) failUnclosed()
  let value = ''
  for (cursor.at++; ;) {
    special.lastIndex = cursor.at
    if (!special.test(text)) failUnclosed()
    let stop = special.lastIndex - 1
    if (isBreak(text.charCodeAt(stop))) while (stop > cursor.at && isGap(text.charCodeAt(stop - 1))) stop--
    value += text.slice(cursor.at, stop)
    cursor.at = stop
    if (cursor.char === '\\') {
      if (isBreak(text.charCodeAt(stop + 1))) {
        cursor.at++
        value += readGap(cursor).slice(1)
      } else value += readEscape(cursor)
    } else if (cursor.char !== quote) value += fold(readGap(cursor))
    else if (quote === "'" && text[stop + 1] === "'") {
      value += "'"
      cursor.at += 2
    } else return stringScalar(value, quote === '"' ? 'double' : 'single', start, ++cursor.at)
  }
}

/** Passes empty lines and the next line's indentation. With no `indent` yet, it finds the deepest on the way. */
function readBlockBreaks(cursor: Cursor, indent: number): { breaks: string; deepest: number } {
  const start = cursor.at
  let deepest = 0
  for (;;) {
    while (cursor.unit === SPACE && (indent === 0 || cursor.column < indent)) cursor.at++
    deepest = Math.max(deepest, cursor.column)
    if (cursor.unit === TAB && (indent === 0 || cursor.column < indent)) cursor.failOnTab()
    if (!isBreak(cursor.unit))
      return { breaks: cursor.lineStart > start ? breaksIn(cursor.text.slice(start, cursor.at)) : '', deepest }
    cursor.takeBreak()
  }
}

const BLOCK_HEADER = /^[|>](?:[+-][1-9]?|[1-9][+-]?)?/

/** A `|` or `>` scalar. Its range ends with its last line of text. */
export function readBlockScalar(cursor: Cursor, parentIndent: number): Scalar {
  const { text, at: start } = cursor
  const header = BLOCK_HEADER.exec(text.slice(start, start + 3))![0]
  let end = (cursor.at += header.length)
  cursor.skipBlanks()
  if (cursor.unit === HASH) cursor.skipLine()
  if (isBreak(cursor.unit)) cursor.takeBreak()
  else if (cursor.at < text.length) cursor.fail(`The text after ${header} must start on the next line.`)

  const stated = Number(/\d/.exec(header)?.[0] ?? 0)
  let indent = stated && Math.max(parentIndent, 0) + stated
  const leading = readBlockBreaks(cursor, indent)
  indent ||= Math.max(leading.deepest, parentIndent + 1, 1)
  let value = ''
  let lastBreak = ''
  let emptyLines = leading.breaks
  let wasIndented = false
  while (cursor.column === indent && cursor.at < text.length) {
    const isIndented = cursor.unit === SPACE || cursor.unit === TAB
    const folds = header[0] === '>' && lastBreak === '\n' && !wasIndented && !isIndented
    const from = cursor.at
    cursor.skipLine()
    end = cursor.at
    value += (folds ? emptyLines || ' ' : lastBreak + emptyLines) + text.slice(from, end)
    wasIndented = isIndented
    lastBreak = end < text.length ? cursor.takeBreak() : ''
    emptyLines = readBlockBreaks(cursor, indent).breaks
  }
  if (!header.includes('-')) value += lastBreak
  if (header.includes('+')) value += emptyLines
  return stringScalar(value, header[0] === '|' ? 'literal' : 'folded', start, end)
}
