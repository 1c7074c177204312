import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { countsOf } from '@shared/usage/counts'
import { ERROR, OFF } from '@shared/usage/evaluation'
import { Intake } from '@shared/usage/intake'
import { Marks, MOST_MARKS } from '@shared/usage/marks'
import { secondsOf } from '@shared/usage/read/event'
import { describeFault } from '@shared/usage/words'
import { day, event, linesOf, read, recorded } from './support'

const JSONL = recorded('evaluations.jsonl')
const CSV = recorded('evaluations.csv')
const totals = ({ tally }) =>
  Object.fromEntries([...tally.flags].map(([key, flag]) => [key, Object.fromEntries(countsOf(flag))]))

const RECORDED = {
  'page-size': { large: 3, small: 5, [ERROR]: 1 },
  checkout: { express: 4, classic: 2 },
  banner: { enabled: 8 },
  retired: { [OFF]: 2 },
  absent: { [ERROR]: 1 },
  motto: { only: 1 },
  address: { only: 1 },
  ratio: { only: 1 },
  regions: { only: 1 },
  theme: { dark: 1 },
}

const quoted = (cell) => `"${String(typeof cell === 'object' ? JSON.stringify(cell) : cell).replaceAll('"', '""')}"`
const EVENTS = JSONL.trim().split('\n').map(JSON.parse)
const table = (columns, separator) =>
  EVENTS.map((one) => columns.map((name) => quoted(one[name])).join(separator)).join('\r\n')
const COLUMNS = ['kind', 'contextKind', 'userKey', 'creationDate', 'key', 'variation', 'value', 'default', 'source']
const REORDERED = ['variation', 'value', 'default', 'key', 'creationDate']

