import { inFlag, removeRuleEdits, renameRuleEdits } from '@shared/authoring/rules'
import { renameVariationEdits } from '@shared/authoring/variations'
import { diffFiles } from '@shared/changes/diff/diff-files'
import { keepChanges } from '@shared/changes/diff/keep-changes'
import { markdownText, plainText } from '@shared/changes/diff/phrase'
import { restoreFlag } from '@shared/changes/diff/restore-flag'
import { suggestMessage } from '@shared/changes/diff/suggest-message'
import type { FlagFile } from '@shared/document/flag-file'
import { readFlagFile } from '@shared/document/read'
import { describe, expect, test } from 'vitest'
import { edited, read, succeeded } from '../document/support'
import { inConfigMap, kept, shop, SHOP, typed } from './diff-support'

const before = shop()
const KEY = 'new-checkout'
const { flag } = before.entry(KEY)!
const told = (after: FlagFile, old: FlagFile | null = before) =>
  diffFiles(old, after).map(({ sentence, detail }) => plainText(detail ? [...sentence, ' | ', ...detail] : sentence))

describe('sentences', () => {
  test('say that what is removed is a rule', () => {
    const after = edited(before, ...inFlag(KEY, removeRuleEdits(flag, 1)))
    expect(told(after)[0]).toMatch(/^The rule Larger accounts is removed\./)
  })

  test.each([
    ['"FR"]', '"FR", "NL"]', 'Larger accounts now includes NL in its country list. | Rule 2. Was DE and FR only.'],
    ['"DE", "FR"', '"DE"', 'Larger accounts no longer includes FR in its country list. | Rule 2. Was DE and FR.'],
    [
      '"FR"]',
      '"FR", "a", "b", "c", "d", "e", "f"]',
      'Larger accounts now includes 6 more values in its country list. | Rule 2. Was DE and FR only.',
    ],
    [
      '"mobile"',
      '"mobile" and age ge 18',
      'Mobile shoppers now also requires that age is at least 18. | Rule 3. Was when device is mobile.',
    ],
    [
      '20, classic: 80',
      '30, classic: 70',
      'Mobile shoppers now gives one-page to 30% and classic to 70%. | Rule 3. Was 20% and 80%. Everyone who has one-page keeps it.',
    ],
    [
      '20, classic: 80',
      '3, classic: 7',
      'Mobile shoppers now gives one-page to 30% and classic to 70%. | Rule 3. Was 20% and 80%. The weights have a new total, so everyone is dealt again.',
    ],
    ['20, classic: 80', '20, classic: 70, zebra: 10', expect.stringContaining('Some who have one-page lose it')],
    ['beta eq true', 'beta eq false', 'Rule 2 now applies when beta is false. | Was when beta is true.'],
    [
      '{ variation: shown }',
      '{ variation: shown }\n  disable: true',
      expect.stringMatching(/^The flag is turned off\. .* \| Off does not mean false/),
    ],
    ['long: 50', 'long: 60', 'long now has the value 60. | Was 50.'],
    [
      '01-01T09',
      '02-01T09',
      expect.stringMatching(/is now on 1 February 2030 at 09:00 UTC\. \| Was on 1 January 2030/),
    ],
    ['page-size:', 'page-length:', expect.stringMatching(/^The flag page-size is now called page-length\./)],
    ['checkout flow', 'payment', 'The flag’s description is now “Shorter payment”. | Was "Shorter checkout flow".'],
    ['page-size:', 'page-size:\n  colour: red', 'The flag now has colour set to "red". | The relay ignores it.'],
    ['# the old flow', '# the first flow', 'A comment in the flag is now # the first flow. | Was # the old flow.'],
    ['# Marketing ----', '# Sales', 'A comment between the flags is now # Sales. | Was # Marketing ----.'],
    ['short: 10', 'short:   10', 'The flag is laid out differently, and means the same.'],
    ['short: 10', 'short: [10', expect.stringMatching(/^The file cannot be read.* \| Line \d+: /)],
  ])('%j to %j', (from, to, sentence) => expect(told(typed(before, [from, to]))).toEqual([sentence]))

  test.each([
    ['variation-renamed', inFlag(KEY, renameVariationEdits(flag, 'one-page', 'single'))],
    ['rule-renamed', inFlag(KEY, renameRuleEdits(flag, 2, 'Phones'))],
    ['rule-removed', inFlag(KEY, removeRuleEdits(flag, 1))],
    ['rule-moved', inFlag(KEY, [{ kind: 'move', path: ['targeting', 2], to: 0 }])],
    ['flag-removed', inFlag(KEY, [{ kind: 'remove', path: [] }])],
    ['experiment', inFlag(KEY, [{ kind: 'set', path: ['experimentation', 'end'], value: '2031-01-01T00:00:00Z' }])],
  ])('%s is one change', (kind, edits) => {
    expect(diffFiles(before, edited(before, ...edits))).toMatchObject([{ kind, flag: KEY }])
  })

  test('storage and the ConfigMap are changes to the file', () => {
    const windows = readFlagFile({
      text: SHOP.replaceAll('\n', '\r\n'),
      format: 'yaml',
      encoding: { charset: 'utf-8', byteOrderMark: true },
    })
    expect(told(windows)).toEqual([
      'The file is now saved as UTF-8 with a byte-order mark. | Was UTF-8.',
      'Lines now end with CRLF. | Was LF.',
    ])
    expect(kept(before, windows, diffFiles(before, windows).slice(1))).toMatchObject({
      text: windows.text,
      encoding: before.encoding,
    })
    const map = inConfigMap(SHOP)
    expect(diffFiles(map, typed(map, ['name: relay', 'name: goff']))).toMatchObject([
      { kind: 'config-map', flag: undefined, affectsAnswers: false },
    ])
  })

  test('formats differ only by meaning, and a new file adds each flag', () => {
    expect([told(shop('json')), told(shop('toml'))]).toEqual([[], []])
    expect(diffFiles(null, shop('json')).map(({ kind }) => kind)).toEqual(['flag-added', 'flag-added', 'flag-added'])
  })

  test('a new flag’s schedule is mentioned', () => {
    const text =
      'f: {variations: {a: 1}, defaultRule: {variation: a}, experimentation: {end: 2030-01-01}, scheduledRollout: [{disable: true}]}'
    expect(told(read(text, 'yaml'), null)[0]).toMatch(
      /It runs only until 1 January 2030 at 00:00 UTC\. It has 1 scheduled step\.$/,
    )
  })

  test('an id stays while other things are edited', () => {
    const first = typed(before, ['beta eq true', 'beta eq false'])
    const second = typed(
      first,
      ['    - query: plan', '    - query: a pr\n      variation: long\n    - query: plan'],
      ['page-size:', 'size:'],
    )
    expect(diffFiles(before, second).map(({ id }) => id)).toContain(diffFiles(before, first)[0]!.id)
  })

  test('the user’s text stays text in Markdown', () => {
    expect(markdownText([{ strong: '*a* <b>\n[c](d)' }, ' ', { code: 'x`y' }])).toBe(
      '**\\*a\\* \\<b\\> \\[c\\](d)** `` x`y ``',
    )
  })

  test('a message names what was done', () => {
    const after = typed(
      before,
      ['20, classic: 80', '30, classic: 70'],
      ['{ variation: shown }', '{ variation: shown }\n  disable: true'],
    )
    expect(suggestMessage(diffFiles(before, after)).split('\n').slice(0, 3)).toEqual([
      'Change the rollout of new-checkout and turn off holiday-banner',
      '',
      '- new-checkout: Mobile shoppers now gives one-page to 30% and classic to 70%.',
    ])
  })
})

