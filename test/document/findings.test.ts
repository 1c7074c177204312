import type { Format } from '@shared/document/flag-file'
import { MAX_FILE_BYTES } from '@shared/document/format'
import { lineAndColumn } from '@shared/document/locate'
import { updateFlagFile } from '@shared/document/read'
import { expect, test } from 'vitest'
import { edited, read } from './support'

const values = 'variations: {a: 1, b: 2}'
const sound = `${values}, defaultRule: {variation: a}`
const ramp = (ends: string) => `${values}, defaultRule: {progressiveRollout: {${ends}}}`
const flagOf = (fields: string) => read(`f: {${fields}}\n`)

test.each([
  ['no-variations', '', 'defaultRule: {variation: a}'],
  ['null-variation', 'variations.a', 'variations: {a: ~}, defaultRule: {variation: a}'],
  ['no-default-rule', '', values],
  ['no-query', 'targeting.0', `${sound}, targeting: [~, {variation: a}]`],
  ['no-result', 'targeting.0', `${sound}, targeting: [{query: a pr}]`],
  ['invalid-query', 'targeting.0.query', `${sound}, targeting: [{query: '{"nope": [1]}', variation: a}]`],
  ['incomplete-ramp', 'defaultRule.progressiveRollout', ramp('end: {variation: a}')],
  ['repeated-key', 'version', `${sound}, version: a, version: b`],
  ['invalid-merge', '', `${sound}, <<: 1`],
  ['invalid-key', 'metadata', `${sound}, metadata: {{name}}`],
])('%s is reported at %j', (code, path, fields) => {
  expect(
    flagOf(fields)
      .entry('f')!
      .findings.map((found) => [found.code, found.path.join('.')]),
  ).toEqual([[code, path]])
})

test.each([
  ['wrong-type', `${sound}, disable: «"true"→true»`],
  ['wrong-type', `${values}, defaultRule: {percentage: {a: «10%→10»}}`],
  ['wrong-type', `${values}, defaultRule: «a→{variation: a}»`],
  ['wrong-type', `${sound}, targeting: «→[»{query: a pr, variation: a}«→]»`],
  ['wrong-type', `${sound}, targeting: [{query: «{"==": [1, 1]}→'{"==":[1,1]}'», variation: a}]`],
  ['invalid-date', `${sound}, experimentation: {end: "2030-01-31«→T00:00:00Z»"}`],
  ['mixed-types', 'variations: {a: true, b: «"false"→false»}, defaultRule: {variation: a}'],
  ['unknown-variation', `${values}, defaultRule: {variation: «A→a»}`],
  ['unknown-variation', `${values}, defaultRule: {percentage: {«B→b»: 1}}`],
  ['zero-split', `${sound.slice(0, -1)}«, percentage: {}→»}`],
  ['ramp-goes-down', ramp('initial: {variation: a, percentage: 5}, end: {variation: b«→, percentage: 100»}')],
  ['repeated-rule-name', `${sound}, targeting: [{name: r, disable: true}, {name: r«→-2», disable: true}]`],
])('the fix for %s mends %s', (code, marked) => {
  const [before, after] = ['$1', '$2'].map((side) => flagOf(marked.replace(/«([^→]*)→([^»]*)»/g, side)))
  const [finding] = before!.entry('f')!.findings
  expect(finding!.code).toBe(code)
  const fixed = edited(before!, ...finding!.fixes![0]!.edits)
  expect(fixed.text).toBe(after!.text)
  expect(fixed.entry('f')!.fate).toBe('served')
})

test('the fix for whole and decimal TOML values makes them all decimals', () => {
  const file = read('[f]\nvariations = {a = 1, b = 2.0}\ndefaultRule.variation = "a"\n', 'toml')
  const fixed = edited(file, ...file.entry('f')!.findings[0]!.fixes![0]!.edits)
  expect([file.outcome, fixed.outcome, fixed.text]).toEqual(['varies', 'loaded', file.text.replace('1', '1.0')])
})

