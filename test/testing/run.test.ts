import { passes } from '@shared/testing/run'
import { readPersonas } from '@shared/testing/personas'
import { readSuite } from '@shared/testing/suite'
import { expect, test } from 'vitest'
import { FLAGS, PERSONAS, run, suite, TESTS } from './support'

const STAFF = 'personas:\n  staff: { targetingKey: u1, email: ana@example.com }\n'
const failuresOf = (written, environments?) =>
  run({ [TESTS]: suite(written), [PERSONAS]: STAFF }, environments).results[0].failures.join(' ')

test.each([
  '{ persona: staff, expect: { checkout: express } }',
  '{ persona: staff, context: { email: a@b.c }, expect: { checkout: classic } }',
  '{ context: { account: 007 }, expect: { checkout: express } }',
  '{ context: {}, expect: { banner: true, lamp: on } }',
  '{ context: {}, expect: { banner: True } }',
  '{ context: { targetingKey: 0042 }, expect: { lamp: 1.10 } }',
  '{ context: {}, expect: { retired: SdkDefault } }',
  '{ context: {}, at: 2030-02-01, expect: { checkout: express } }',
  '{ persona: staff, context: null, at: ~, expect: { checkout: express } }',
])('passes %s', (written) => expect(failuresOf(written)).toBe(''))

test.each([
  [
    '{ persona: staff, expect: { checkout: classic } }',
    'checkout gives express from the rule “Staff”, but the test expects classic.',
  ],
  ['{ context: {}, expect: { lamp: true } }', 'no variation named “true”; the one with that value is “on”'],
  ['{ context: {}, expect: { retired: a } }', 'gives the app’s fallback, as the flag is off'],
  ['{ context: {}, expect: { nothing: SdkDefault } }', 'There is no flag “nothing” in production.'],
  ['{ context: {}, expect: { constructor: a } }', 'There is no flag “constructor”'],
  ['{ persona: nobody, expect: { lamp: on } }', 'There is no persona “nobody”.'],
  ['{ environment: moon, context: {}, expect: { lamp: on } }', 'There is no environment “moon”.'],
  ['{ contxt: {}, expect: { lamp: on } }', 'It has no user.'],
  ['{ context: {}, expects: { lamp: on } }', 'It expects nothing.'],
  ['{ context: {}, expect: { lamp: } }', 'does not say which variation of lamp'],
  ['{ context: {}, at: 01/02/2030, expect: { lamp: on } }', 'could be 1 Feb or 2 Jan'],
  ['{ context: {}, at: 2030-02-30T00:00:00Z, expect: { lamp: on } }', 'cannot be read'],
])('fails %s', (written, why) => expect(failuresOf(written)).toContain(why))

test('never passes without a certain answer', () => {
  const against = (text, variation) =>
    failuresOf(`{ context: { targetingKey: u }, expect: { f: ${variation} } }`, { only: [text] })
  const flag = (rule) => `f:\n  variations: { a: 1, b: 2, d: 3 }\n  defaultRule: ${rule}\n`
  expect(against(flag('{ variation: c }'), 'SdkDefault')).toContain('drops f')
  expect(against(`${flag('{ variation: a }')}  disable: maybe\n`, 'a')).toContain('cannot load 0.yaml')
  for (const variation of ['a', 'b', 'd'])
    expect(against(flag('{ percentage: { a: 33.3, b: 33.3, d: 33.4 } }'), variation)).toContain('uncertain')
})

test('needs an environment only where there are several, and lets the last file win', () => {
  const environments = {
    a: [FLAGS],
    b: [FLAGS, 'lamp: { variations: { off: false }, defaultRule: { variation: off } }'],
  }
  expect(failuresOf('{ context: {}, expect: { lamp: on } }', environments)).toContain('names no environment')
  expect(failuresOf('{ environment: b, context: {}, expect: { lamp: off } }', environments)).toBe('')
})

test('lays the settings’ enrichment over the user', () => {
  const files = { [TESTS]: suite('{ context: { email: a@b.c }, expect: { checkout: express } }') }
  expect([run(files), run(files, undefined, { email: 'relay@example.com' })].map(passes)).toEqual([false, true])
})

test.each([
  '2030-01-14T09:00:00Z',
  '"2030-01-14t09:00:00.000z"',
  '2030-01-14 09:00',
  '2030-01-14 09:00:00 UTC',
  '2030-1-14 10:00:00 +1',
  '2030-01-14T14:30+0530',
  '2030-01-14T04:00:00-05:00',
  '14 Jan 2030, 9am',
  '14.01.2030 09:00',
])('reads the date %s', (at) =>
  expect(readSuite(TESTS, `tests:\n  - at: ${at}\n`).value.tests[0].at).toBe(Date.UTC(2030, 0, 14, 9)),
)

test('keeps ids as they are written, and numbers as numbers', () => {
  const text = `personas:
  007: &base { targetingKey: 12, zip: 01234, phone: +4420, hash: 12e345, long: 12345678901234567890, since: 2030-01-01 }
  other: { <<: *base, seats: 25, share: 0.50, country: NO, beta: true, org: { ids: [01, 1] }, __proto__: x }
`
  const personas = readPersonas(text).value
  const base = {
    targetingKey: '12',
    zip: '01234',
    phone: '+4420',
    hash: '12e345',
    long: '12345678901234567890',
    since: '2030-01-01',
  }
  expect(personas.get('007')).toEqual(base)
  expect(personas.get('other')).toMatchObject({
    ...base,
    seats: 25,
    share: 0.5,
    country: 'NO',
    beta: true,
    org: { ids: ['01', 1] },
  })
  expect(Object.hasOwn(personas.get('other'), '__proto__')).toBe(true)
})

test.each([
  ['version: 2\ntests: []\n', 'version 2'],
  ['tests: [\n', 'line'],
  ['tests: []\ntests: []\n', '“tests” is there twice (line 2)'],
  ['tests: []\n---\ntests: []\n', 'second document'],
  ['test:\n  - name: a\n', 'no list named “tests”'],
  ['- name: a\n', 'should hold named fields'],
  ['just words\n', 'should hold named fields'],
  ['tests: { a: 1 }\n', 'tests should be a list'],
  ['tests:\n  - context: ana\n', 'tests.0.context should hold named attributes'],
])('a run does not pass with the file %j', (text, why) => {
  const result = run({ [TESTS]: text })
  expect([passes(result), result.unreadable]).toEqual([false, [{ path: TESTS, reason: expect.stringContaining(why) }]])
})

test.each(['', '# none yet\n', 'version: 1\n', 'version: 1\ntests:\n'])('%j holds no tests', (text) =>
  expect(run({ [TESTS]: text, [PERSONAS]: text })).toEqual({ results: [], failed: [], unreadable: [] }),
)

test('a file past our own limits fails its tests without speaking for the relay', () => {
  const deep = `deep: ${'['.repeat(200)}${']'.repeat(200)}\n`
  expect(failuresOf('{ context: {}, expect: { deep: a } }', { production: [deep] })).toContain(
    'Flagwright cannot check 0.yaml',
  )
})
