import { updateFlagFile } from '@shared/document/read'
import { expect, test } from 'vitest'
import { read } from './support'

const zeros = (count) => `[${'0,'.repeat(count - 1)}0]`
const faultOf = (file) => file.faults.map(({ code, message }) => `${code}: ${message}`).join()
const pastLimit = (subject, limit) =>
  `too-large: Flagwright cannot open this file. ${subject} holds more than the limit of ${limit}.`

test('a flag holds 1,000,000 values and no more', () => {
  const holding = (count) => read(`{"f": {"x": ${zeros(count - 2)}}}`, 'json')
  expect(holding(1_000_000).parsed).toBe(true)
  expect(faultOf(holding(1_000_001))).toBe(pastLimit('This flag', '1,000,000 values'))
})

test.each([
  ['YAML', `f:\n  x: ${zeros(1_000_000)}\n`],
  ['YAML in brackets', `{f: {x: ${zeros(1_000_000)}}}\n`],
  ['a query', `f:\n  targeting:\n    - query: a in ${zeros(1_000_000)}\n`],
  ['the query of a step', `f:\n  scheduledRollout:\n    - targeting:\n        - query: ${'('.repeat(4_000_000)}\n`],
])('the values of %s count', (_, text) => {
  expect(faultOf(read(text))).toBe(pastLimit('This flag', '1,000,000 values'))
})

test('a TOML table has a limit of its own', () => {
  expect(faultOf(read(`[f]\nx = ${zeros(250_002)}\n`, 'toml'))).toBe(pastLimit('This table', '250,000 values'))
})

test('a file holds 5,000,000 values, also after an edit', () => {
  const flag = (key) => `${key}:\n  defaultRule: {}\n  targeting:\n    - {disable: true, query: "${zeros(900_000)}"}\n`
  const file = read([...'abcde'].map(flag).join(''))
  expect(file.parsed).toBe(true)
  const longer = updateFlagFile(file, [{ offset: file.text.length, length: 0, text: flag('f') }])
  expect(faultOf(longer)).toBe(pastLimit('It', '5,000,000 values'))
  expect(faultOf(read(longer.text))).toBe(faultOf(longer))
})

const LONG = 'x'.repeat(200_000)

test.each([
  [`"${LONG}\\"\\u00e9\\\\"`, `${LONG}"é\\`],
  [`'${LONG}\\n'`, `${LONG}\\n`],
  [`"""\r\n${LONG}\\\r\n  a\r\n""""`, `${LONG}a\r\n"`],
  [`'''\n${LONG}\n# ''''`, `${LONG}\n# '`],
])('a long TOML string is read, and so is what follows it: %#', (written, value) => {
  const file = read(`[f.metadata] # "\nx = ${written}\n"${LONG}" = 1\n`, 'toml')
  expect([...file.entry('f').flag.metadata]).toEqual([
    ['x', value],
    [LONG, 1],
  ])
  const { start, end } = file.slot('f').value.slots[0].value.slots[0].value
  expect(file.text.slice(start, end)).toBe(written)
})

test.each([
  [`"${LONG}\\q"`, 'not a TOML escape'],
  [`"${LONG}\x01"`, 'U+0001'],
  [`"${LONG}`, 'never closed'],
])('a long TOML string is held to the syntax: %#', (written, message) => {
  expect(faultOf(read(`[f]\nx = ${written}\n`, 'toml'))).toContain(message)
})

test('TOML that is parsed in portions is one file', () => {
  const lines = (line) => Array.from({ length: 4000 }, (_, at) => line(at)).join('\n')
  const text = `${lines((at) => `g.metadata.key${at} = ${at}`)}\n${lines((at) => `[[f.targeting]]\nname = "${at}"`)}\n`
  const file = read(text, 'toml')
  expect([file.entry('g').flag.metadata.size, file.entry('f').flag.targeting.length]).toEqual([4000, 4000])
  expect(read(`${text}[g.metadata.key1]\n`, 'toml').faults[0].code).toBe('repeated-key')
})
