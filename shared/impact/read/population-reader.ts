import type { Context } from '../../evaluate/answer'
import { valueAt } from '../../query/context'
import { CODE_PAGE_NOTE, StreamDecoder, Undecodable } from '../../tables/decode'
import { TableFault } from '../../tables/fault'
import { TableReader, type TableRow } from '../../tables/read'
import { ContextSplitter } from './context-splitter'
import { guessPlan, type Plan, type Wishes } from './plan'
import { RowReader } from './rows'

/** Types are judged from this many rows, so that they do not depend on how the file was cut. */
export const JUDGED_ROWS = 2000
const TOTALS = /^(?:grand )?(?:totals?|sum|summe|gesamt)\s*:?$/i

const isFiller = ({ cells }: TableRow): boolean => cells.every((cell) => /^[-–—:]*$/.test(cell))
const isTotals = ({ cells }: TableRow): boolean => TOTALS.test(cells.find((cell) => cell !== '')!)

function withKey(context: Context, path: readonly string[]): Context {
  const key = valueAt(context, path)
  if (key === context.targetingKey && typeof key !== 'number') return context
  return { ...context, targetingKey: typeof key === 'string' || typeof key === 'number' ? String(key) : '' }
}

/**
 * Reads CSV, JSON or JSON Lines as the bytes arrive, going by what the file holds and not by its name. `push` and
 * `end` add the contexts that are complete to `found`, also those before a `TableFault` that they throw.
 */
export class PopulationReader {
  /** For a table, known once a context has been given. */
  plan: Plan | undefined
  /** The rows that a table's plan was guessed from. */
  judged: readonly TableRow[] = []
  private readonly decoder = new StreamDecoder()
  private source: ContextSplitter | TableReader | undefined
  private blank = ''
  private waiting: TableRow[] = []
  private rows: RowReader | undefined
  private readonly own: string[] = []

  constructor(private readonly wishes: Wishes & { readonly plan?: Plan } = {}) {
    this.plan = wishes.plan
  }

  /** Sentences about what was skipped or assumed. */
  get notes(): string[] {
    return [
      ...(this.decoder.charset === 'windows-1252' ? [CODE_PAGE_NOTE] : []),
      ...(this.source instanceof TableReader ? this.source.notes : []),
      ...this.own,
      ...(this.rows?.notes ?? []),
    ]
  }

  push(bytes: Uint8Array, found: Context[]): void {
    this.decode(() => this.decoder.push(bytes), found)
  }

  end(found: Context[]): void {
    this.decode(() => this.decoder.end(), found)
    if (this.source instanceof TableReader) this.takeRows(this.source, this.source.end(), true, found)
    else this.source?.end()
  }

  private decode(next: () => string, found: Context[]): void {
    try {
      this.takeText(next(), found)
    } catch (error) {
      if (!(error instanceof Undecodable)) throw error
      this.takeText(error.before, found)
      throw new TableFault(error.message, this.source?.line)
    }
  }

  private takeText(piece: string, found: Context[]): void {
    let text = piece
    if (!this.source) {
      if (piece.trim() === '') return void (this.blank += piece)
      this.source = /^\s*[[{]/.test(piece) ? new ContextSplitter() : new TableReader()
      text = this.blank + piece
    }
    if (this.source instanceof TableReader) this.takeRows(this.source, this.source.push(text), false, found)
    else this.takeJson(this.source, text, found)
  }

  private takeJson(splitter: ContextSplitter, text: string, found: Context[]): void {
    if (this.decoder.charset === 'windows-1252') {
      splitter.push(text.slice(0, text.search(/[\x80-\uffff]/)), found)
      throw new TableFault('This is not UTF-8 text. Save the file as UTF-8.', splitter.line)
    }
    const key = this.plan?.key ?? this.wishes.key
    const from = found.length
    try {
      splitter.push(text, found)
    } finally {
      // Unless a key was chosen, JSON is taken exactly as the relay would take it.
      const path = key?.split('.')
      for (let at = from; path && at < found.length; at++) found[at] = withKey(found[at]!, path)
    }
  }

  private takeRows(table: TableReader, rows: readonly TableRow[], last: boolean, found: Context[]): void {
    const all = (this.waiting = this.waiting.concat(rows.filter((row) => !isFiller(row))))
    if (last && all.length > 0 && isTotals(all.at(-1)!))
      this.own.push(`The totals on line ${all.pop()!.line} were skipped.`)
    if (all.length === 0 || (!this.rows && !last && all.length <= JUDGED_ROWS)) return
    if (!this.rows) {
      this.judged = all.slice(0, JUDGED_ROWS)
      if (all[0]!.cells[0]!.startsWith('{"'))
        throw new TableFault('This looks like JSON, with something else above it. Remove what is above.', all[0]!.line)
      const sample = { columns: table.columns, separator: table.separator, rows: this.judged }
      this.rows = new RowReader((this.plan ??= guessPlan(sample, this.wishes, this.own)))
    }
    // The last row so far waits, as it may turn out to be the totals.
    this.waiting = last ? [] : all.splice(-1)
    for (const row of all) found.push(this.rows.contextOf(row))
  }
}
