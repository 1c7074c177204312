import Papa from 'papaparse'
import { CODE_PAGE_NOTE, StreamDecoder, Undecodable } from './decode'
import { TableFault } from './fault'
import { buriedJsonAt, extentOf, separatorOf, titleRows } from './layout'
import { unguarded } from './write'

export interface TableRow {
  /** Where it starts in the file, from 1. */
  readonly line: number
  /** Under a header, one for each column. */
  readonly cells: readonly string[]
}

export interface TableOptions {
  /** False to get every row that is not empty, with no title or header taken from them. */
  readonly header?: boolean
  /** True to keep the spaces around a value. */
  readonly exact?: boolean
}

export interface Table {
  /** The header's names; `''` where it gives none. */
  readonly columns: readonly string[]
  readonly rows: readonly TableRow[]
  readonly separator: string
  /** Sentences for the user about what was skipped or assumed. */
  readonly notes: readonly string[]
}

/** The layout is judged from this much text, so that it does not depend on how the file was cut. */
const SAMPLED_CHARACTERS = 64 * 1024
const LONGEST_ROW = 10 * 2 ** 20
const UNCLOSED = 'A quote opens here and is not closed. Inside a quoted value, write a quote twice.'

const BURIED_JSON = 'This looks like JSON, with something else above it. Remove what is above.'
/** Left from copying a table out of Markdown. */
const FENCE = /^```\w*$/

const breaksIn = (text: string): number => (text.includes('\n') ? text.split('\n').length - 1 : 0)

/** Reads a table that arrives in pieces of text. `push` and `end` give the rows that are complete, or throw a `TableFault`. */
export class TableReader {
  /** Both are known once a row has been given, or at the end. */
  columns: readonly string[] = []
  separator = ''
  readonly notes: string[] = []
  private pending = ''
  private pendingLine = 1
  private afterReturn = false
  private wanted = SAMPLED_CHARACTERS

  constructor(private readonly options: TableOptions = {}) {}

  /** The line that the text so far ends on. */
  get line(): number {
    return this.pendingLine + breaksIn(this.pending)
  }

  push(text: string): TableRow[] {
    if (text === '') return []
    this.pending += (this.afterReturn && text[0] === '\n' ? text.slice(1) : text).replace(/\r\n?/g, '\n')
    this.afterReturn = text.endsWith('\r')
    if (this.pending.length < this.wanted) return []
    const rows = this.take(false)
    if (this.pending.length > LONGEST_ROW) {
      throw new TableFault(
        'This row does not end within 10 MB, the limit for one. Is a quote left open?',
        this.pendingLine,
      )
    }
    // A long row is tried again only once it has doubled, which keeps reading linear.
    this.wanted = Math.min(this.pending.length * 2, LONGEST_ROW)
    return rows
  }

  end(): TableRow[] {
    if (this.pending.endsWith('\x1a')) this.pending = this.pending.slice(0, -1)
    return this.take(true)
  }

  private take(last: boolean): TableRow[] {
    if (this.separator === '') this.findSeparator()
    const rows = this.split(last)
    if (this.options.header === false) return rows
    return (this.columns.length > 0 ? rows : this.belowHeader(rows)).map((row) => this.fitted(row))
  }

  private findSeparator(): void {
    const [opening, declared] = /^\ufeff?(?:"?sep=(.)"?[,;\t]*\n)?/i.exec(this.pending)!
    this.pending = this.pending.slice(opening.length)
    this.pendingLine += breaksIn(opening)
    const json = this.options.header === false ? -1 : buriedJsonAt(this.pending.slice(0, SAMPLED_CHARACTERS))
    if (json >= 0) throw new TableFault(BURIED_JSON, this.pendingLine + breaksIn(this.pending.slice(0, json)))
    this.separator = declared ?? separatorOf(this.pending.slice(0, SAMPLED_CHARACTERS))
  }

  private split(last: boolean): TableRow[] {
    const end = last ? this.pending.length : this.pending.lastIndexOf('\n') + 1
    const text = this.pending.slice(0, end)
    const parser = new Papa.Parser({ delimiter: this.separator, newline: '\n' })
    const { data, errors, meta } = parser.parse(text, 0, !last) as Papa.ParseResult<string[]>
    const quoted = text.includes('"')
    const rows: TableRow[] = []
    data.forEach((cells, index) => {
      const line = this.pendingLine++
      if (index === errors[0]?.row) throw new TableFault(UNCLOSED, line)
      for (let at = 0; at < cells.length; at++) {
        if (quoted) this.pendingLine += breaksIn(cells[at]!)
        cells[at] = unguarded(this.options.exact ? cells[at]! : cells[at]!.trim())
      }
      if (cells.some((cell) => cell !== '' && !FENCE.test(cell))) rows.push({ line, cells })
    })
    if (errors.length > 0) throw new TableFault(UNCLOSED, this.pendingLine)
    this.pending = last ? '' : this.pending.slice(meta.cursor)
    return rows
  }

  private belowHeader(rows: readonly TableRow[]): TableRow[] {
    const gaps = rows.map(({ line }, index) => (rows[index + 1]?.line ?? 0) > line + 1)
    const cells = rows.map((row) => row.cells)
    const skipped = titleRows(cells, gaps)
    const header = rows[skipped]
    if (!header) return []
    this.columns = header.cells.slice(0, extentOf(header.cells)).map((name) => name.trim())
    if (skipped > 0) this.notes.push(`The column names are on line ${header.line}. What is above them was skipped.`)
    return rows.slice(skipped + 1)
  }

  private fitted(row: TableRow): TableRow {
    const width = this.columns.length
    if (row.cells.length === width) return row
    const extent = extentOf(row.cells)
    if (extent > width) {
      const reason = `This row has ${extent} values, but the header names ${width}. Put quotes around a value that holds “${this.separator.trim() || 'a tab'}”.`
      throw new TableFault(reason, row.line)
    }
    return { line: row.line, cells: this.columns.map((_, at) => row.cells[at] ?? '') }
  }
}

/** A whole table, from a file's bytes or from text. Throws a `TableFault`. */
export function readTable(content: Uint8Array | string, options?: TableOptions): Table {
  const reader = new TableReader(options)
  const decoder = new StreamDecoder()
  let text: string
  try {
    text = typeof content === 'string' ? content : decoder.push(content) + decoder.end()
  } catch (error) {
    if (!(error instanceof Undecodable)) throw error
    throw new TableFault(error.message, error.before ? error.before.split(/\r\n?|\n/).length : undefined)
  }
  const rows = reader.push(text).concat(reader.end())
  const notes = decoder.charset === 'windows-1252' ? [CODE_PAGE_NOTE, ...reader.notes] : reader.notes
  return { columns: reader.columns, rows, separator: reader.separator, notes }
}

const plainName = (name: string): string => name.toLowerCase().replace(/[\s_-]+/g, '')

/** The column with this name, else the first that differs only in case, spaces, `_` or `-`; -1 if there is none. */
export function columnIndex(columns: readonly string[], name: string): number {
  const exact = columns.indexOf(name)
  return exact >= 0 ? exact : columns.findIndex((column) => plainName(column) === plainName(name))
}