test('the fix for a JSON date with an escape writes it plainly', () => {
  const file = read('{"f": {"experimentation": {"end": "2030-01-01T00:00:00\\u002B01:00"}}}', 'json')
  expect(edited(file, ...file.entry('f')!.findings[0]!.fixes![0]!.edits).text).toBe(file.text.replace('\\u002B', '+'))
})

test('a message names the cause and the place', () => {
  expect(flagOf(`${sound}, targeting: [{disable: 1}]`).entry('f')!.findings[0]!.message).toBe(
    'The relay refuses the whole file, because “disable” of rule 1 must be true or false, and it is the number 1.',
  )
})

test('notes odd fields, and values with no JSON form', () => {
  expect(
    flagOf(`${sound}, Disable: true, targeting: [{x: 1}], metadata: {k: [{1: a}], n: .nan}`).entry('f'),
  ).toMatchObject({
    oddFields: [
      { path: [], name: 'Disable', kind: 'other-case' },
      { path: ['targeting', 0], name: 'x', kind: 'unknown' },
    ],
    unservableMetadata: [
      ['metadata', 'k', 0],
      ['metadata', 'n'],
    ],
  })
  expect(read('{"f": {"disable": true, "disable": false}}', 'json').entry('f')!.oddFields).toEqual([
    { path: [], name: 'disable', kind: 'repeated' },
  ])
})

test.each<[Format, string, string, number]>([
  ['yaml', 'f:\n\tdisable: true\n', 'syntax', 2],
  ['yaml', 'f:\n  version: "a\n', 'syntax', 2],
  ['yaml', 'f:\n  version: *x\n', 'unknown-alias', 2],
  ['yaml', 'f: {}\ng: {}\nf: {}\n', 'repeated-flag', 3],
  ['yaml', 'f: {}\n---\ng: {}\n', 'second-document', 3],
  ['yaml', 'f:\n<<<<<<< ours\n  version: a\n=======\n  version: b\n>>>>>>> theirs\n', 'conflict-markers', 2],
  ['yaml', '\n- f\n', 'not-a-flag-file', 2],
  ['json', '{\n"f": {},\n}', 'syntax', 2],
  ['toml', '[f]\n[g]\n[f]\n', 'repeated-key', 3],
])('%s %j has the fault %s on line %i', (format, text, code, line) => {
  const file = read(text, format)
  expect(file.faults.map((fault) => [fault.code, lineAndColumn(file, fault.range.start).line])).toEqual([[code, line]])
})

// These outcomes, and those of the next two tests, are what gopkg.in/yaml.v3 3.0.1 gives.
test.each([
  ...['[? , a]', '[? ]', '[a, ?]', '[? : x]', '[? # note\n , a]'].map((list) => [list, 'rejected']),
  ...['[? ,, a]', '[? :]', '[? : : x]', '[? ]]', '[? a, b]', '[? &x , a]', '{? , a}', '{? : x}'].map((list) => [
    list,
    'loaded',
  ]),
])('a file with %j is %s', (list, outcome) => {
  expect(flagOf(`${sound}, other: ${list}`).outcome).toBe(outcome)
})

test.each([
  ['<<: {}, [a]: 1', 'crashed'],
  ['metadata: {{name}, <<: {}}', 'crashed'],
  ['metadata: {<<: 1, [a]: 1, {b}: 2}', 'crashed'],
  ['metadata: {k: {<<: {}, [a]: 1}}', 'rejected'],
  ['metadata: {"<<": {}, [a]: 1}', 'rejected'],
  ['metadata: {<<: {<<: {}, [a]: 1}}', 'rejected'],
  ['metadata: {<<: {}, [a]: 1, [b]: 2}', 'rejected'],
  ['metadata: {<<: {}, [a]: 1, x: 1, x: 2}', 'rejected'],
  ['metadata: {<<: {}, !!int x: 1, [a]: 1}', 'rejected'],
  ['other: {<<: {}, [a]: 1}', 'loaded'],
])('a list or map as a key beside <<, in %s, has the file %s', (fields, outcome) => {
  const file = flagOf(`${sound}, ${fields}`)
  const saysCrash = file.entry('f').findings.some(({ message }) => message.includes('crashes the relay'))
  expect([file.outcome, saysCrash]).toEqual([outcome, outcome === 'crashed'])
})

