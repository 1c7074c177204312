import { describe, expect, test } from 'vitest'
import { UTF8 } from '@shared/document/encoding'
import { readFlagFile } from '@shared/document/read'
import { isPlainlyTooMany } from '@shared/impact/read/limits'
import { PopulationLoader } from '@shared/impact/read/loader'
import { PopulationReader } from '@shared/impact/read/population-reader'
import { sideOf } from '@shared/impact/side'
import { syntheticUsers } from '@shared/impact/synthetic'
import { readTable } from '@shared/tables/read'
import { answered } from './support'

function read(content, wishes?, size = Infinity) {
  const [reader, users, bytes] = [new PopulationReader(wishes), [], Buffer.from(content)]
  for (let at = 0; at < bytes.length; at += size) reader.push(bytes.subarray(at, at + size), users)
  reader.end(users)
  return { users, notes: reader.notes.join('\n') }
}

function sideWith(...queries) {
  const targeting = queries.map((query) => ({ query, variation: 'yes' }))
  const flag = { variations: { yes: true, no: false }, targeting, defaultRule: { variation: 'no' } }
  return sideOf('f', readFlagFile({ text: JSON.stringify({ f: flag }), format: 'json', encoding: UTF8 }).entry('f'))
}

describe('a population', () => {
  const USERS = [
    { targetingKey: '007', spend: 1234.5, beta: true, org: { size: 3 }, zip: '01067' },
    { targetingKey: '8', beta: false, org: { size: 2500 }, zip: '75001' },
  ]
  const GERMAN =
    'Kunden;;;;\n\nTargeting Key;spend;beta;org.size;zip\n007;1.234,5;WAHR;3;01067\n8;#NV;FALSCH;2.500;75001\n'
  test.each([
    ['CSV', 'targetingKey,spend,beta,org.size,zip\n007,1234.5,true,3,01067\n8,,false,2500,75001'],
    [
      'thousands, units and totals',
      'targetingKey,spend,beta,org.size,zip\n,-,,-,\n007,"1,234.5",TRUE,3,01067\n8,n/a,FALSE,"2,500",75001\nTotal,1,,2,',
    ],
    ['a German spreadsheet', GERMAN],
    ['Unicode Text', Buffer.from(`\ufeff${GERMAN.replaceAll(';', '\t')}`, 'utf16le')],
    ['JSON', JSON.stringify(USERS, null, 2)],
    ['JSON Lines', USERS.map((user) => JSON.stringify(user)).join('\r\n')],
  ])('is the same as %s', (_, content) => {
    expect(read(content).users).toEqual(USERS)
    expect(read(content, {}, 3).users).toEqual(USERS)
  })

  test('takes the spelling and types that the rules expect, unless told otherwise', () => {
    const expected = new Map([
      ['account', 'exactText'],
      ['roles', 'list'],
      ['isStaff', 'boolean'],
    ])
    const text = 'Mail,ACCOUNT,Roles,is_staff\na@example.com,42,admin|dev,1'
    const user = { account: '42', roles: ['admin', 'dev'], isStaff: true }
    expect(read(text, { expected }).users).toEqual([{ ...user, targetingKey: 'a@example.com', Mail: 'a@example.com' }])
    const types = new Map([
      ['account', 'number'],
      ['mail', 'skip'],
    ])
    expect(read(text, { expected, types, key: 'account' }).users).toEqual([
      { ...user, targetingKey: '42', account: 42 },
    ])
  })

  test('of JSON takes a chosen key as text', () => {
    expect(read('{"user":{"id":7}}', { key: 'user.id' }).users).toEqual([{ user: { id: 7 }, targetingKey: '7' }])
  })

  test('does not take indented JSON below a comment for a table', () => {
    expect(() => read(`// Users\n${JSON.stringify(USERS, null, 2)}`)).toThrow('This looks like JSON')
  })

  test('keeps __proto__ as an attribute', () => {
    expect(JSON.stringify(read('key,__proto__.admin\nu,true').users)).toContain('"__proto__":{"admin":true}')
    expect({}.admin).toBeUndefined()
  })

  test.each([
    ['key;seats\na;1.234', '1.234 could be read two ways. It was read as 1234'],
    ['key,joined\na,47498', 'holds dates like 47498'],
    ['key,joined\na,e\u0301te\u0301', 'accents stored apart from their letters'],
    ['key,joined\na,31/01/2024', 'holds dates like 31/01/2024'],
    [`key,n\n${'a,1\n'.repeat(2100)}b,many`, '“many” on line 2102 is not a number'],
  ])('says what is doubtful: %#', (text, note) => {
    expect(read(text, { expected: new Map([['joined', 'text']]) }).notes).toContain(note)
  })

  test.each([
    ['key,a,a\n1,2,3', 'Two columns are called “a”'],
    ['key,a\n1.23457E+15,2', 'Line 2: A spreadsheet has rounded the key'],
    ['// users\n{"a":1,"b":2}\n{"a":1,"b":3}', 'This looks like JSON'],
    ['// users\n{"a":1}', 'This looks like JSON'],
  ])('is refused with the cause: %#', (text, message) => expect(() => read(text)).toThrow(message))

  test.each([
    [true, 'a,"b\r\nc"\r\n,\r\n'],
    [false, '{"a":{"b":"}\\"{"}},'],
  ])('is known to be too large without being read: %#', async (isTable, record) => {
    async function* records(thousands) {
      for (let count = 0; count < thousands; count++) yield Buffer.from(record.repeat(1000))
    }
    expect(await isPlainlyTooMany(records(1000), isTable)).toBe(false)
    expect(await isPlainlyTooMany(records(1001), isTable)).toBe(true)
  })

  test('is refused in the window at one user past the limit', () => {
    const loader = new PopulationLoader({ columns: [], key: null })
    const piece = Buffer.from('{}\n'.repeat(10_000))
    for (let count = 0; count < 100; count++) loader.push(piece)
    expect(() => loader.push(Buffer.from('{}\n'))).toThrow('more than 1,000,000 users')
  })
})

