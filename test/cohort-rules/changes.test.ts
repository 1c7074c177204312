import { diffFiles } from '@shared/changes/diff/diff-files'
import { plainText } from '@shared/changes/diff/phrase'
import { mergeFiles } from '@shared/changes/merge/merge-files'
import { detach, recompile } from '@shared/cohorts/recompile'
import { suggestWholeMessage } from '@shared/review/message'
import { describe, expect, test } from 'vitest'
import { served } from '../document/support'
import { byRule, cohortsOf, fileOf, flagWith, linked, list, users } from './support'

const SOURCE = 'cohort "beta" and plan eq "pro"'
const beta = (members) => cohortsOf(list('beta', members), list('vip', ['v']))
const OLD = beta(['a', 'b'])
const ruled = (rule) => fileOf(flagWith([rule]))
const version = (cohorts, source = SOURCE) => ruled(linked(source, cohorts))
const BASE = version(OLD)
const DETACHED = ruled({ ...linked(SOURCE, OLD), 'x-query-source': undefined })
const BY_HAND = ruled({ ...linked(SOURCE, OLD), query: 'targetingKey in ["a", "b"] and plan eq "max"' })
const told = (before, after) =>
  diffFiles(before, after).map(({ kind, sentence, detail = [] }) => [
    kind,
    `${plainText(sentence)} ${plainText(detail)}`,
  ])

describe('a diff', () => {
  test('tells a recompiled rule in a few words, whatever its size or language', () => {
    const after = version(beta(['a', ...users(2500)]))
    expect(told(BASE, after)).toEqual([
      ['cohort-recompiled', 'Rule 1 is updated from the cohort beta. 2,500 members added, and 1 member removed.'],
    ])
    expect(diffFiles(BASE, after)[0]).toMatchObject({ cohorts: ['beta'], affectsAnswers: true })
    expect(told(version(OLD, 'cohort "beta"'), version(beta(['a', 'b', '"']), 'cohort "beta"'))[0][1]).toMatch(
      / 1 member added\.$/,
    )
  })

  test('tells a recompiled step', () => {
    const stepped = (cohorts) =>
      fileOf(
        flagWith([], { scheduledRollout: [{ date: '2030-01-01T00:00:00Z', targeting: [linked(SOURCE, cohorts)] }] }),
      )
    expect(told(stepped(OLD), stepped(beta(['a'])))).toEqual([
      ['cohort-recompiled', expect.stringMatching(/^The step on 1 January 2030.* cohort beta\. 1 member removed\.$/)],
    ])
  })

  test.each([
    [
      version(OLD, `${SOURCE} and not (cohort "vip")`),
      'Rule 1 now also requires that the user is not in the cohort vip.',
    ],
    [DETACHED, 'Rule 1 no longer follows the cohort beta. It matches the same users as before.'],
    [BY_HAND, 'and plan is max. It was changed by hand, and is out of step with the cohort beta.'],
    [version(OLD, '(cohort "beta") and plan eq "pro"'), 'the cohort beta and plan is pro.'],
  ])('tells other changes to the conditions by cohort (%#)', (after, words) => {
    expect(told(BASE, after)).toEqual([['rule-conditions', expect.stringContaining(words)]])
  })

  test('names the cohort of a new rule', () => {
    expect(told(fileOf(flagWith([])), BASE)[0][1]).toContain('when the user is in the cohort beta and plan is pro.')
  })

  test('tells a long list that is written in pieces as one', () => {
    const { query } = linked('cohort "beta"', beta(users(2500)))
    expect(told(fileOf(flagWith([])), ruled({ query, variation: 'yes' }))[0][1]).toMatch(
      /when targetingKey is [^()]* 2,500 values\./,
    )
  })

  test('suggests a message with the cohorts’ names', () => {
    const nameOf = (id) => ({ beta: 'Beta\ntesters', vip: 'VIPs' })[id]
    const path = '.flagwright/cohorts/beta.yaml'
    const [list, rule] = ['name: Beta\nmembers: [a]\n', 'name: Beta\nquery: cohort "vip" or plan eq "pro"\n']
    expect(suggestWholeMessage(diffFiles(BASE, DETACHED), [], nameOf)).toContain('follows the cohort Beta testers.')
    expect(suggestWholeMessage([], [{ path, before: '', after: rule }], nameOf)).toBe(
      'Add the cohort Beta testers\n\n- Cohort Beta created, which includes a user when the user is in the cohort VIPs or plan is pro',
    )
    expect(suggestWholeMessage([], [{ path, before: list, after: rule }], nameOf)).toContain(
      '- Cohort Beta testers: Now includes a user when the user is in the cohort VIPs or plan is pro',
    )
  })

  test('does not take two comparisons that read alike for the same', () => {
    const [loose, strict] = ['!=', '!=='].map((operator) =>
      ruled({ query: `{"${operator}": [{"var": "a"}, true]}`, variation: 'yes' }),
    )
    expect(diffFiles(loose, strict)[0].affectsAnswers).toBe(true)
  })
})

