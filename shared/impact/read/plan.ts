import { TableFault } from '../../tables/fault'
import { columnIndex, type Table } from '../../tables/read'
import type { Expectations } from '../rule-attributes'
import { CELL_READERS, type ColumnType, NO_VALUE, TRUTH_WORD } from './cells'

export interface Column {
  /** As the header has it. */
  readonly name: string
  /** A dotted path. */
  readonly attribute: string
  readonly type: ColumnType
}

/** How a file's records become contexts. */
export interface Plan {
  /** One for each column of a table; none for JSON, whose values have their types. */
  readonly columns: readonly Column[]
  /** The name of the column, or the JSON attribute, that gives `targetingKey`. */
  readonly key: string | null
}

/** What is known before the file is read. `key` and `types` name columns, and beat any guess. */
export interface Wishes {
  readonly expected?: Expectations
  readonly key?: string
  readonly types?: ReadonlyMap<string, ColumnType>
}

type Sample = Omit<Table, 'notes'>

const KEY_NAMES = ['targetingKey', 'key', 'userKey', 'userId', 'distinctId', 'id', 'uuid', 'user', 'customerId']
const NAMES_A_CODE = /(?:^|[\s._-])(?:id|key|zip|postcode|code|phone|version)$/i
const NAMES_A_CODE_IN_CAMEL_CASE = /[a-z](?:Id|ID|Key|Code|Version)$/
/** As a number, it would lose a zero or a plus in front, or its last digits. */
const LOOKS_LIKE_A_CODE = /^(?:0\d|\+\d|\d{16})/

const LOCAL_DATE =
  /^(?:\d\d?[./-]\d\d?[./-]\d{4}|\d\d?\/\d\d?\/\d\d|\d{4}\/\d\d?\/\d\d?|\d\d?[ -]\p{L}{3,}[ -]\d{2,4})(?: |$)/u

/** How a spreadsheet stores a date of this century, and shows it once the cell has lost its format. */
const DAY_NUMBER = /^[3-7]\d{4}(?:[.,]\d+)?$/
const NAMES_A_DATE = /[Dd]ate|DATE|[Tt]ime|[Ss]ince|[Uu]ntil|(?:ed|[ _](?:at|on)|[a-z](?:At|On))$/

export const likelyKey = (names: readonly string[]): string | undefined =>
  names[KEY_NAMES.map((name) => columnIndex(names, name)).find((index) => index >= 0) ?? -1]

const fits = (type: keyof typeof CELL_READERS, cell: string): boolean => CELL_READERS[type](cell) !== undefined
const isNumber = (cell: string): boolean => fits('number', cell) || fits('decimal-comma', cell)

/** Above 0 where the cells show a decimal comma, and below where they show a point. */
const leaning = (cells: readonly string[]): number =>
  cells.reduce((sum, cell) => sum + Number(fits('decimal-comma', cell)) - Number(fits('number', cell)), 0)

function kindOf(
  { name, attribute }: Omit<Column, 'type'>,
  cells: readonly string[],
  expected?: Expectations,
): ColumnType {
  const compared = expected?.get(attribute)
  if (compared === 'list') return 'list'
  if (compared === 'number' || compared === 'boolean') return compared
  if (compared || cells.length === 0) return 'text'
  if (cells.every((cell) => TRUTH_WORD.test(cell))) return 'boolean'
  if (cells.every((cell) => /^\[.*\]$/s.test(cell))) return 'list'
  if (NAMES_A_CODE.test(name) || NAMES_A_CODE_IN_CAMEL_CASE.test(name)) return 'text'
  return cells.every((cell) => isNumber(cell) && !LOOKS_LIKE_A_CODE.test(cell)) ? 'number' : 'text'
}

function named(columns: readonly string[], name: string): number {
  const index = columnIndex(columns, name)
  if (index < 0) throw new TableFault(`There is no column “${name}”. The columns are ${columns.join(', ')}.`)
  return index
}

function keyOf({ columns, rows }: Sample, notes: string[]): string | null {
  const likely = likelyKey(columns)
  if (likely !== undefined) return likely
  const differs = (at: number): boolean => new Set(['', ...rows.map(({ cells }) => cells[at])]).size > rows.length
  const unique = columns.find((name, at) => name !== '' && differs(at))
  if (unique !== undefined) notes.push(`No column is called targetingKey, so “${unique}” is taken as each user’s key.`)
  return unique ?? null
}

/** Judges each column by its first rows, and by what the rules compare it with. What is doubtful goes into `notes`. */
export function guessPlan(sample: Sample, { expected, key, types }: Wishes, notes: string[]): Plan {
  const { columns: names, rows, separator } = sample
  const repeated = names.find((name, at) => name !== '' && names.lastIndexOf(name) > at)
  if (repeated)
    throw new TableFault(`Two columns are called “${repeated}”. The table needs one row of different names.`)
  const chosen = new Map([...(types ?? [])].map(([name, type]) => [named(names, name), type]))
  const attributes = [...names]
  for (const attribute of expected?.keys() ?? []) {
    const at = columnIndex(names, attribute)
    if (at >= 0 && !expected!.has(names[at]!)) attributes[at] = attribute
  }

  const cells = names.map((_, at) => rows.map((row) => row.cells[at]!).filter((cell) => cell && !NO_VALUE.test(cell)))
  const kinds = names.map((name, at) =>
    name ? kindOf({ name, attribute: attributes[at]! }, cells[at]!, expected) : 'skip',
  )
  const leanings = kinds.map((kind, at) => (kind === 'number' ? leaning(cells[at]!) : 0))
  const overall = leanings.reduce((sum, one) => sum + one, 0)

  names.forEach((name, at) => {
    if (!expected?.has(attributes[at]!)) return
    const apart = cells[at]!.find((cell) => cell.normalize() !== cell && /\p{M}/u.test(cell))
    if (apart) {
      notes.push(
        `In “${name}”, “${apart}” has accents stored apart from their letters. To a rule it differs from the usual spelling.`,
      )
    }
    const isDated = kinds[at] === 'text' && NAMES_A_DATE.test(name) && cells[at]!.every((cell) => DAY_NUMBER.test(cell))
    const date = isDated ? cells[at]![0] : cells[at]!.find((cell) => LOCAL_DATE.test(cell))
    if (date)
      notes.push(
        `“${name}” holds dates like ${date}. Rules compare them as text, so they must be written as your apps send them.`,
      )
  })

  function numberType(at: number): ColumnType {
    const evidence = leanings[at] || overall
    const type = evidence > 0 || (evidence === 0 && separator[0] === ';') ? 'decimal-comma' : 'number'
    // Between commas, a point is a decimal point.
    const doubtful =
      evidence === 0 && cells[at]!.find((cell) => (separator[0] === ',' ? /,/ : /[.,]/).test(cell) && isNumber(cell))
    if (doubtful)
      notes.push(
        `In “${names[at]}”, ${doubtful} could be read two ways. It was read as ${String(CELL_READERS[type](doubtful))}.`,
      )
    return type
  }

  return {
    key: key === undefined ? keyOf(sample, notes) : names[named(names, key)]!,
    columns: names.map((name, at) => ({
      name,
      attribute: attributes[at]!,
      type: chosen.get(at) ?? (kinds[at] === 'number' ? numberType(at) : kinds[at]!),
    })),
  }
}