test('a list as a flag’s key beside << is said to crash the relay', () => {
  const messages = ['<<: {}\n[a]: {}\n', '[a]: {}\n'].map((text) => read(text).faults[0].message)
  expect(messages.map((message) => message.includes('crashes the relay'))).toEqual([true, false])
})

const nest = (levels: number) => '['.repeat(levels) + ']'.repeat(levels)

test.each<[Format, (value: string) => string]>([
  ['yaml', (value) => `f:\n  x: ${value}\n`],
  ['json', (value) => `{"f": {"x": ${value}}}`],
  ['toml', (value) => `[f]\nx = ${value}\n`],
])('%s nests 100 levels and no more', (format, wrap) => {
  expect(read(wrap(nest(98)), format).parsed).toBe(true)
  for (const levels of [99, 100_000]) expect(read(wrap(nest(levels)), format).faults[0]!.code).toBe('too-deep')
})

test('aliases count towards the limits', () => {
  const metadata = (lines: string) => read(`f:\n  metadata:\n${lines.replace(/^/gm, '    ')}`)
  const uses = (count: number) => `b: [${'*a,'.repeat(count)}]`
  expect(metadata(`a: &a ${nest(60)}\nb: ${nest(60).replace('[]', '[*a]')}`).faults[0]!.code).toBe('too-deep')
  expect(metadata(`a: &a ${'x'.repeat(1 << 20)}\n${uses(64)}`).faults[0]!.code).toBe('too-large')
  // The relay loads 126 uses of this list, and refuses 127.
  expect([126, 127].map((count) => metadata(`p: []\na: &a [${'1,'.repeat(500)}]\n${uses(count)}`).outcome)).toEqual([
    'loaded',
    'rejected',
  ])
})

test('the size limit counts bytes', () => {
  expect(read(`#${'é'.repeat(MAX_FILE_BYTES / 2)}`).faults[0]).toMatchObject({
    code: 'too-large',
    message: expect.stringContaining('64 MB'),
  })
})

test.each(['', '\n  '])('JSON that is cut off after a flag and its comma is a syntax error: %j', (space) => {
  const start = '{ "a": { "variations": { "x": 1 }, "defaultRule": { "variation": "x" } },' + space
  const whole = read(`${start}"b": {} }`, 'json')
  const cut = updateFlagFile(whole, [{ offset: start.length, length: whole.text.length - start.length, text: '' }])
  for (const file of [read(start, 'json'), cut])
    expect([file.outcome, file.faults[0].code]).toEqual(['rejected', 'syntax'])
})

test.each([
  ['|', '\n', '', 'a'],
  ['|+', '\n', '\n\n', 'a\n\n'],
  ['>+', '\n\ng: {}\n', '\ng: {}\n', 'a\n'],
])('a value written with %s follows the line breaks that are typed after it', (header, before, after, value) => {
  const start = `f:\n  variations:\n    x: ${header}\n      a`
  const file = updateFlagFile(read(start + before), [{ offset: start.length, length: before.length, text: after }])
  expect(file.entry('f').flag.variations.get('x')).toBe(value)
})

test.each([
  ['Notes\nb: 1\n', 'rejected'],
  ['Notes\nand more\n', 'loaded'],
  ['Notes # a: 1\n', 'loaded'],
  ['b: 1\nc: 2\n', 'loaded'],
])('the relay reads a little way into a second document: %j', (rest, outcome) => {
  expect(read(`f: {${sound}}\n---\n${rest}`).outcome).toBe(outcome)
})