describe('a merge', () => {
  const known = (ours, theirs) => () => ({ ours: [ours], theirs: [theirs] })
  function merged(base, ours, theirs, cohorts?) {
    const { file, conflicts } = mergeFiles(base, ours, theirs, undefined, cohorts)
    expect(conflicts).toEqual([])
    return file
  }

  test('goes by member where both sides recompiled, also in a list that is written in pieces', () => {
    expect(merged(BASE, version(beta(['a', 'b', 'c'])), version(beta(['b']))).text).toBe(version(beta(['b', 'c'])).text)
    const all = users(2100)
    const without = (...gone) => version(beta(all.filter((user) => !gone.includes(user))))
    expect(served(merged(without(), without('user-0'), without('user-1000')))).toEqual(
      served(without('user-0', 'user-1000')),
    )
  })

  test('takes ours where two recompiled queries cannot be merged, for recompiling to finish', () => {
    const [base, ours, theirs] = ['a pr', 'b pr', 'c pr or d pr'].map((query) => cohortsOf(byRule('beta', query)))
    const file = merged(version(base), version(ours), version(theirs), known(ours, theirs))
    expect(file.text).toBe(version(ours).text)
    expect(recompile(file, theirs, [base, ours, theirs]).result.file.text).toBe(version(theirs).text)
  })

  test('takes a changed source with its query from either side, over one that is known to be recompiled', () => {
    const [changed, recompiled] = [version(OLD, 'cohort "vip" and seats pr'), version(beta(['c']))]
    expect(merged(BASE, changed, recompiled, known(OLD, beta(['c']))).text).toBe(changed.text)
    expect(merged(BASE, recompiled, changed, known(beta(['c']), OLD)).text).toBe(changed.text)
  })

  // With the cohorts as they were, the changed query was edited by hand. Without cohorts, it may have been.
  describe.each([
    ['known', known(OLD, OLD)],
    ['unknown', undefined],
  ])('of a query edited inside its cohort’s part, with the cohorts %s', (_, cohorts) => {
    const EDITED = beta(['a', 'b', 'by-hand'])
    const bothWays = (one, other) => [
      [BASE, one, other, cohorts],
      [BASE, other, one, cohorts],
    ]

    test.each([
      'cohort "beta" and plan eq "max"',
      'cohort "beta"',
      'seats pr and (cohort "vip" or cohort "beta")',
      '{"and": [{"cohort": "beta"}, {"in": ["x", {"var": "tags"}]}]}',
    ])('keeps the edit under the new source %s', (source) => {
      for (const sides of bothWays(version(OLD, source), version(EDITED)))
        expect(merged(...sides).entry('f').flag).toEqual(version(EDITED, source).entry('f').flag)
    })

    test.each([
      ['another cohort', version(OLD, 'cohort "vip" and plan eq "pro"')],
      ['the cohort’s opposite', version(OLD, 'not (cohort "beta") and plan eq "pro"')],
      ['no cohort', ruled({ query: 'plan eq "pro"', variation: 'yes' })],
      ['a query of another shape', version(cohortsOf(byRule('beta', 'a pr or b pr')))],
    ])('asks where the other side has %s', (_, other) => {
      for (const [base, ours, theirs] of bothWays(other, version(EDITED)))
        expect(mergeFiles(base, ours, theirs, undefined, cohorts).conflicts).toHaveLength(1)
    })
  })

  test('asks where a cohort was written into the source to keep its members, and has since changed', () => {
    const source = 'cohort "beta" or cohort "vip"'
    const [base, now] = [version(OLD, source), beta(['c'])]
    const sides = [base, detach(base, 'beta', OLD).file, version(now, source)]
    expect(mergeFiles(...sides, undefined, known(OLD, now)).conflicts).toHaveLength(1)
  })

  test.each([
    ['two changed sources', version(OLD, 'cohort "vip" and plan eq "pro"'), version(OLD, 'not (cohort "beta")')],
    ['a changed source and a query edited by hand', version(OLD, 'cohort "beta"'), BY_HAND],
    ['a detached rule and a recompiled one', DETACHED, version(beta(['c']))],
  ])('asks about %s, and takes source and query as a pair', (_, ours, theirs) => {
    const { conflicts } = mergeFiles(BASE, ours, theirs)
    expect(conflicts.map(({ title }) => plainText(title))).toEqual([
      expect.stringContaining('the conditions of Rule 1'),
    ])
    const { file } = mergeFiles(BASE, ours, theirs, new Map([[conflicts[0].id, 'theirs']]))
    expect(file.entry('f').flag).toEqual(theirs.entry('f').flag)
  })
})
