import { expect, test } from 'vitest'
import { lint, read, rule, SOUND } from './support'

const many = (count, make) => Array.from({ length: count }, (_, at) => make(at))
const dateOf = (minute) => new Date(Date.UTC(2031, 0, 1, 0, minute)).toISOString()
const fileWith = (fields) => read(JSON.stringify({ f: { ...SOUND, ...fields } }), 'json')
const found = (file, now?) => lint(file, now).map(({ code, path, message }) => [code, path.join('.'), message])

test.each([
  ['id eq "U-500"', 'id in ["U-500"]'],
  ['id in ["a", "b"] and plan eq "pro"', 'plan eq "pro" and id in ["b"] and age gt 3'],
  ['seats eq 3', 'seats eq 3.5'],
  ['beta eq true or id eq "a"', 'beta eq true'],
  ['{"in": [{"var": "team"}, ["red", "blue"]]}', '{"===": [{"var": "team"}, "red"]}'],
  ['email ew "@example.com"', 'email eq "a@example.com"'],
  ['team ne "red"', 'team eq "blue"'],
])('among a thousand rules, %s shadows %s', (first, last) => {
  const targeting = many(1000, (at) => rule(at === 500 ? first : `plan eq "pro" and id eq "user-${at}"`))
  expect(found(fileWith({ targeting: [...targeting, rule(last)] }))).toEqual([
    ['shadowed-rule', 'targeting.1000', expect.stringContaining('Rule 501 comes first')],
  ])
})

test('among thousands of steps, a fault lasts from the step that brings it to the one that ends it', () => {
  const scheduledRollout = many(3000, (at) => ({
    date: dateOf(at),
    targeting: [{ name: `rule ${at}`, ...rule(`id eq "${at}"`) }],
  }))
  scheduledRollout[10].targeting.push({ name: 'rule 0', variation: 'later' })
  scheduledRollout[2000].variations = { later: true }
  scheduledRollout[2500].targeting.push({ name: 'rule 1', query: 'id eq "2"' })
  const codesAt = (minute) => found(fileWith({ scheduledRollout }), Date.parse(dateOf(minute))).map(([code]) => code)
  expect([1999, 2000, 2500].map(codesAt)).toEqual([['step-unknown-variation'], [], ['shadowed-rule']])
})

test('past 500,000 problems, a file is said not to be checked', () => {
  const variations = Object.fromEntries(many(260_000, (at) => [`v${at}`, at]))
  const flag = { variations, defaultRule: { variation: 'v0' } }
  expect(found(read(JSON.stringify({ a: flag, b: flag }), 'json'))).toEqual([
    ['too-large', '', 'Flagwright cannot check this file. It holds more than the limit of 500,000 problems.'],
  ])
})
