import { haveSameSkeleton, skeletonOf } from '@shared/changes/diff/skeleton'
import { updateFlagFile } from '@shared/document/read'
import { remapping } from '@shared/flags/remap'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { read } from '../document/support'

const FILE = read(`# Top\n\n${[...'abcdefgh'].map((key) => `${key}:\n  version: x\n\n# After ${key}\n\n`).join('')}`)

test('the quick comparison of what is between flags agrees with the full one', () => {
  const splice = fc.record({
    offset: fc.nat(FILE.text.length - 6),
    length: fc.nat(2),
    text: fc.constantFrom('', '\n', 'x', '# c\n', '  ', '\n  disable: true\n'),
  })
  const property = fc.property(fc.array(splice, { minLength: 1, maxLength: 2 }), (splices) => {
    const next = updateFlagFile(FILE, splices)
    fc.pre(next.parsed && next.index === FILE.index)
    const isSame = String(skeletonOf(FILE).lines) === String(skeletonOf(next).lines)
    if (haveSameSkeleton(FILE, next)) expect(isSame).toBe(true)
  })
  fc.assert(property, { seed: 1, numRuns: 1000 })
  const inside = { offset: FILE.text.indexOf('x', 100), length: 1, text: 'yy' }
  expect(haveSameSkeleton(FILE, updateFlagFile(FILE, [inside]))).toBe(true)
})

test('a list that is mapped again converts only what is new around one change', () => {
  const converted = []
  const map = remapping((item) => converted.push(item) && item.toUpperCase())
  map([...'abcd'])
  expect([map([...'abxcd']), map([...'axcd'])]).toEqual([[...'ABXCD'], [...'AXCD']])
  expect(converted).toEqual([...'abcdx'])
})
