import { MAX_NESTING } from '../limits'
import { describeCharacter, tooDeep, type ParsedPiece, type Reader } from './reader'
import { narrowInteger, stringScalar, SyntaxFault, type Collection, type Node, type Scalar, type Slot } from './tree'
import { ValueCount } from './value-count'

const WORD = /true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?/y
const STRING_STOP = /["\\]|[^ -\uffff]/g
const ESCAPE = /\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y
const LONE_SURROGATE = /\p{Surrogate}/gu
/** Longer whole numbers are beyond any float, and slow to make exact. */
const MAX_DIGITS = 400

/** Strict JSON with ranges. It keeps repeated keys and exact whole numbers, which `JSON.parse` loses. */
export class JsonReader implements Reader {
  private at = 0
  private values = new ValueCount('file')

  constructor(private readonly text: string) {}

  whole(): Node {
    this.at = 0
    this.values = new ValueCount('file')
    const root = this.value(0)
    this.expectEnd()
    return root
  }

  firstPiece(): number | undefined {
    this.at = 0
    if (this.next() !== '{') return undefined
    this.at++
    return this.next() === '"' ? this.at : undefined
  }

  piece(offset: number): ParsedPiece {
    this.at = offset
    this.next()
    this.values = new ValueCount('flag', this.at)
    const slot = this.pair(1)
    if (!this.continues('}')) this.expectEnd()
    else if (this.at === this.text.length) this.expected('a key in double quotes')
    return { slot, end: this.at, values: this.values.count }
  }

  private next(): string | undefined {
    const { text } = this
    for (let unit = text.charCodeAt(this.at); unit === 32 || unit === 10 || unit === 9 || unit === 13;) {
      unit = text.charCodeAt(++this.at)
    }
    return text[this.at]
  }

  private expected(what: string): never {
    const char = this.text[this.at]
    if (char === '/' || char === '#') throw new SyntaxFault('JSON does not allow comments.', this.at)
    if (this.text.trim() === '') throw new SyntaxFault('It is empty. A JSON file with no flags is {}.', 0)
    throw new SyntaxFault(
      char
        ? `Expected ${what}, not ${describeCharacter(this.text, this.at)}.`
        : `The text ends where ${what} should be.`,
      this.at,
    )
  }

  private expectEnd(): void {
    if (this.next() !== undefined) this.expected('nothing more')
  }

  /** Passes a comma or the closing bracket. */
  private continues(closing: string): boolean {
    const char = this.next()
    if (char !== ',' && char !== closing) this.expected(`a comma or ${closing}`)
    const comma = this.at++
    if (char === closing) return false
    if (this.next() === closing) throw new SyntaxFault('JSON does not allow a comma after the last item.', comma)
    return true
  }

  private value(depth: number): Node {
    const char = this.next()
    if (char === '"') return this.string()
    if (char === '{' || char === '[') return this.collection(char === '{' ? 'map' : 'list', depth + 1)
    const start = (WORD.lastIndex = this.at)
    const text = WORD.exec(this.text)?.[0] ?? this.expected('a JSON value')
    const end = (this.at += text.length)
    const scalar = (type: Scalar['type'], value: Scalar['value']): Scalar => {
      return { kind: 'scalar', style: 'plain', text, type, value, start, end }
    }
    if (char === 'n') return scalar('null', null)
    if (char === 't' || char === 'f') return scalar('boolean', char === 't')
    if (/[.eE]/.test(text) || text.length > MAX_DIGITS) return scalar('float', +text)
    return scalar('integer', text.length < 16 ? +text : narrowInteger(BigInt(text)))
  }

  private collection(kind: Collection['kind'], depth: number): Collection {
    if (depth > MAX_NESTING) throw tooDeep(this.at)
    const start = this.at++
    const closing = kind === 'map' ? '}' : ']'
    const slots: Slot[] = []
    if (this.next() === closing) this.at++
    else {
      do slots.push(kind === 'map' ? this.pair(depth) : this.item(depth))
      while (this.continues(closing))
    }
    return { kind, layout: 'brackets', slots, start, end: this.at }
  }

  private item(depth: number): Slot {
    this.values.add()
    const value = this.value(depth)
    return { key: undefined, value, start: value.start, end: value.end, lead: -1 }
  }

  private pair(depth: number): Slot {
    this.values.add()
    if (this.next() !== '"') this.expected('a key in double quotes')
    const key = this.string()
    if (this.next() !== ':') this.expected('a colon')
    const lead = ++this.at
    const value = this.value(depth)
    return { key, value, start: key.start, end: value.end, lead }
  }

  private string(): Scalar {
    const { text, at: start } = this
    let hasEscapes = false
    for (STRING_STOP.lastIndex = start + 1; ; STRING_STOP.lastIndex = ESCAPE.lastIndex) {
      const stop = STRING_STOP.test(text) ? STRING_STOP.lastIndex - 1 : text.length
      const char = text[stop] ?? '\n'
      if (char === '"') break
      if (char === '\n' || char === '\r') throw new SyntaxFault('This quote is not closed on its line.', start)
      if (char !== '\\') throw new SyntaxFault('JSON does not allow a tab or control character inside quotes.', stop)
      ESCAPE.lastIndex = stop
      if (!ESCAPE.test(text)) throw new SyntaxFault('This is not a JSON escape. Write \\\\ for a backslash.', stop)
      hasEscapes = true
    }
    const end = (this.at = STRING_STOP.lastIndex)
    const value = hasEscapes
      ? (JSON.parse(text.slice(start, end)) as string).replace(LONE_SURROGATE, '\ufffd')
      : text.slice(start + 1, end - 1)
    return stringScalar(value, 'double', start, end)
  }
}
