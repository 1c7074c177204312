import { lineSplices } from '@shared/changes/line-splices'
import { applySplices } from '@shared/document/splice'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { flagsText } from '../bench/workload'

const TEXT = flagsText(300)

test('thousands of changed lines in a long text are each a splice of their own', () => {
  const text = flagsText(3000)
  const changed = text.replaceAll('  defaultRule:', '  version: 2\n  defaultRule:')
  const splices = lineSplices(text, changed, Infinity)
  expect(splices.map(({ length, text: added }) => [length, added])).toEqual(
    text.match(/ {2}defaultRule:/g).map(() => [0, '  version: 2\n']),
  )
  expect(applySplices(text, splices)).toBe(changed)
})

test('any change of a long text is made exactly, however few splices are enough', () => {
  const step = fc.tuple(fc.nat(), fc.nat(3000), fc.nat(), fc.nat(3000))
  const property = fc.property(fc.array(step, { maxLength: 12 }), fc.nat(20), fc.boolean(), (steps, enough, isCrlf) => {
    const start = isCrlf ? TEXT.replaceAll('\n', '\r\n') : TEXT
    const changed = steps.reduce((text, [at, removed, from, copied]) => {
      const [offset, source] = [at % text.length, from % start.length]
      return text.slice(0, offset) + start.slice(source, source + copied) + text.slice(offset + removed)
    }, start)
    expect(applySplices(start, lineSplices(start, changed, enough)) === changed).toBe(true)
  })
  fc.assert(property, { seed: 1, numRuns: 100 })
})