describe('synthetic users', () => {
  test('are the same each time, and reach every kind of rule', () => {
    const side = sideWith(
      'email ew "@example.com"',
      'org.seats gt 25.0 and beta eq true',
      'app gt 4.2.0',
      'key in ["u1"] or plan eq "pro"',
      '{"contains_any": [{"var": "tags"}, ["a"]]}',
    )
    expect(syntheticUsers([side.flag])).toEqual(syntheticUsers([side.flag]))
    const [{ caught }] = answered(undefined, 'count', { side, times: [0], enriched: {}, basis: [side.flag] })
    expect(new Set(caught.keys())).toEqual(new Set([0, 1, 2, 3, 4, 'default']))
  })

  test('include the few members that were added to a long list', () => {
    const listing = (count) =>
      sideWith(`targetingKey in ${JSON.stringify(Array.from({ length: count }, (_, at) => `u${at}`))}`)
    const [before, after] = [listing(12_000), listing(12_003)]
    expect(
      answered(undefined, 'compare', { before, after, at: 0, enriched: {}, basis: [before.flag, after.flag] }).moved,
    ).toBe(3)
  })
})

test('the export holds everyone who moves, and no formula', () => {
  const users = [
    { targetingKey: '=1+1', plan: 'pro' },
    { targetingKey: 'b' },
    { targetingKey: 'c', plan: 'pro', org: { n: -2 } },
  ]
  const versus = { before: sideWith(), after: sideWith('plan eq "pro"'), at: 0, enriched: {}, basis: [] }
  const text = answered(users, 'exportMovers', versus).join('')
  expect(text.split('\r\n').slice(1)).toEqual(["'=1+1,no,false,yes,true,,pro,", 'c,no,false,yes,true,,pro,-2', ''])
  expect(readTable(text).columns.slice(-2)).toEqual(['plan', 'org.n'])
})
