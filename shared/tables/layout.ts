import Papa from 'papaparse'

/** In order of preference: a comma is the likeliest to be part of a value. */
const SEPARATORS = ['\t', ';', ',', '|']
/** For a table of one column: a character that text does not hold. */
const NO_SEPARATOR = '\x1f'
const SAMPLED_ROWS = 200
const MOST_TITLE_ROWS = 20

const filled = (cells: readonly string[]): number => cells.filter((cell) => cell.trim() !== '').length
export const extentOf = (cells: readonly string[]): number => cells.findLastIndex((cell) => cell.trim() !== '') + 1

/** How many rows agree on a width of several cells; 0 if the separator is missing from most. */
function agreement(text: string, delimiter: string): number {
  const { data } = Papa.parse<string[]>(text, { delimiter, newline: '\n', preview: SAMPLED_ROWS })
  const widths = data.filter((cells) => filled(cells) > 0).map((cells) => cells.length)
  const first = widths.findIndex((width) => width > 1)
  const parted = widths.filter((width) => width > 1)
  const belowTitle = first <= MOST_TITLE_ROWS && parted.length > 1 ? widths.length - first : widths.length
  if (parted.length * 2 <= belowTitle) return 0
  return Math.max(...parted.map((width) => parted.filter((other) => other === width).length))
}

/** `text` is the start of a table, with `\n` between lines. */
export function separatorOf(text: string): string {
  // Quotes count only straight after the separator, so a space between the two has to be part of it.
  const candidates = SEPARATORS.flatMap((plain) => (text.includes(`${plain} "`) ? [`${plain} `, plain] : [plain]))
  const scores = candidates.map((separator) => agreement(text, separator))
  const best = Math.max(...scores)
  return best === 0 ? NO_SEPARATOR : candidates[scores.indexOf(best)]!
}

/** Where JSON starts below a comment, a fence or a reply's headers, or -1. A quote above it may open a table's cell. */
export function buriedJsonAt(text: string): number {
  const start = /^[ \t]*(?:[[{][ \t]*$|\[?[ \t]*\{[ \t]*"|\[[ \t]*")/m.exec(text)?.index ?? -1
  const above = text.slice(0, Math.max(0, start)).trim()
  if (above === '' || above.split('\n').length > MOST_TITLE_ROWS) return -1
  return above.replace(/^[ \t]*(?:#|\/\/).*$/gm, '').includes('"') ? -1 : start
}

/** As exports write above a table. `#417` may be an id, and `# of seats` a column's name, so it takes a colon. */
const isDetail = (cells: readonly string[]): boolean => /^(?:#|\/\/) .*:/.test(cells.join(''))

/** How many of the first rows are a title or an export's details. `rows` has no empty ones; `gaps` marks those that one follows. */
export function titleRows(rows: readonly (readonly string[])[], gaps: readonly boolean[]): number {
  const sample = rows.slice(0, SAMPLED_ROWS)
  const usualExtent = sample.map(extentOf).sort((a, b) => a - b)[Math.floor((sample.length - 1) * 0.75)] ?? 0
  const fullest = Math.max(...sample.slice(0, MOST_TITLE_ROWS + 1).map(filled))
  const details = sample.findIndex((cells) => !isDetail(cells))
  if (fullest === 1 && details > 0) return details
  if (fullest === 1) return gaps[0] && rows.length > 2 && /\S\s+\S/.test(rows[0]!.join('')) ? 1 : 0
  const isHeader = (cells: readonly string[]): boolean =>
    filled(cells) === fullest ||
    (extentOf(cells) >= usualExtent && (filled(cells) * 2 > fullest || (!cells[0] && filled(cells) === fullest - 1)))
  return Math.max(0, sample.findIndex(isHeader))
}
