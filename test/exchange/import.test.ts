import { readFileSync } from 'node:fs'
import { decodeBytes } from '@shared/document/encoding'
import { applySplices } from '@shared/document/splice'
import { readingImportSource } from '@shared/exchange/importing/source'
import { problemsOf } from '@shared/lint/problems'
import { finish } from '@shared/work'
import { describe, expect, it } from 'vitest'
import { flag } from '../support/flags'
import { SAMPLE_COHORTS, SAMPLE_EXPORT } from './sample'
import { fileOf, flaggrFlag, importOne, importText, inCohort, relayShares, when } from './support'

const outcomes = ({ flags }) => flags.map(({ key, outcome }) => `${outcome} ${key}`)
const pro = when('plan', 'equals', 'pro')

describe('from Flaggr', () => {
  const sample = (options) => importText('export.json', JSON.stringify(SAMPLE_EXPORT), options)

  it('filters by a service’s id or name, and guesses nothing about a key that repeats', () => {
    expect(outcomes(sample({ service: 'web shop', environment: 'staging' }))).toEqual(['created checkout-v2'])
    expect(sample({}).flags[0].error).toContain('svc-web in production; svc-web in staging')
    expect(sample({ service: 'svc-api' }).flags[0].error).toContain('"20", is not of the flag')
    expect(() => sample({ environment: 'prod' })).toThrow('It has “production”, “staging”')
  })

  it('writes flags in which lint finds no error', () => {
    const { result } = sample({ environment: 'production', cohorts: SAMPLE_COHORTS, ownFiles: new Map() })
    const problems = problemsOf([{ path: 'flags.yaml', file: result.file }], { now: 0, ignoredCodes: [] })
    expect(result.file.entries).toHaveLength(3)
    expect(problems.filter(({ severity }) => severity === 'error')).toEqual([])
  })

  it('serves the default value of a flag that is off, to a user without a key too', () => {
    const targeting = [{ id: 'pro', conditions: [pro], value: false, rolloutPercentage: 20 }]
    const { valueFor, entry } = importOne(flaggrFlag({ enabled: false, defaultValue: true, targeting }))
    expect([valueFor({ plan: 'pro' }), valueFor({ targetingKey: 'u', plan: 'pro' })]).toEqual([true, true])
    expect(entry.flag.targeting).toMatchObject([{ name: 'pro', disable: true }])
  })

  it('serves the default value for a rule that only names a variant, and says so', () => {
    const variants = [{ name: 'b', value: 'B', weight: 100 }]
    const targeting = [{ id: 'r', conditions: [pro], variant: 'b' }, null]
    const { valueFor, warnings } = importOne(flaggrFlag({ defaultValue: 'A', variants, targeting }))
    expect([{ targetingKey: 'u', plan: 'pro' }, { targetingKey: 'u' }, {}].map((u) => valueFor(u))).toEqual([...'ABA'])
    expect(warnings).toMatchObject([{ key: 'feature', rule: 'r', message: expect.stringContaining('“b”') }])
  })

  it('fills whole buckets from weights, as Flaggr does', () => {
    const variants = [33.3, 33.3, 33.4].map((weight, value) => ({ name: `v${value}`, value, weight }))
    const { entry } = importOne(flaggrFlag({ defaultValue: 0, variants }))
    expect(relayShares(entry, { targetingKey: 'u' })).toEqual({ 0: 34, 1: 33, 2: 33 })
  })

  it.each([
    ['a regex', { conditions: [when('email', 'regex', '^bot\\d')] }],
    ['a cohort that was not supplied', { conditions: [inCohort('gone', 'not_in_cohort')] }],
    ['a recurring schedule', { schedule: { recurrence: { type: 'weekly', daysOfWeek: [0] } } }],
    ['an unknown operator', { conditions: [when('app', 'semver_gt', '1.0.0')] }],
    ['an attribute that the relay replaces', { conditions: [when('key', 'equals', 'x')] }],
    ['a flat name with a dot', { conditions: [when('org.id', 'equals', 'x')] }],
  ])('does not hand those whom a rule with %s shut out to a wider rule', (_what, part) => {
    const shutOut = { ...part, id: 'shut out', conditions: [pro, ...(part.conditions ?? [])], value: false }
    const { valueFor, warnings } = importOne(flaggrFlag({ targeting: [shutOut, { id: 'all', value: true }] }))
    expect([valueFor({ plan: 'pro', 'org.id': 'x' }), valueFor({ plan: 'free' })]).toEqual([false, true])
    expect(warnings.map(({ rule }) => rule)).toEqual(['shut out', 'shut out'])
  })

  it('keeps overrides ahead of prerequisites, and holds everyone else back', () => {
    const overrides = [{ identifiers: ['qa'], value: true }]
    const given = flaggrFlag({ overrides, prerequisites: [{ flagKey: 'base' }], targeting: [{ value: true }] })
    const { valueFor, warnings } = importOne(given)
    expect([valueFor({ targetingKey: 'qa' }), valueFor({ targetingKey: 'u' })]).toEqual([true, false])
    expect(warnings[0].message).toContain('"base"')
  })

  it('refuses at once rollouts that would need too many rules', () => {
    const rule = (_, n) => ({ conditions: [when(`a${n}`, 'exists')], value: n, rolloutPercentage: n + 1 })
    const given = flaggrFlag({ defaultValue: -1, targeting: Array.from({ length: 60 }, rule) })
    expect(importOne(given).error).toContain('over 200 more rules')
  })

  it('uses an equal cohort again, and never changes one that differs', () => {
    const given = flaggrFlag({ targeting: [{ conditions: [inCohort('cohort-beta')], value: true }] })
    const ownFiles = importOne(given, { cohorts: SAMPLE_COHORTS, ownFiles: new Map() }).plan.cohortFiles
    expect([...ownFiles.keys()]).toEqual(['.flagwright/cohorts/cohort-beta.yaml'])
    expect(importOne(given, { cohorts: SAMPLE_COHORTS, ownFiles }).plan.cohortFiles.size).toBe(0)
    const other = importOne(given, { cohorts: [{ id: 'cohort-beta', members: ['user-3'] }], ownFiles })
    expect([...other.plan.cohortFiles.keys()]).toEqual(['.flagwright/cohorts/cohort-beta-2.yaml'])
    expect(['user-1', 'user-3'].map((targetingKey) => other.valueFor({ targetingKey }))).toEqual([false, true])
  })

  it('keeps a cohort’s id inside its folder, and a variant named __proto__ plain', () => {
    const variants = [{ name: '__proto__', value: true, weight: 100 }]
    const { plan, valueFor } = importOne(flaggrFlag({ variants }), {
      cohorts: [{ id: '../../x' }],
      ownFiles: new Map(),
    })
    expect([...plan.cohortFiles.keys()]).toEqual(['.flagwright/cohorts/x.yaml'])
    expect(valueFor({ targetingKey: 'u' })).toBe(true)
  })
})

