import { once } from 'node:events'
import { rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import { afterEach, beforeEach, expect, test, vi } from 'vitest'
import { flags, WITHOUT_A } from '../git/team'
import { flag } from '../support/flags'
import { commitFiles, git, installHook, teamRepository } from '../support/git'
import { windowOn } from '../support/host'
import { standInRelay } from '../support/relay'
import { readText, tempFolder, writeFiles } from '../support/temp'
import { DROPPED, useCommand } from './command'

const place = useCommand()
const path = 'flags.yaml'
const SETTINGS = '.flagwright/workspace.yaml'

beforeEach(() => void vi.stubEnv('FLAGWRIGHT_DATA_DIR', tempFolder()))
afterEach(() => vi.unstubAllEnvs())

function start(files = {}) {
  const team = teamRepository({ [path]: flags(), 'code.txt': 'old', ...files })
  writeFiles(team.folder, { [path]: flags('a') })
  const launch = (...args) => place().start('publish', team.folder, '-m', 'Mine', ...args)
  async function publish(...args) {
    const child = launch(...args)
    const [stdout, stderr, [status]] = await Promise.all([text(child.stdout), text(child.stderr), once(child, 'exit')])
    return { status, stdout, stderr }
  }
  return { ...team, launch, publish }
}

test('publishes saved flag files and .flagwright, merged with a colleague’s, and nothing else', async () => {
  const team = start({ 'old.yaml': flag('old'), '.gitignore': 'local.yaml\n', 'config.json': '{}' })
  const ours = { '.flagwright/cohorts/beta.yaml': 'version: 1\n', 'new.yaml': flag('new') }
  writeFiles(team.folder, { ...ours, 'local.yaml': flag('local'), 'code.txt': 'staged', 'config.json': '[]' })
  rmSync(join(team.folder, 'old.yaml'))
  git(team.folder, 'add', 'code.txt')
  team.colleaguePushes({ [path]: flags('b') })
  const { status, stdout, stderr } = await team.publish('--json')
  const { outcome, paths } = JSON.parse(stdout)
  expect([status, outcome, paths.sort()]).toEqual([0, 'shared', [...Object.keys(ours), path, 'old.yaml'].sort()])
  expect(stderr).toContain('from Test Colleague')
  expect([team.shared(path), git(team.folder, 'status', '--porcelain')]).toEqual([
    flags('ab'),
    'M  code.txt\n M config.json\n',
  ])
})

test('leaves an open window its draft', async () => {
  const team = start()
  const window = await windowOn(team.folder, { dataFolder: process.env.FLAGWRIGHT_DATA_DIR })
  await window.call('repository.fetch')
  await window.edit(path, flags('ab'))
  expect([(await team.publish()).status, team.shared(path)]).toEqual([0, flags('a')])
  await window.edit(path, flags('abc'))
  expect([window.file(path).draft.text, window.heard('workspace.taken')]).toEqual([flags('abc'), []])
})

test.each([
  ['a new error', (team) => writeFiles(team.folder, { [path]: flags() + DROPPED }), 'error: broken'],
  ['a file that no longer looks like flags', (team) => writeFiles(team.folder, { [path]: '{[' }), 'would refuse'],
  ['the user’s own commit', (team) => commitFiles(team.folder, { 'code.txt': 'new' }, 'My work'), '“My work”'],
  ['a conflict', (team) => team.colleaguePushes({ [path]: WITHOUT_A }, 'Theirs'), 'where you did'],
])('refuses %s, and changes nothing', async (_what, arrange, words) => {
  const team = start()
  arrange(team)
  const state = () => [team.subjects(), readText(team.folder, path), git(team.folder, 'rev-parse', 'HEAD')]
  const before = state()
  expect(await team.publish()).toEqual({
    status: 1,
    stdout: 'Not published.\n',
    stderr: expect.stringContaining(words),
  })
  expect(state()).toEqual(before)
})

test('an error that was already published does not block', async () => {
  const team = start({ [path]: flags() + DROPPED })
  writeFiles(team.folder, { [path]: flags('a') + DROPPED })
  expect((await team.publish()).status).toBe(0)
})

test('the key goes only to a relay named by --relay, and only live is success', async () => {
  const team = start()
  const [listed, named] = [await standInRelay(() => team.shared(path)), await standInRelay(() => team.shared(path))]
  writeFiles(team.folder, {
    [SETTINGS]: `environments:\n  production:\n    files: [${path}]\n    relays: [${listed.url}]\n`,
  })
  vi.stubEnv('FLAGWRIGHT_RELAY_KEY', named.key)
  expect(await team.publish('--wait', '0')).toMatchObject({
    status: 1,
    stdout: expect.stringContaining('not known to be live'),
  })
  const live = await team.publish('--relay', named.url, '--wait', '20')
  expect(live).toMatchObject({ status: 0, stdout: 'Live.\n' })
  expect(listed.requests.length).toBeGreaterThan(0)
  expect(JSON.stringify([listed.requests, live])).not.toContain(named.key)
  expect(JSON.stringify(named.requests)).toContain(named.key)
})

test('a refused push fails with the hook’s words, and --branch then proposes it', async () => {
  const team = start()
  installHook(team.remote, 'pre-receive', 'grep -q refs/heads/main && echo "Protected" && exit 1; exit 0')
  expect(await team.publish()).toMatchObject({ status: 1, stderr: expect.stringContaining('Protected') })
  expect(await team.publish('--branch', 'try')).toMatchObject({ status: 0, stdout: 'Proposed to your team.\n' })
  expect([git(team.remote, 'show', `try:${path}`), git(team.folder, 'log', '--format=%s', 'main')]).toEqual([
    flags('a'),
    'Add flags\n',
  ])
})

test.each(['post-merge', 'post-commit'])(
  'killed in %s, the saved change is still in its file, and it resumes',
  async (hook) => {
    const team = start()
    team.colleaguePushes({ [path]: flags('b') }, 'Theirs')
    const pidFile = join(tempFolder(), 'pid')
    installHook(join(team.folder, '.git'), hook, `rm "$0"; kill -9 $(cat "${pidFile}")`)
    const child = team.launch()
    writeFileSync(pidFile, String(child.pid))
    expect([(await once(child, 'exit'))[1], readText(team.folder, path)]).toEqual(['SIGKILL', flags('ab')])
    expect([(await team.publish()).status, team.subjects()]).toEqual([0, ['Mine', 'Theirs', 'Add flags']])
  },
)

test.each([
  ['--wait', 'soon'],
  ['--branch', 'a b'],
  ['--relay', 'relay'],
  ['-m', ' '],
])('%s “%s” is wrong usage', async (...args) => {
  const team = start()
  expect([(await team.publish(...args)).status, team.subjects()]).toEqual([2, ['Add flags']])
})

test('a part of a workspace is not published past its tests, which run from there too', () => {
  const failing = 'version: 1\ntests:\n  - { name: On, context: {}, expect: { a: enabled } }\n'
  const team = teamRepository({ 'flags/all.yaml': flags('a'), '.flagwright/tests/all.yaml': failing })
  writeFiles(team.folder, { 'flags/all.yaml': flags() })
  const part = `${team.folder}/flags`
  for (const named of [part, `${part}/all.yaml`]) {
    const refused = { status: 2, stderr: expect.stringContaining('is part of the workspace') }
    expect(place().run('publish', named, '-m', 'Mine')).toMatchObject(refused)
  }
  expect([place().run('test', part).status, team.subjects()]).toEqual([1, ['Add flags']])
})

test('tests what it would push, with a colleague’s changes merged in', async () => {
  const team = start()
  const tests = 'version: 1\ntests:\n  - { name: A is off, context: { targetingKey: u }, expect: { a: disabled } }\n'
  team.colleaguePushes({ [path]: flags('b'), '.flagwright/tests/shop.yaml': tests })
  for (let tries = 0; tries < 2; tries++) {
    expect(await team.publish()).toMatchObject({ status: 1, stderr: expect.stringContaining('A is off') })
    expect([team.shared(path), readText(team.folder, path)]).toEqual([flags('b'), flags('ab')])
  }
  team.colleaguePushes({ '.flagwright/tests/more.yaml': tests })
  expect([(await team.publish('--allow-failing-tests')).status, team.shared(path)]).toEqual([0, flags('ab')])
})
