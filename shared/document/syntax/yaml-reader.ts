import { leadingCommentStart, lineStart } from '../lines'
import { describeCharacter, type ParsedPiece, type Reader } from './reader'
import { isMergeKey, SyntaxFault, type Node } from './tree'
import { ValueCount } from './value-count'
import { YamlParser } from './yaml-parser'
import { readQuoted } from './yaml-scalars'

const READ_AHEAD = 256
/** A key, a list item or a last line. */
const HARMLESS_REST = /^(?:[^\r\n#|>]*:\s|[-?]\s|[^\r\n]*\s*$)/
const FORBIDDEN = /[^\t\n\r\x20-\x7e\x85\xa0-\ufffd]/
const FIRST_KEY = /(?:"[^"\n]*"|'[^'\n]*'|[^\s"'[{&!*?|>#-][^\n#]*?)[ \t]*:(?:\s|$)/y

/** Whether unquoted text goes on over a line break, and then meets a key's colon. */
function runsIntoKey(text: string): boolean {
  const end = /:\s|\s#|[\r\n](?:---|\.\.\.)\s/.exec(text)
  return /^(?:[\w.]|[-:]\w)/.test(text) && end?.[0][0] === ':' && /[\r\n]/.test(text.slice(0, end.index))
}

export class YamlReader implements Reader {
  private parser: YamlParser
  private rootIndent = 0

  constructor(private readonly text: string) {
    this.parser = new YamlParser(text)
  }

  whole(): Node {
    this.parser = new YamlParser(this.text)
    const root = this.document()
    this.checkCharacters(0, this.parser.cursor.at)
    this.lookPastDocument()
    return root
  }

  /** Every document of the text, where the relay reads only the first. */
  documents(): Node[] {
    const roots = [this.whole()]
    const { cursor } = this.parser
    for (;;) {
      cursor.skipSpace(false)
      if (cursor.at >= this.text.length) return roots
      if (!cursor.atDocumentEnd()) cursor.fail('This line does not line up with the keys around it.')
      if (cursor.char === '.') cursor.at += 3
      roots.push(this.document())
    }
  }

  firstPiece(): number | undefined {
    const { cursor } = this.parser
    const lead = this.openDocument()
    cursor.skipSpace(false)
    FIRST_KEY.lastIndex = cursor.at
    if (this.text[0] === '\ufeff' || cursor.atDocumentEnd() || !cursor.firstOnLine() || !FIRST_KEY.test(this.text))
      return undefined
    this.rootIndent = cursor.column
    const start = leadingCommentStart(this.text, cursor.at, lead)
    this.checkCharacters(0, start)
    return start
  }

  piece(offset: number): ParsedPiece | undefined {
    const { parser, rootIndent, text } = this
    const { cursor, anchors } = parser
    anchors.link = undefined
    cursor.at = cursor.lineStart = offset
    parser.depth = 1
    cursor.skipSpace(false)
    parser.values = new ValueCount('flag', cursor.at)
    const slot = parser.blockPair(rootIndent)
    const more = parser.continuesBlock(rootIndent)
    if (isMergeKey(slot) || slot.key?.kind !== 'scalar') return undefined
    if (more && lineStart(text, cursor.at) !== cursor.lineStart) return undefined
    const end = more ? leadingCommentStart(text, cursor.at, slot.end) : text.length
    this.checkCharacters(offset, more ? end : cursor.at)
    if (!more) this.lookPastDocument()
    return { slot, end, link: anchors.link, values: parser.values.count }
  }

  /** The relay ignores what follows the first document, but it reads ahead, and fails if that starts badly. */
  private lookPastDocument(): void {
    const { cursor } = this.parser
    const { at, lineStart } = cursor
    this.checkCharacters(at, at + READ_AHEAD)
    cursor.skipSpace(false)
    if (!cursor.atDocumentEnd() && !HARMLESS_REST.test(this.text.slice(cursor.at, cursor.at + READ_AHEAD)))
      cursor.fail('This line does not line up with the keys around it.')
    if (cursor.atMarker()) cursor.at += 3
    cursor.skipSpace(false)
    if (cursor.char === '"' || cursor.char === "'") readQuoted(cursor)
    else if (/^(?:[@`]|%(?!YAML |TAG ))/.test(this.text.slice(cursor.at, cursor.at + 6)))
      cursor.fail(`A line cannot start with ${cursor.char}.`)
    else if (runsIntoKey(this.text.slice(cursor.at, cursor.at + READ_AHEAD)))
      cursor.fail('This text is not a key, and runs into the key below it.')
    Object.assign(cursor, { at, lineStart })
  }

  private document(): Node {
    const { parser } = this
    const lead = this.openDocument()
    return parser.blockNode(-1, lead, lead > 0, false)
  }

  /** Passes directives and the `---` marker, and gives the marker's end, or 0 without one. */
  private openDocument(): number {
    const { cursor, anchors } = this.parser
    let hasDirectives = false
    if (cursor.at === 0 && cursor.char === '\ufeff') cursor.at = cursor.lineStart = 1
    for (cursor.skipSpace(false); cursor.char === '%' && cursor.column === 0; cursor.skipSpace(false)) {
      const start = cursor.at
      cursor.skipLine()
      const [name, first, second] = this.text.slice(start, cursor.at).split(/[ \t]+/)
      if (name === '%TAG' && first && second) anchors.tagHandles.set(first, second)
      else if (name !== '%YAML' || first !== '1.1') cursor.fail('The relay knows only %YAML 1.1 and %TAG.', start)
      hasDirectives = true
    }
    if (cursor.atMarker() && cursor.char === '-') return (cursor.at += 3)
    if (hasDirectives) cursor.fail('A line of --- should follow the % lines.')
    if (cursor.atMarker() && !this.text.slice(0, cursor.at).includes('...'))
      cursor.fail('A file cannot start with "...".')
    return 0
  }

  private checkCharacters(start: number, end: number): void {
    const found = this.text.slice(start, end).search(FORBIDDEN)
    if (found < 0) return
    const message = `YAML does not allow ${describeCharacter(this.text, start + found)}.`
    throw new SyntaxFault(message, start + found, 'control-character')
  }
}