describe('keeping some changes', () => {
  test('a reverted rule comes back with its own text', () => {
    const other: [string, string] = ['express: v3', 'express: v4']
    const after = typed(edited(before, ...inFlag(KEY, removeRuleEdits(flag, 1))), other)
    const rest = diffFiles(before, after).filter(({ kind }) => kind !== 'rule-removed')
    expect(kept(before, after, rest).text).toBe(typed(before, other).text)
  })

  test('a rule cannot go without the variation that it needs', () => {
    const after = typed(
      before,
      ['long: 50', 'long: 50\n    huge: 99'],
      ['variation: long', 'variation: huge'],
      ['short: 10', 'short: 5'],
    )
    const ids = diffFiles(before, after).flatMap(({ id, kind }) => (kind === 'rule-serves' ? [id] : []))
    expect(keepChanges(before, after, new Set(ids))).toEqual({
      ok: false,
      reason: expect.stringMatching(/^“page-size” would break without this as well: “huge is a new variation[^“]*$/),
    })
  })

  test('one flag of a new file', () => {
    const file = kept(null, shop('json'), diffFiles(null, shop('json')).slice(1, 2))
    expect(Object.keys(JSON.parse(file.text))).toEqual(['holiday-banner'])
  })
})

describe('restoring a flag', () => {
  test.each(['yaml', 'json', 'toml'] as const)('undoes its removal in %s', (format) => {
    for (const { key } of shop(format).entries) {
      const draft = edited(shop(format), { kind: 'remove', path: [key] })
      expect(succeeded(draft, restoreFlag(shop(format), key, draft)).text).toBe(shop(format).text)
    }
  })

  test('works from another format, and into an empty file', () => {
    for (const draft of [typed(shop('toml'), ['v3', 'v4']), read('{}\n', 'json'), read('')]) {
      expect(succeeded(draft, restoreFlag(before, KEY, draft)).entry(KEY)!.flag).toEqual(flag)
    }
  })
})