describe('from a flag file', () => {
  const here = `# ours\n${flag('a')}${flag('z')}`
  const other = `${flag('a', 'enabled')}# theirs\n${flag('b')}`

  it.each([
    ['skip', 'skipped a', here],
    ['error', 'error a', here],
    ['overwrite', 'updated a', here.replace('variation: disabled', 'variation: enabled')],
  ])('with %s on a clash, keeps the comments of both', (onConflict, outcome, start) => {
    const plan = importText('other.yaml', other, { file: fileOf(here), onConflict })
    expect(outcomes(plan)).toEqual([outcome, 'created b'])
    expect(applySplices(here, plan.result.splices)).toBe(`${start}# theirs\n${flag('b')}`)
  })

  it.each(['anchors.yaml', 'comments.yaml', 'configmap.yaml', 'tables.toml', 'tabs.json', 'windows.yaml'])(
    'brings the flags of %s into each format',
    (name) => {
      const text = readFileSync(`test/fixtures/awkward/${name}`, 'utf8').replace(/^\ufeff/, '')
      const source = fileOf(text, name.split('.')[1])
      for (const format of ['yaml', 'json', 'toml']) {
        const { file } = importText(name, text, { file: fileOf('', format) }).result
        const served = source.entries.filter(({ fate }) => fate === 'served')
        expect(file.entries.map(({ key, flag }) => [key, flag])).toEqual(served.map(({ key, flag }) => [key, flag]))
      }
    },
  )

  it('adds many flags just as it adds them one by one', () => {
    const flags = Array.from({ length: 230 }, (_, n) => `# flag ${n}\n${flag(`f${n}`)}`)
    const { result } = importText('many.yaml', flags.join('') + flag('z', 'enabled'), {
      file: fileOf(here),
      onConflict: 'overwrite',
    })
    expect(result.file.text).toBe(`# ours\n${flag('a')}${flag('z', 'enabled')}${flags.join('')}`)
  })

  it('converts version 0, leaves out what the relay drops, and unlinks a cohort that is not here', () => {
    const linked = `${flag('linked')}  targeting:\n    - { x-query-source: cohort "beta", query: a pr, variation: enabled }\n`
    const plan = importText(
      'old.yaml',
      `old: { true: 1, false: 0, default: 0, percentage: 100 }\n${flag('bad', 'x')}${linked}`,
    )
    expect(outcomes(plan)).toEqual(['created old', 'error bad', 'created linked'])
    expect(relayShares(plan.result.file.entry('old'), { targetingKey: 'u' })[1]).toBe(100)
    expect(plan.result.file.text).not.toContain('x-query-source')
  })

  it('says when a later file of the environment hides the flag', () => {
    const loaded = new Map(Object.entries({ 'flags.yaml': fileOf(''), 'late.yaml': fileOf(flag('b')) }))
    expect(importText('other.yaml', flag('b'), { loaded }).flags[0].warnings[0].message).toContain('late.yaml')
  })

  it.each([
    ['{"flags": [{"key": "a",}]}', 'Line 1, column'],
    ['{"name": "a package"}', 'has no flags to import'],
  ])('refuses %s', (text, reason) => {
    expect(() => importText('source.json', text)).toThrow(reason)
  })
})

it('refuses a source that is UTF-8 but for one byte, rather than change its other letters', () => {
  const bytes = Buffer.concat([Buffer.from(flag('crème')), Buffer.from([0x23, 0xe9])])
  expect(finish(readingImportSource('a.yaml', decodeBytes(bytes))).reason).toContain('line 7 that is not UTF-8')
})
