import { applyEdits } from '@shared/document/edit'
import { decodeBytes } from '@shared/document/encoding'
import { readFlagFile } from '@shared/document/read'
import { compileFlag } from '@shared/evaluate/compile-flag'
import { CODES } from '@shared/lint/codes'
import { parseQuery } from '@shared/query/parse-query'
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { describe, expect, test, vi } from 'vitest'
import { codesOf, expectSoundProblems, lint, read, recorded, rule, SOUND } from './support'

vi.setConfig({ testTimeout: 60_000 })

const asJson = (key: string, flag: object) => read(JSON.stringify({ [key]: flag }, null, 2), 'json')
const withQuery = (query: string) => asJson('f', { ...SOUND, targeting: [rule(query)] })
const faultsOf = (url: URL) =>
  lint(read(readFileSync(url, 'utf8')))
    .filter(({ severity }) => severity !== 'hint')
    .map(({ flag, code }) => `${flag}: ${code}`)

test('every fix of a recorded flag applies, removes its problem and adds no error', () => {
  for (const { key, flag } of recorded('flags').cases) expectSoundProblems(asJson(key, flag))
})

describe.each(['queries-text', 'queries-jsonlogic', 'queries-mistakes'])('%s', (name) => {
  const { cases } = recorded(name)

  test('every fix applies, removes its problem and adds no error', () => {
    for (const { query } of cases) expectSoundProblems(withQuery(query))
  })

  test('a malformed query is one error, and a query that matched someone is not said to match nobody', () => {
    for (const { query, matches } of cases) {
      const problems = lint(withQuery(query))
      const errors = problems.filter(({ severity }) => severity === 'error')
      if (parseQuery(query).faults.length > 0) expect(errors, query).toHaveLength(1)
      if (matches?.includes('1')) expect(codesOf(withQuery(query)), query).not.toContain('never-matches')
    }
  })
})

test('a recorded file that the relay refuses has an error, and every code is listed', () => {
  for (const { name, text, base64, format, outcome } of recorded('loading').cases) {
    const file = readFlagFile({ ...decodeBytes(base64 ? Buffer.from(base64, 'base64') : Buffer.from(text)), format })
    const problems = lint(file)
    for (const { code } of problems) expect(CODES, name).toHaveProperty(code)
    if (outcome !== 'loaded' && !file.embedded)
      expect(
        problems.map(({ severity }) => severity),
        name,
      ).toContain('error')
  }
})

const PUBLIC = new URL('../../../shared/samples/public/', import.meta.url)

test.skipIf(!existsSync(PUBLIC))('the faults of the public files are named', () => {
  const names = readdirSync(PUBLIC).filter((name) => name.endsWith('.yaml'))
  expect(names.flatMap((name) => faultsOf(new URL(name, PUBLIC))).sort()).toEqual([
    'fib-algo: version-0',
    'flag-only-for-admin: unknown-variation',
    'hex-color: version-0',
    'new-welcome-message: version-0',
    'r4c-vtt-flood-simulation: malformed-query',
    'targeted-flag: malformed-query',
    'test-flag: version-0',
    'use-remote-fib-service: version-0',
  ])
})

test('removing `bucketingKey: targetingKey` is offered, and keeps every bucket', () => {
  const flag = { ...SOUND, defaultRule: { percentage: { yes: 40, no: 60 } }, bucketingKey: 'targetingKey' }
  const file = asJson('f', flag)
  const [problem] = lint(file)
  expect([problem.code, problem.severity]).toEqual(['bucketing-by-targeting-key', 'warning'])
  const answers = (version) => {
    const { evaluate } = compileFlag('f', version.entry('f').flag)
    return Array.from({ length: 50 }, (_, at) => evaluate({ targetingKey: `user-${at}` }, 0).variant)
  }
  expect(new Set(answers(file))).toEqual(new Set(['yes', 'no']))
  expect(answers(applyEdits(file, problem.fixes[0].edits).file)).toEqual(answers(file))
})
