import { spawnSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { commitFiles, git } from '../support/git'
import { SHOP, useCommand } from './command'

const inFolder = useCommand()
const express = SHOP.replace('variation: classic', 'variation: express')
const off = `${SHOP}  disable: true # until Monday\n`
const seats = (count: number, text = SHOP) => text.replace('gt 3', `gt ${count}`)

describe('diff', () => {
  test('prints sentences by flag, as text, Markdown or JSON', () => {
    const { run } = inFolder({ 'a.yaml': SHOP, 'b.yaml': express })
    expect(run('diff', 'a.yaml', 'b.yaml')).toEqual({
      status: 0,
      stdout: 'checkout\n  The default rule now gives express.\n    Was classic.\n',
      stderr: '',
    })
    expect(run('diff', 'a.yaml', 'b.yaml', '--markdown').stdout).toBe(
      '### `checkout`\n\n- **The default rule** now gives **express**. Was **classic**.\n',
    )
    expect(JSON.parse(run('diff', 'a.yaml', 'b.yaml', '--json').stdout).changes).toMatchObject([
      { flag: 'checkout', kind: 'rule-serves', detail: 'Was classic.', affectsAnswers: true },
    ])
  })

  test('compares only meaning across formats', () => {
    const json = inFolder({ 'a.yaml': SHOP }).run('convert', 'a.yaml', '--to', 'json').stdout
    const { run } = inFolder({ 'a.yaml': SHOP, 'b.json': json })
    expect(run('diff', 'a.yaml', 'b.json')).toEqual({ status: 0, stdout: '', stderr: 'No changes.\n' })
  })

  test('a broken new file is a finding, and a missing one is wrong usage', () => {
    const { run } = inFolder({ 'a.yaml': SHOP, 'b.yaml': `${SHOP}  version: [\n` })
    expect(run('diff', 'a.yaml', 'b.yaml')).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('cannot be read'),
    })
    expect(run('diff', 'a.yaml', 'c.yaml')).toMatchObject({ status: 2, stderr: 'There is no file at c.yaml.\n' })
  })
})

describe('merge', () => {
  const names = ['base.yaml', 'ours.yaml', 'theirs.yaml']
  const three = (...texts: (string | Buffer)[]) =>
    inFolder(Object.fromEntries(names.map((name, at) => [name, texts[at]])))

  test('writes both sides’ changes into ours', () => {
    const { run, text } = three(SHOP, express, off)
    expect(run('merge', ...names)).toEqual({ status: 0, stdout: '', stderr: '' })
    expect(text('ours.yaml')).toBe(`${express}  disable: true # until Monday\n`)
  })

  test('takes over a new encoding, even when the text stays', () => {
    const wide = Buffer.from(`\ufeff${SHOP}`, 'utf16le')
    const { run, cwd } = three(SHOP, SHOP, wide)
    expect(run('merge', ...names).status).toBe(0)
    expect(readFileSync(join(cwd, 'ours.yaml'))).toEqual(wide)
  })

  test('a conflict is told in sentences, and leaves ours alone', () => {
    const { run, text } = three(SHOP, seats(5), seats(9, off))
    const { status, stdout, stderr } = run('merge', ...names)
    expect([status, stderr, text('ours.yaml')]).toEqual([1, '1 conflict. ours.yaml is as it was.\n', seats(5)])
    expect(stdout).toMatch(
      /^checkout: Both sides changed the conditions of staff.*\n {2}ours: .* 5\.\n {2}theirs: .* 9\.\n$/,
    )
  })

  test('refuses files of different formats', () => {
    const { run } = inFolder({ 'a.yaml': SHOP, 'b.yaml': SHOP, 'c.json': '{}' })
    expect(run('merge', 'a.yaml', 'b.yaml', 'c.json')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('c.json'),
    })
  })
})

