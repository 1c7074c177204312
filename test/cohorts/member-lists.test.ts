import { listCost } from '@shared/cohorts/cost'
import { judgePasted } from '@shared/cohorts/members/pasted'
import { readSourceList } from '@shared/cohorts/members/read-list'
import { checkSourcePath, checkSourceUrl } from '@shared/cohorts/members/source-address'
import { csvText } from '@shared/tables/write'
import fc from 'fast-check'
import { expect, test } from 'vitest'

const read = (content, column?) => readSourceList(Buffer.from(content), column, 'accountId')

test.each([
  ['007\r\nb\r\n\r\n007\r\n', undefined],
  ['\ufeffAccount ID\n007\nb', undefined],
  ['user_id\n007\nb', undefined],
  ['# Exported: 2030-01-14\n# Source: sales\naccountId\n007\nb', undefined],
  ['```csv\nname,accountId\nA,007\nB,b\n```\n', undefined],
  ['```\n007\nb\n```\n', undefined],
  ['Name;accountId\n"A; B";007\nC;b\nD;', undefined],
  ['Accounts at risk\n\nname,Ref\nA,007\nB, b \n', 'ref'],
  [Buffer.from('\ufeffname\tref\r\nÅ\t007\r\nB\tb\r\n', 'utf16le'), 'ref'],
  ['["007", "b", null]', undefined],
  ['{"total": 2, "next": null, "data": [{"org": {"id": "007"}}, {"org": {"id": "b"}, "x": 1}]}', 'org.id'],
  ['{"beta": ["007", "b"], "staff": ["c"]}', 'beta'],
  ['{"accountId": "007", "n": 1}\n{"accountId": "b", "n": 2}\n', undefined],
])('%j lists 007 and b', (content, column) => {
  expect(read(content, column).members).toEqual(['007', 'b'])
})

test('long numbers and names that look like headings stay', () => {
  expect(read('[12345678901234567890123, 7]').members).toEqual(['12345678901234567890123', '7'])
  expect(read('David\nMickey\n').members).toEqual(['David', 'Mickey'])
  expect(read('Kunde\na1\na2\n').remarks).toEqual([expect.stringContaining('“Kunde”, was taken for a member')])
})

test.each([
  ['<!DOCTYPE html><title>Sign in</title>', undefined, 'It is a web page'],
  ['a,b\n1,2', undefined, 'It has several columns'],
  ['Service unavailable', 'id', 'It has no column “id”'],
  ['["a", "b"', undefined, 'not valid JSON. Line 1'],
  ['{"errors": ["Token expired"]}', undefined, 'holds no list'],
  ['{"data": ["a"], "has_more": true}', undefined, 'one page of a longer list'],
  ['[["a"]]', undefined, 'Item 1 holds a list'],
  ['id\n1.23457E+15', undefined, 'shortened a long number'],
  ['id\n"a\nb', undefined, 'Line 2: A quote opens'],
])('%j is refused', (content, column, reason) => {
  expect(() => read(content, column)).toThrow(reason)
})

test('more than 100,000 members are refused', () => {
  expect(() => read(Array.from({ length: 100_001 }, (_, at) => at).join('\n'))).toThrow('more than 100,000 members')
})

test('an export reads back', () => {
  const member = fc
    .string({ unit: fc.constantFrom(...'a0=+-@\'",;é \n'), minLength: 1 })
    .filter((one) => one === one.trim())
  fc.assert(
    fc.property(fc.uniqueArray(member, { minLength: 1 }), (members) => {
      const csv = csvText([['accountId', 'Note'], ...members.map((one) => [one, ''])])
      expect(read(csv).members).toEqual(members)
    }),
    { seed: 6, numRuns: 300 },
  )
})

test('each pasted line gets a verdict', () => {
  const judge = (text, members, ...rest) => judgePasted(text, new Set(members), 'accountId', ...rest)
  const verdicts = (...given) =>
    judge(...given)
      .map(({ verdict }) => verdict)
      .join(' ')
  const text = 'Account ID\r\na1\na2\n\n a2 \nx@example.com\na3, a4\n1.2E+15'
  expect(verdicts(text, ['a1'])).toBe('heading member new blank repeat email several shortened')
  expect(verdicts(text, ['a1'], true)).toBe('new member new blank repeat new new new')
  expect(verdicts('x@example.com\ny@example.com\nz', [])).toBe('new new not-email')
  expect(judge('" a,""b"" "\tAlder\tmore', [])).toEqual([{ member: ' a,"b" ', note: 'Alder', verdict: 'new' }])
})

test('a source with a secret, or outside the workspace, is not written down', () => {
  expect(checkSourceUrl('https://example.com/a.csv?gid=0&output=csv')).toBeUndefined()
  for (const url of [
    'https://me:pw@example.com',
    'https://example.com?api_key=1',
    'https://example.com/?a&X-Amz-Signature=1',
  ])
    expect(checkSourceUrl(url)).toContain('would be shared with your team')
  expect(checkSourceUrl('file:///a.csv')).toContain('starts with https://')
  expect(['data/a.csv', '../a.csv', '/a.csv', 'C:\\a.csv', '.env'].filter((path) => !checkSourcePath(path))).toEqual([
    'data/a.csv',
  ])
})

test('the cost of a list follows the measurements', () => {
  expect([10, 10_000, 55_000, 100_000].map((size) => listCost(size).milliseconds)).toEqual([3, 8, 38, 68])
})

test.each([
  '// Beta accounts\n{\n  "members": [\n    "007"\n  ]\n}\n',
  '```json\n["007", "b"]\n```\n',
  'HTTP/1.1 200 OK\r\nContent-Type: application/json\r\n\r\n[{"accountId": "007"}]',
])('the lines of JSON below other text are not taken for members: %j', (content) => {
  expect(() => read(content)).toThrow('This looks like JSON, with something else above it')
})

test('JSON inside a quoted cell is a cell, and an id may start with #', () => {
  expect(read('accountId,extra\n007,"[\n{\n}]"\n').members).toEqual(['007'])
  expect(read('#417\n#418\n').members).toEqual(['#417', '#418'])
})
