import { applyEdits } from '@shared/document/edit'
import { applyingMany, applyMany } from '@shared/document/edit-many'
import { formatOfPath } from '@shared/document/format'
import { applySplices, invertSplices } from '@shared/document/splice'
import fc from 'fast-check'
import { stringify as toToml } from 'smol-toml'
import { expect, test } from 'vitest'
import { parse } from 'yaml'
import { flagsText } from '../bench/workload'
import { awkward, fixture, read, succeeded } from './support'

const YAML = flagsText(9).replace(/^(?=\w)/gm, (_, at) => `# Above ${at}\n`)
const layout = (name) => read(fixture(`layouts/${name}`).toString(), formatOfPath(name))
const FILES = [
  ['YAML', read(YAML)],
  ['YAML with CRLF', read(YAML.replaceAll('\n', '\r\n'))],
  ['JSON', read(JSON.stringify(parse(YAML), null, 2), 'json')],
  ['JSON on one line', read(JSON.stringify(parse(YAML)), 'json')],
  ['TOML', read(toToml(parse(YAML)), 'toml')],
  ...['anchors.yaml', 'comments.yaml', 'configmap.yaml', 'tables.toml'].map((name) => [name, awkward(name)]),
  ...['blocks.yaml', 'merges.yaml', 'spread.json', 'mixed.toml'].map((name) => [name, layout(name)]),
]
const INSIDE = [
  { kind: 'set', path: ['disable'], value: true },
  { kind: 'set', path: ['disable'], value: false },
  { kind: 'set', path: ['metadata', 'owner'], value: 'growth' },
  { kind: 'set', path: ['metadata', 'tags'], value: ['a', 'b'] },
  { kind: 'remove', path: ['metadata'] },
  { kind: 'remove', path: ['targeting'] },
]

const commentsOf = ({ text }) => (text.match(/# .*\S/g) ?? []).sort()

function expectSameAsOneByOne(file, edits) {
  const expected = succeeded(file, applyEdits(file, edits))
  const made = succeeded(file, applyMany(file, edits))
  expect(made.entries).toEqual(expected.entries)
  expect(made.entries).toEqual(read(made.text, made.format).entries)
  expect(commentsOf(made)).toEqual(commentsOf(expected))
}

test.each(FILES)('many edits of %s mean the same together as one by one', (_name, file) => {
  const keys = file.entries.map(({ key }) => key)
  const edit = fc
    .tuple(fc.constantFrom(...keys), fc.constantFrom(...INSIDE))
    .map(([key, { path, ...rest }]) => ({ ...rest, path: [key, ...path] }))
  const removals = fc.shuffledSubarray(keys).map((some) => some.map((key) => ({ kind: 'remove', path: [key] })))
  const edits = fc.oneof(fc.array(edit, { maxLength: 14, size: 'max' }), removals)
  fc.assert(
    fc.property(edits, (some) => expectSameAsOneByOne(file, some)),
    { seed: 1, numRuns: 20 },
  )
})

test('taking out hundreds of flags reports rising progress, and leaves the others as they were', () => {
  const file = read(flagsText(300))
  const [kept, ...others] = file.entries
  const removals = others.map(({ key }) => ({ kind: 'remove', path: [key] }))
  const [work, shares] = [applyingMany(file, removals), []]
  let step = work.next()
  for (; !step.done; step = work.next()) shares.push(step.value)
  expect(shares.length).toBeGreaterThan(others.length - 1)
  expect(shares).toEqual([...shares].sort((a, b) => a - b))
  expect(succeeded(file, step.value).entries).toEqual([kept])
})

test('splices in any order apply one after another, and can be taken back', () => {
  const step = fc.tuple(fc.nat(), fc.nat(3), fc.string({ maxLength: 3 }))
  const property = fc.property(fc.string({ maxLength: 30, size: 'max' }), fc.array(step), (start, steps) => {
    let text = start
    const splices = steps.map(([at, most, inserted]) => {
      const offset = at % (text.length + 1)
      const length = Math.min(most, text.length - offset)
      text = text.slice(0, offset) + inserted + text.slice(offset + length)
      return { offset, length, text: inserted }
    })
    expect(applySplices(start, splices)).toBe(text)
    expect(applySplices(text, invertSplices(start, splices))).toBe(start)
  })
  fc.assert(property, { seed: 1, numRuns: 500 })
})