describe('as a Git merge driver', () => {
  function gitMerge(name: string, base: string | undefined, ours: string, theirs: string) {
    const { cwd, text, start } = inFolder()
    const probe = start('--version')
    const command = probe.spawnargs
      .slice(0, 2)
      .map((part) => `"${part.replaceAll('\\', '/')}"`)
      .join(' ')
    git(cwd, 'init', '--initial-branch=main')
    git(cwd, 'config', 'user.name', 'Test User')
    git(cwd, 'config', 'user.email', 'test@example.com')
    git(cwd, 'config', 'merge.flagwright.driver', `${command} merge %O %A %B --driver %P`)
    commitFiles(cwd, {
      '.gitattributes': 'flags.* merge=flagwright\n.flagwright/**/*.yaml merge=flagwright\n',
      ...(base && { [name]: base }),
    })
    git(cwd, 'switch', '-c', 'other')
    commitFiles(cwd, { [name]: theirs })
    git(cwd, 'switch', 'main')
    commitFiles(cwd, { [name]: ours })
    const { status } = spawnSync('git', ['merge', '--no-edit', 'other'], { cwd })
    return { status, text: text(name), state: git(cwd, 'status', '--porcelain') }
  }

  test('merges what Git alone cannot, in the format that the path gives', () => {
    const line = (a: number, b: number) =>
      `size = { variations = { a = ${a}, b = ${b} }, defaultRule = { variation = "a" } }\n`
    expect(gitMerge('flags.toml', line(1, 2), line(10, 2), line(1, 20))).toEqual({
      status: 0,
      text: line(10, 20),
      state: '',
    })
  })

  test('merges a file that both branches added', () => {
    const flag = (key: string) => `"${key}": {"variations": {"a": 1}, "defaultRule": {"variation": "a"}}`
    const { status, text } = gitMerge('flags.json', undefined, `{${flag('x')}}\n`, `{${flag('y')}}\n`)
    expect([status, Object.keys(JSON.parse(text))]).toEqual([0, ['x', 'y']])
  })

  test('merges a cohort by member, and marks a name that both changed', () => {
    const path = '.flagwright/cohorts/beta.yaml'
    const cohort = (members, name = 'Beta') => `version: 1\nname: ${name}\nmembers: [${members}]\n`
    expect(gitMerge(path, cohort('a, b'), cohort('a, b, x'), cohort('b'))).toMatchObject({
      status: 0,
      text: cohort('b, x'),
    })
    const { status, text } = gitMerge(path, cohort('a'), cohort('a', 'Mine'), cohort('a', 'Theirs'))
    expect([status, text]).toEqual([
      1,
      'version: 1\n<<<<<<< ours\nname: Mine\n=======\nname: Theirs\n>>>>>>> theirs\nmembers: [a]\n',
    ])
  })

  test.each([
    ['keeps', 'cohort "beta" and seats pr', '(targetingKey in ["a"]) and seats pr', 0],
    ['marks', 'cohort "vip"', 'targetingKey in ["v"]', 1],
  ])('%s an edit inside a cohort’s part of a query whose source we changed', (_, source, query, status) => {
    const rule = (source, query) =>
      `f:\n  variations: { a: 1 }\n  targeting:\n    - x-query-source: ${source}\n      query: ${query}\n      variation: a\n  defaultRule: { variation: a }\n`
    const [base, theirs] = ['"a"', '"a", "by-hand"'].map((ids) => rule('cohort "beta"', `targetingKey in [${ids}]`))
    const merged = gitMerge('flags.yaml', base, rule(source, query), theirs)
    expect(merged).toMatchObject({ status, text: expect.stringContaining('["a", "by-hand"]') })
    expect(merged.text).toContain(source)
  })

  test('keeps the clean changes, and marks only the conflict', () => {
    const query = (count: number) => `      query: email ew "@example.com" and seats gt ${count}\n`
    const marked = `<<<<<<< ours\n${query(5)}=======\n${query(9)}>>>>>>> theirs\n`
    expect(gitMerge('flags.yaml', SHOP, seats(5, express), seats(9, off))).toEqual({
      status: 1,
      text: `${express.replace(query(3), marked)}  disable: true # until Monday\n`,
      state: 'UU flags.yaml\n',
    })
  })
})
