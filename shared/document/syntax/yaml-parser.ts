import { MAX_NESTING } from '../limits'
import { tooDeep } from './reader'
import { outerStart, type Collection, type Node, type Slot } from './tree'
import { ValueCount } from './value-count'
import { Anchors } from './yaml-anchors'
import { Cursor, HASH, isBreak, isGap, TAB } from './yaml-cursor'
import { readBlockScalar, readPlain, readQuoted } from './yaml-scalars'
import { plainScalar } from './yaml-types'

const MAX_KEY_LENGTH = 1024
const empty = (at: number): Node => plainScalar('', at, at)

/**
 * YAML as the relay reads it, with the range of every part. YAML 1.2 libraries differ from the relay both ways: they
 * refuse unindented lines in brackets and quotes, and accept tabs, escapes and anchor names that it does not.
 */
export class YamlParser {
  readonly cursor: Cursor
  readonly anchors: Anchors
  depth = 0
  values = new ValueCount('file')

  constructor(text: string) {
    this.cursor = new Cursor(text)
    this.anchors = new Anchors(this.cursor)
  }

  /**
   * The node after the colon, dash or marker that ends at `lead`, in a block indented by `indent`. A block may start on
   * the same line unless it follows a key.
   */
  blockNode(indent: number, lead: number, afterKey: boolean, isValue = afterKey, propertyLines = 0): Node {
    const { cursor, anchors } = this
    cursor.skipSpace(false)
    const { at: start, column, char, lineStart } = cursor
    const onNewLine = lineStart >= lead
    const isDash = cursor.atIndicator('-')
    const mayBeLevel = (isDash && isValue) || char === '|' || char === '>'
    if (cursor.atDocumentEnd() || (onNewLine && column < indent + (mayBeLevel ? 0 : 1))) return empty(lead)
    const mayOpenBlock = onNewLine || !afterKey
    if (mayOpenBlock && isDash) return this.blockList(column)
    if (mayOpenBlock && cursor.atIndicator('?')) return this.blockMap(column)

    const properties = anchors.readProperties()
    if (properties && (cursor.unit === HASH || isGap(cursor.unit))) {
      if (propertyLines > 1) cursor.fail('This value cannot take another anchor or tag.', start)
      return anchors.attach(this.blockNode(indent, properties.end, true, isValue, propertyLines + 1), properties)
    }
    if (cursor.char === '|' || cursor.char === '>') return anchors.attach(readBlockScalar(cursor, indent), properties)
    const node = anchors.attach(this.inlineNode(indent, false, properties?.end), properties)
    cursor.skipBlanks()
    if (!cursor.atIndicator(':') || cursor.lineStart > node.end) return node
    if (cursor.lineStart !== lineStart)
      cursor.fail('This line does not line up with the keys around it.', cursor.lineStart)
    if (!mayOpenBlock)
      cursor.fail('A colon and a space cannot stand in unquoted text. Put quotes round the value.', start)
    return this.blockMap(column, node)
  }

  /** One pair of the block map whose keys stand at `indent`. */
  blockPair(indent: number, firstKey?: Node): Slot {
    const { cursor, anchors } = this
    this.values.add()
    if (!firstKey && cursor.atIndicator('?')) return this.explicitPair(indent)
    let key = firstKey
    const start = key ? outerStart(key) : cursor.at
    if (!key) {
      if (cursor.atIndicator('-')) cursor.fail('A list item stands among keys. Check its indentation.')
      const properties = anchors.readProperties()
      key = anchors.attach(this.inlineNode(indent, false, properties?.end), properties)
      cursor.skipBlanks()
    }
    if (!cursor.atIndicator(':') || cursor.lineStart > start)
      cursor.fail('A colon and a space should follow this key.', start)
    if (cursor.at - start > MAX_KEY_LENGTH) cursor.fail('The relay cannot read a key of over 1,024 characters.', start)
    const lead = ++cursor.at
    const value = this.blockNode(indent, lead, true)
    return { key, value, start, end: value.end, lead }
  }

  /** Moves to the next token, and tells whether it goes on with the block at `indent`. */
  continuesBlock(indent: number): boolean {
    const { cursor } = this
    cursor.skipSpace(false)
    if (cursor.atDocumentEnd() || cursor.column < indent) return false
    if (!cursor.firstOnLine())
      cursor.fail('There is more text after the end of the value. Check its quotes and brackets.')
    if (cursor.column > indent) cursor.fail('This line does not line up with the keys around it.')
    return true
  }

  private enter(): void {
    if (++this.depth > MAX_NESTING) throw tooDeep(this.cursor.at)
  }

  private explicitPair(indent: number): Slot {
    const { cursor } = this
    const start = cursor.at
    const key = this.blockNode(indent, this.passIndicator(), false, true)
    if (!this.continuesBlock(indent) || !cursor.atIndicator(':')) {
      return { key, value: empty(key.end), start, end: key.end, lead: -1 }
    }
    const lead = this.passIndicator()
    const value = this.blockNode(indent, lead, false, true)
    return { key, value, start, end: value.end, lead }
  }