describe('the relay’s recorded exports', () => {
  test.each(
    Object.entries({
      'JSON Lines': JSONL,
      CSV,
      'CSV of an older relay, without the source': CSV.replace(/;[A-Z_]+$/gm, ''),
      'a saved delivery': JSON.parse(recorded('webhook.json')).deliveries[0].body,
      'a byte-order mark and CRLF': `\ufeff${CSV.replaceAll('\n', '\r\n')}`,
      'CR alone': JSONL.replaceAll('\n', '\r'),
      'UTF-16': Buffer.from(`\ufeff${JSONL}`, 'utf16le'),
      'a header': `sep=;\n${COLUMNS.join(';')}\n${CSV}`,
      'a spreadsheet’s commas, quotes and capitals': table(COLUMNS, ',').replaceAll('"false"', 'FALSE'),
      'named columns in another order': `Variation\tValue\tDefault\tKey\tcreation_date\n${table(REORDERED, '\t')}`,
      'a list with an event on each line': `[\n${JSONL.trim().replaceAll('\n', ',\n')}\n]`,
      'dates with thousands marked': CSV.replaceAll('1797745715', '1.797.745.715'),
      milliseconds: JSONL.replace(/(creationDate":\d+)/g, '$1999'),
    }),
  )('%s gives the same counts, however it is cut', async (_, content) => {
    for (const size of [1, 7, 65_536]) {
      const intake = await read({ events: content }, { size })
      expect(totals(intake)).toEqual(RECORDED)
      expect(intake.report).toMatchObject({ evaluations: 31, damaged: { count: 0 }, unreadable: { count: 0 } })
      expect(intake.tally.flags.get('banner')).toMatchObject({ first: 1767225600, last: 1797745715, lastError: 0 })
    }
  })

  test('tracking events are no evaluations, and no user key or value is kept', async () => {
    const intake = await read({ tracking: recorded('tracking.jsonl'), events: JSONL })
    expect(intake.report).toMatchObject({ files: 2, tracking: 1, evaluations: 31 })
    expect(JSON.stringify(intake.tally.stored())).not.toMatch(/user-|visitor|order-placed|v2/)
  })
})

test('a CSV row is read whatever its user key and value hold', async () => {
  const text = fc.array(fc.constantFrom(';', '"', ',', ' ', 'é', '7', '{', 'x', '\n'), { maxLength: 8 })
  const row = fc.tuple(text, text, fc.boolean())
  await fc.assert(
    fc.asyncProperty(fc.array(row, { minLength: 1 }), fc.integer({ min: 1, max: 99 }), async (rows, size) => {
      const lines = rows.map(
        ([user, value, failed]) => `feature;user;${user.join('')};${day(0)};a;on;${value.join('')};${failed};SERVER\n`,
      )
      const { tally, report } = await read({ events: lines.join('') }, { size })
      expect(report).toMatchObject({ evaluations: rows.length, damaged: { count: 0 } })
      expect(countsOf(tally.flags.get('a')).get(ERROR) ?? 0).toBe(rows.filter(([, , failed]) => failed).length)
    }),
    { seed: 7, numRuns: 300 },
  )
})

describe('what cannot be read', () => {
  test('damaged lines are counted, the first few are named, and the rest of the file is read', async () => {
    const good = linesOf([event('a', 'on')])
    const { report } = await read({
      'a.json': `${good}{"kind":"feat\n\n${linesOf([event('', 'on'), event('a', 'on', 0)])}${good}`,
      'b.csv': `feature;user;u;${day(1)};b;on;tr\nfeature;user;u;${day(1)};b;on;1;false;SERVER\nnoise\nnoise\nfeature;us`,
    })
    expect(report).toMatchObject({ evaluations: 3, damaged: { count: 7 } })
    expect(report.damaged.first.map(describeFault)).toEqual([
      'a.json, line 2: This is not one whole event in JSON.',
      'a.json, line 4: It names no flag.',
      'a.json, line 5: Its creationDate is not a time from 2000 to 2099, in seconds since 1970.',
      'b.csv, line 1: This row is cut short, or its columns are not the relay’s usual ones.',
      'b.csv, line 3: This is neither an event in JSON nor a row of the relay’s CSV.',
    ])
  })

  test('a bad byte or an endless line costs only its line', async () => {
    const [good, bad] = [event('a', 'on'), event('café', 'on')].map((one) => Buffer.from(linesOf([one]), 'latin1'))
    const { report } = await read({
      a: Buffer.concat([good, bad, Buffer.alloc(11 * 2 ** 20, 'x'), Buffer.from('\n'), good]),
    })
    expect(report.evaluations).toBe(2)
    expect(report.damaged.first.map(describeFault)).toEqual([
      'a, line 2: Its flag or variation is not UTF-8 text.',
      'a, line 3: This line is over 10 MB, the limit for one.',
    ])
  })

  test('other formats are named', async () => {
    const { report } = await read({
      a: 'PAR1\x15\x04',
      b: [0x1f, 0x8b, 8, 0],
      c: '# Notes\n',
      d: JSON.stringify(EVENTS, null, 2),
      empty: '',
    })
    expect(report).toMatchObject({ files: 1, damaged: { count: 0 } })
    expect(report.unreadable.first.map(describeFault)).toEqual([
      expect.stringMatching(/^a: This is a Parquet file/),
      expect.stringMatching(/^b: This file is compressed with gzip/),
      expect.stringMatching(/^c, line 1: .* No event in the file can be read/),
      expect.stringMatching(/^d, line 2: This JSON is spread over several lines/),
    ])
  })
})

describe('counting once', () => {
  test('a copy, also in the other format, adds nothing', async () => {
    const intake = await read({ first: JSONL, copy: JSONL, csv: CSV })
    expect(totals(intake)).toEqual(RECORDED)
    expect(intake.report).toMatchObject({ evaluations: 31, repeated: 62 })
  })

  test('a file that has grown since an earlier reading adds its new part', async () => {
    const { marks } = await read({ log: JSONL.slice(0, -50) })
    const later = await read({ log: JSONL }, { intake: new Intake(() => new Map(), new Marks(marks.list())) })
    expect(totals(later)).toEqual({ theme: { dark: 1 } })
  })

  test('equal events in one file, and files that only start alike, all count', async () => {
    const [same, other, third] = ['a', 'b', 'c'].map((userKey) => event('a', 'on', day(0), { userKey }))
    const intake = await read({ one: linesOf([same, same, other]), two: linesOf([same, same, third]) })
    expect(totals(intake)).toEqual({ a: { on: 6 } })
  })

  test('only the latest marks are kept', () => {
    const marks = new Marks()
    for (let hash = 0; hash < MOST_MARKS * 2; hash++) marks.add(1, hash)
    expect(marks.list()).toHaveLength(MOST_MARKS * 2)
    expect([0, MOST_MARKS].map((hash) => marks.has({ count: 1, hash }))).toEqual([false, true])
  })
})

test.each(['2030-01-14T10:00:00+0100', '2030-01-14 09:00:00.25+00', '2030-01-14 03:30:00 -0530'])(
  'a zone is read as databases write it: %s',
  (date) => expect(secondsOf(date)).toBe(Date.UTC(2030, 0, 14, 9) / 1000),
)
