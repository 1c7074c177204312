import { type Range, type Splice, spliceBetween } from '@shared/document/splice'
import type { Work } from '@shared/work'
import { monaco } from './monaco'

const LINE_END = /\r\n|\r|\n/g
/** As many characters as Monaco takes in without a pause that shows. */
export const PART = 60_000

/**
 * Part of a file's text, shown in a Monaco model. Monaco gives all lines one line end, so where the file mixes them,
 * places are matched by line and column, and the file keeps its own.
 */
export class TextWindow {
  private shown = ''
  private start = 0
  private lineStarts: number[] | undefined
  /** True while the model is being changed from here, and not by the user. */
  updating = false

  constructor(readonly model: monaco.editor.ITextModel) {}

  get range(): Range {
    return { start: this.start, end: this.start + this.shown.length }
  }

  /** Changes only what differs, so that the cursor stays. Returns where that was. */
  show(text: string, { start, end }: Range, afresh: boolean): monaco.IRange | undefined {
    const part = text.slice(start, end)
    const same = part === this.shown && !afresh
    this.track(text, { start, end })
    if (same) return undefined
    this.updating = true
    let changed: monaco.IRange | undefined
    if (afresh) this.model.setValue(part)
    else {
      const {
        offset,
        length,
        text: inserted,
      } = spliceBetween(this.model.getValue(), part.replace(LINE_END, this.model.getEOL()))
      changed = monaco.Range.fromPositions(this.model.getPositionAt(offset), this.model.getPositionAt(offset + length))
      this.model.applyEdits([{ range: changed, text: inserted }])
    }
    this.updating = false
    return changed
  }

  /** Shows the whole of a long text afresh, a part at a time. */
  *filling(text: string): Work<void> {
    for (let end = 0; end < text.length;) {
      const start = end
      end = text.indexOf('\n', start + PART) + 1 || text.length
      const part = text.slice(start, end)
      this.updating = true
      if (start === 0) {
        this.model.setValue(part)
        this.model.detectIndentation(true, 2)
      } else this.model.applyEdits([{ range: this.model.getFullModelRange().collapseToEnd(), text: part }])
      this.updating = false
      this.track(text, { start: 0, end })
      yield end / text.length
    }
  }

  /** Notes a text that the model already shows. */
  track(text: string, { start, end }: Range): void {
    this.shown = text.slice(start, end)
    this.start = start
    this.lineStarts = undefined
  }

  /** The user's change as splices of the file. Call it before `track`. */
  splicesOf({ changes }: monaco.editor.IModelContentChangedEvent): Splice[] {
    const growth = changes.reduce((sum, { text, rangeLength }) => sum + text.length - rangeLength, 0)
    const uniform = this.model.getValueLength() - growth === this.shown.length
    return [...changes]
      .sort((a, b) => b.rangeOffset - a.rangeOffset)
      .map(({ range, rangeOffset, rangeLength, text }) => {
        if (uniform) return { offset: this.start + rangeOffset, length: rangeLength, text }
        const offset = this.offsetByLine(range.startLineNumber, range.startColumn)
        return { offset, length: this.offsetByLine(range.endLineNumber, range.endColumn) - offset, text }
      })
  }

  offsetAt(position: monaco.IPosition): number {
    return this.isUniform()
      ? this.start + this.model.getOffsetAt(position)
      : this.offsetByLine(position.lineNumber, position.column)
  }

  /** Clamped to what is shown. */
  rangeAt({ start, end }: Range): monaco.Range {
    return monaco.Range.fromPositions(this.positionAt(start), this.positionAt(end))
  }

  private positionAt(offset: number): monaco.IPosition {
    const inside = Math.max(0, Math.min(this.shown.length, offset - this.start))
    if (this.isUniform()) return this.model.getPositionAt(inside)
    const line = this.lines().findLastIndex((lineStart) => lineStart <= inside)
    return { lineNumber: line + 1, column: inside - this.lines()[line]! + 1 }
  }

  private isUniform(): boolean {
    return this.model.getValueLength() === this.shown.length
  }

  private offsetByLine(line: number, column: number): number {
    return this.start + this.lines()[line - 1]! + column - 1
  }

  private lines(): number[] {
    return (this.lineStarts ??= [
      0,
      ...Array.from(this.shown.matchAll(LINE_END), (match) => match.index + match[0].length),
    ])
  }
}