  private passIndicator(): number {
    const { cursor } = this
    const lead = ++cursor.at
    while (cursor.char === ' ') cursor.at++
    if (cursor.unit === TAB) cursor.failOnTab()
    return lead
  }

  private blockMap(indent: number, firstKey?: Node): Collection {
    this.anchors.written++

    this.enter()
    const slots = [this.blockPair(indent, firstKey)]
    while (this.continuesBlock(indent)) slots.push(this.blockPair(indent))
    this.depth--
    return { kind: 'map', layout: 'block', slots, start: slots[0]!.start, end: slots.at(-1)!.end }
  }

  private blockList(indent: number): Collection {
    const { cursor } = this
    this.enter()
    this.anchors.written++
    const slots: Slot[] = []
    do {
      this.values.add()
      const start = cursor.at
      const lead = this.passIndicator()
      const value = this.blockNode(indent, lead, false)
      slots.push({ key: undefined, value, start, end: value.end, lead })
    } while (this.continuesBlock(indent) && cursor.atIndicator('-'))
    this.depth--
    return { kind: 'list', layout: 'block', slots, start: slots[0]!.start, end: slots.at(-1)!.end }
  }

  /** `emptyAt` is given where the node may be left out. */
  private inlineNode(indent: number, inBrackets: boolean, emptyAt?: number): Node {
    const { cursor } = this
    const char = cursor.char ?? '\n'
    this.anchors.written++
    if (char === '"' || char === "'") return readQuoted(cursor)
    if (char === '[' || char === '{') return this.brackets(indent)
    if (char === '*') return this.anchors.readAlias(this.depth)
    if (char < 'A' || ']}|`'.includes(char)) {
      const isIndicator = cursor.atIndicator(char) ? '-?:'.includes(char) : inBrackets && '?:'.includes(char)
      if (isIndicator || ',]}#&!|>%@`'.includes(char) || isBreak(char.charCodeAt(0))) {
        if (emptyAt !== undefined && (inBrackets ? ':,]}' : ':').includes(char)) return empty(emptyAt)
        cursor.fail(
          `A value cannot start with ${char.trim() || 'a line break'} here. If it is text, put quotes round it.`,
        )
      }
    }
    return readPlain(cursor, indent, inBrackets)
  }

  private bracketedNode(indent: number, opening: number, emptyAt?: number): Node {
    const { cursor, anchors } = this
    this.skipInBrackets(opening)
    const properties = anchors.readProperties()
    if (properties) this.skipInBrackets(opening)
    const node = anchors.attach(this.inlineNode(indent, true, properties?.end ?? emptyAt), properties)
    cursor.skipSpace(true)
    return node
  }

  private skipInBrackets(opening: number): void {
    this.cursor.skipSpace(true)
    if (this.cursor.atDocumentEnd()) this.cursor.fail('This bracket is never closed.', opening)
  }

  /** After a lone `?` in a list, the relay takes the next comma, colon or bracket for the key. */
  private missingKey(mark: number): Node {
    const { cursor } = this
    const key = empty(++cursor.at)
    cursor.skipSpace(true)
    if (!',:]'.includes(cursor.char ?? '\n'))
      cursor.fail('A key should follow this question mark. If it is text, put quotes round it.', mark)
    return key
  }

  private bracketedSlot(indent: number, opening: number, inMap: boolean): Slot {
    const { cursor } = this
    const start = cursor.at
    this.values.add()
    const isExplicit = cursor.char === '?'
    let first = this.bracketedNode(indent, opening, isExplicit ? ++cursor.at : undefined)
    if (isExplicit && !inMap && first.start === first.end && !first.properties) first = this.missingKey(start)
    const hasValue = cursor.char === ':' && (isExplicit || cursor.lineStart <= start)
    if (!hasValue && !inMap && !isExplicit) return { key: undefined, value: first, start, end: first.end, lead: -1 }
    const lead = hasValue ? ++cursor.at : -1
    const value = hasValue ? this.bracketedNode(indent, opening, lead) : empty(first.end)
    const { end } = value
    const pair = { key: first, value, start, end, lead }
    if (inMap) return pair
    this.values.add()
    return { key: undefined, value: { kind: 'map', layout: 'bare', slots: [pair], start, end }, start, end, lead: -1 }
  }

  private brackets(indent: number): Collection {
    const { cursor } = this
    this.enter()
    const start = cursor.at
    const closing = cursor.char === '{' ? '}' : ']'
    const slots: Slot[] = []
    cursor.at++
    for (this.skipInBrackets(start); cursor.char !== closing; this.skipInBrackets(start)) {
      slots.push(this.bracketedSlot(indent, start, closing === '}'))
      if (cursor.char === ',') cursor.at++
      else if (cursor.char !== closing) cursor.fail(`This bracket lacks a comma or its closing ${closing}.`, start)
    }
    this.depth--
    return { kind: closing === '}' ? 'map' : 'list', layout: 'brackets', slots, start, end: ++cursor.at }
  }
}
