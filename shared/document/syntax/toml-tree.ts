import { ParseError, parseTOML, type AST } from 'toml-eslint-parser'

import { MAX_NESTING } from '../limits'
import { lineStart } from '../lines'
import type { Range } from '../splice'
import { describeCharacter, tooDeep } from './reader'
import { tomlScalar } from './toml-scalars'
import { withoutLongStrings } from './toml-strings'
import { stringScalar, SyntaxFault } from './tree'
import type { Collection, Layout, Node, Scalar, Slot, Statement } from './tree'
import type { ValueCount } from './value-count'

type KeyPart = AST.TOMLBare | AST.TOMLQuoted

const repeated = (offset: number): SyntaxFault =>
  new SyntaxFault('This key or table is defined twice.', offset, 'repeated-key')

/** Turns TOML's flat list of statements into a tree. */
class TreeBuilder {
  private readonly members = new Map<Collection, Map<string, Slot>>()

  readonly root: Collection
  /** The strings that the parser was spared, by where their stand-ins start. */
  readonly long = new Map<number, Scalar>()
  private table: Collection
  private depth = 1
  private base = 0

  constructor(
    private readonly text: string,
    start: number,
    end: number,
    private readonly values: ValueCount,
  ) {
    this.table = this.root = { kind: 'map', layout: 'table', slots: [], start, end }
  }

  /** `base` is where the text of these statements starts. */
  add(body: AST.TOMLTopLevelTable['body'], base: number): void {
    this.base = base
    for (const statement of body) {
      if (statement.type === 'TOMLKeyValue') this.addPair(this.table, statement, this.depth)
      else {
        this.table = this.openTable(this.root, statement)
        this.depth = 1 + statement.resolvedKey.length
        for (const pair of statement.body) this.addPair(this.table, pair, this.depth)
      }
    }
  }

  private range({ range }: { range: [number, number] }): Range {
    const start = this.base + range[0]
    return { start: this.long.get(start)?.start ?? start, end: this.base + range[1] }
  }

  private nameOf(part: KeyPart): string {
    return part.type === 'TOMLBare' ? part.name : (this.long.get(this.base + part.range[0])?.text ?? part.value)
  }

  private statement(node: AST.TOMLTable | AST.TOMLKeyValue): Statement {
    return { ...this.range(node), isHeader: node.type === 'TOMLTable', keyStart: this.range(node.key).start }
  }

  private mention(parent: Collection, part: KeyPart, statement: Statement, create: () => Node, lead = -1): Slot {
    let members = this.members.get(parent)
    if (!members) this.members.set(parent, (members = new Map<string, Slot>()))
    const range = this.range(part)
    let slot = members.get(this.nameOf(part))
    if (!slot) {
      this.values.add()
      const style = part.type === 'TOMLBare' ? 'plain' : part.style === 'basic' ? 'double' : 'single'
      const key = stringScalar(this.nameOf(part), style, range.start, range.end)
      slot = { key, value: create(), start: statement.start, end: statement.end, lead, mentions: [] }
      members.set(key.text, slot)
      parent.slots.push(slot)
    }
    extend(slot, statement, range)
    return slot
  }

  private openTable(root: Collection, header: AST.TOMLTable): Collection {
    const statement = this.statement(header)
    if (header.resolvedKey.length >= MAX_NESTING) throw tooDeep(statement.start)
    let table = root
    for (const part of header.key.keys) {
      const addsItem = header.kind === 'array' && part === header.key.keys.at(-1)
      const create = (): Node => emptyCollection(addsItem ? 'tables' : 'implied', statement)
      table = this.mention(table, part, statement, create).value as Collection
      if (addsItem ? table.layout !== 'tables' : table.kind !== 'map' && table.layout !== 'tables')
        throw repeated(statement.keyStart)
      if (addsItem) {
        this.values.add()
        const { start, end } = statement
        table.slots.push({
          key: undefined,
          value: emptyCollection('table', statement),
          start,
          end,
          lead: -1,
          mentions: [],
        })
      }
      if (table.layout === 'tables') {
        const item = table.slots.at(-1)!
        extend(item, statement, this.range(part))
        table = item.value as Collection
      }
    }
    if (table.section || table.layout === 'brackets') throw repeated(statement.keyStart)
    table.layout = 'table'
    table.section = statement
    return table
  }

