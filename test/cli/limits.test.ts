import { afterAll, beforeAll, expect, test, vi } from 'vitest'
import { flag } from '../support/flags'
import { useCommand } from './command'

const inFolder = useCommand()

// Each command inherits this, so one that expands what it should refuse dies soon.
beforeAll(() => vi.stubEnv('NODE_OPTIONS', '--max-old-space-size=256'))
afterAll(() => vi.unstubAllEnvs())

function outcomeOf(files, ...args) {
  const { status, stdout, stderr } = inFolder({ 'flags.yaml': flag('f'), ...files }).run(...args)
  return { status, said: stdout + stderr }
}
const refusal = (words, status = 2) => ({ status, said: expect.stringContaining(words) })

const lists = (depth) => '['.repeat(depth) + ']'.repeat(depth)
const repeated = (count, item) => `[${Array(count).fill(item).join(', ')}]`
const MULTIPLYING = `[&a0 [x], ${Array.from({ length: 12 }, (_, at) => `&a${at + 1} ${repeated(9, `*a${at}`)}`).join(', ')}]`
const megabytes = (count) => `[&big ${'x'.repeat(2 ** 20)}, ${repeated(count - 1, '*big')}]`

test.each([
  ['flags.yaml', `${flag('f')}  extra: `, 2, ['lint', 'flags.yaml'], 1],
  ['.flagwright/workspace.yaml', 'extra: ', 1, ['lint'], 2],
  ['.flagwright/cohorts/a.yaml', 'extra: ', 1, ['cohorts', 'sync'], 2],
  ['.flagwright/personas.yaml', 'personas:\n  a:\n    extra: ', 3, ['test'], 2],
])('%s is held to the limits on nesting and aliases', (path, start, levels, command, status) => {
  const holding = (value) => outcomeOf({ [path]: start + value }, ...command)
  expect(holding(`[${lists(99 - levels)}, ${megabytes(63)}]`).status).toBe(0)
  expect(holding(lists(101 - levels))).toEqual(refusal('100 levels', status))
  expect(holding(megabytes(64))).toEqual(refusal('64 MB', status))
  expect(holding(MULTIPLYING)).toEqual(refusal('aliases expand', status))
})

test('a flag past the limit on values is not said to be refused by the relay', () => {
  const files = { 'flags.yaml': `${flag('f')}  targeting:\n    - query: a in ${repeated(5_000_000, '1')}\n` }
  for (const command of ['lint', 'show']) {
    const outcome = outcomeOf(files, command, 'flags.yaml')
    expect(outcome).toEqual(refusal('1,000,000 values', 1))
    expect(outcome.said).toContain('Flagwright cannot check')
    expect(outcome.said).not.toContain('would refuse')
  }
})

test('a context is held to the limit on nesting', () => {
  const nested = (levels) =>
    outcomeOf(
      { 'users.jsonl': `{}\n{"a":${lists(levels - 1)}}\n` },
      'evaluate',
      'flags.yaml',
      '--contexts',
      'users.jsonl',
    )
  expect(nested(100).status).toBe(0)
  expect(nested(101)).toEqual(refusal('line 2: This context is nested deeper than the limit of 100 levels'))
})

test('a name that is there twice in the settings is found among many', () => {
  const attributes = Array.from({ length: 3000 }, (_, at) => `  a${at % 2999}: { type: string }\n`).join('')
  expect(outcomeOf({ '.flagwright/workspace.yaml': `attributes:\n${attributes}` }, 'lint')).toEqual(
    refusal('“a0” is there twice (line 3001)'),
  )
})

test('a cohort that could not be read is no successful sync', () => {
  const mixed = Buffer.concat([Buffer.from('members: [Zoë]\n'), Buffer.from([0x23, 0xe9])])
  expect(outcomeOf({ '.flagwright/cohorts/a.yaml': mixed }, 'cohorts', 'sync')).toEqual(refusal('line 2'))
})