  private addPair(parent: Collection, pair: AST.TOMLKeyValue, depth: number): void {
    const statement = this.statement(pair)
    const parts = pair.key.keys
    if (depth + parts.length - 1 > MAX_NESTING) throw tooDeep(statement.start)
    let table = parent
    for (const part of parts.slice(0, -1)) {
      table = this.mention(table, part, statement, () => emptyCollection('dotted', statement)).value as Collection
      if (table.kind !== 'map') throw repeated(statement.keyStart)
    }
    if (this.members.get(table)?.has(this.nameOf(parts.at(-1)!))) throw repeated(statement.keyStart)
    const lead = this.text.indexOf('=', this.range(pair.key).end) + 1
    this.mention(table, parts.at(-1)!, statement, () => this.value(pair.value, depth + parts.length), lead)
  }

  private value(node: AST.TOMLContentNode, depth: number): Node {
    const range = this.range(node)
    if (node.type === 'TOMLValue') return this.long.get(this.base + node.range[0]) ?? tomlScalar(this.text, node, range)
    if (depth > MAX_NESTING) throw tooDeep(range.start)
    const kind = node.type === 'TOMLArray' ? 'list' : 'map'
    const collection: Collection = { kind, layout: 'brackets', slots: [], ...range }
    if (node.type === 'TOMLInlineTable') for (const pair of node.body) this.addPair(collection, pair, depth)
    else {
      this.values.add(node.elements.length)
      for (const item of node.elements) {
        collection.slots.push({ key: undefined, value: this.value(item, depth + 1), ...this.range(item), lead: -1 })
      }
    }
    return collection
  }
}

function emptyCollection(layout: Layout, { start, end }: Range): Collection {
  return { kind: layout === 'tables' ? 'list' : 'map', layout, slots: [], start, end }
}

function extend(slot: Slot, statement: Statement, key: Range): void {
  slot.mentions!.push({ statement, key })
  slot.end = Math.max(slot.end, statement.end)
  if (slot.lead < 0) (slot.value as Collection).end = slot.end
}

/**
 * The tree of the statements in one stretch of `text`, with offsets in the whole. `cuts` are the starts of statements at
 * which the parser starts afresh, since its own tree is many times the size of ours.
 */
export function parseTomlRange(
  text: string,
  { start, end }: Range,
  values: ValueCount,
  cuts: readonly number[] = [],
): Collection {
  const loneReturn = text.slice(start, end).search(/\r(?!\n)/)
  if (loneReturn >= 0)
    throw new SyntaxFault('TOML does not allow a carriage return with no line feed.', start + loneReturn)
  const builder = new TreeBuilder(text, start, end, values)
  ;[start, ...cuts].forEach((from, at) => addStatements(builder, text, from, cuts[at] ?? end))
  return builder.root
}

function addStatements(builder: TreeBuilder, text: string, start: number, end: number): void {
  const stretch = withoutLongStrings(text, start, end, builder.long)
  for (let [from, to] = [start, end]; from < end;) {
    try {
      builder.add(parseTOML(stretch.slice(from - start, to - start), { tomlVersion: '1.1' }).body[0].body, from)
      ;[from, to] = [to, end]
    } catch (error) {
      if (error instanceof RangeError) throw new SyntaxFault('A number below here is too long.', from, 'too-large')
      if (!(error instanceof ParseError)) throw error
      const offset = from + error.index
      const line = lineStart(text, offset)
      // The relay lets a table be added to in ways that TOML forbids, so the builder judges repeated keys itself.
      const isRepeat = /multiple times/.test(error.message)
      const culprit = error.message === 'Unexpected character' ? `: ${describeCharacter(text, offset)}` : ''
      if (!isRepeat) throw new SyntaxFault(`${error.message}${culprit}.`, offset)
      if (line <= from || to < end) throw repeated(offset)
      to = line
    }
  }
}
