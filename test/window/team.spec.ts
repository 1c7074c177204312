import { git, installHook, teamRepository } from '../support/git'
import { gitServer } from '../support/git-server'
import { standInRelay } from '../support/relay'
import { tempFolder } from '../support/temp'
import { button, connectRelay, enter, field, listed, OFF, openTab, pickFromMenu, SHOP, step } from './app'
import { expectSound } from './axe'
import { expect, test } from './fixtures'

/** An empty folder as the whole PATH, so that the app finds no Git. */
const withoutGit = () => ({ PATH: tempFolder() })
const syncState = (page) => page.getByRole('banner')

async function cloneShop(launch) {
  const team = teamRepository({ 'flags.yaml': SHOP })
  const server = await gitServer(team.remote)
  const { page } = await launch({ env: withoutGit() })
  await button(page, /Clone a repository/).click()
  await enter(field(page, 'Link'), server.url)
  await enter(field(page, 'Access token'), server.token)
  await listed(page, 'checkout').click()
  return { team, server, page }
}

async function publishAsNewAuthor(page, action = /^Publish \d/) {
  await button(page, action).click()
  await field(page, 'Your name').fill('Test Manager')
  await enter(field(page, 'Your work email'), 'manager@example.com')
}

test('with no Git installed: clones, edits, merges a colleague’s push, publishes and confirms', async ({ launch }) => {
  const team = teamRepository({ 'flags.yaml': SHOP })
  const server = await gitServer(team.remote)
  const relay = await standInRelay(() => team.shared('flags.yaml'))
  const { page } = await launch({ env: withoutGit() })

  await button(page, /Clone a repository/).click()
  await enter(field(page, 'Link'), server.url)
  await enter(field(page, 'Access token'), 'wrong')
  await expect(page.getByRole('dialog').locator('[data-tone=error]')).toContainText(/token/)
  await expectSound(page, 'cloning')
  await enter(field(page, 'Access token'), server.token)
  await listed(page, 'checkout').click()
  await expect(syncState(page)).toContainText('Up to date with your team')

  await field(page, 'Flag is on').click()
  await button(page, 'Review 1 change').click()
  await connectRelay(page, relay)
  const theirs = (text) => text.replace('    variation: classic\n', '    variation: express # their note\n')
  team.colleaguePushes({ 'flags.yaml': theirs(SHOP) })
  await publishAsNewAuthor(page)

  await expect(step(page, 'confirm')).toHaveAttribute('data-status', 'done')
  await expectSound(page, 'a finished publish')
  expect(team.shared('flags.yaml')).toBe(theirs(OFF))
  expect(git(team.remote, 'log', '-1', '--format=%an <%ae>', 'main').trim()).toBe('Test Manager <manager@example.com>')
  expect(relay.flags.checkout.disable).toBe(true)
  await expect(button(page, 'No changes to review')).toBeVisible()
  await button(page.getByRole('navigation'), 'History').click()
  await expect(page.getByRole('article').first()).toContainText('Test Manager')
  await expectSound(page, 'history')
})

test('records a publish while offline, and offers to share it on return', async ({ launch }) => {
  const { team, server, page } = await cloneShop(launch)
  await server.goOffline()
  await field(page, 'Flag is on').click()
  await button(page, 'Review 1 change').click()
  await publishAsNewAuthor(page)
  await expect(syncState(page)).toContainText('Offline, 1 publish waiting to be shared')
  await expect(page.getByRole('region', { name: 'Waiting to be shared' })).toContainText('The flag is turned off')
  await expect(page.getByRole('main').getByRole('checkbox')).toHaveCount(0)
  expect(team.shared('flags.yaml')).toBe(SHOP)

  const theirs = (text) => text.replace('Marketing', 'Growth')
  team.colleaguePushes({ 'flags.yaml': theirs(SHOP) })
  await server.goOnline()
  await page.evaluate(() => dispatchEvent(new Event('online')))
  await button(syncState(page), 'Share now').click()
  await expect(step(page, 'push')).toHaveAttribute('data-status', 'done')
  expect(team.shared('flags.yaml')).toBe(theirs(OFF))
  await expect(button(page, 'No changes to review')).toBeVisible()
})

test('offers a proposal when the branch is protected', async ({ launch }) => {
  const { team, page } = await cloneShop(launch)
  installHook(
    team.remote,
    'update',
    '[ "$1" != refs/heads/main ] || { echo "main is a protected branch" >&2; exit 1; }',
  )
  await field(page, 'Flag is on').click()
  await button(page, 'Review 1 change').click()
  await publishAsNewAuthor(page)
  await expect(step(page, 'push')).toContainText('main is a protected branch')
  await button(page, 'Propose it on a branch instead').click()
  await expect(page.getByRole('complementary')).toContainText('Proposed, not live')

  const branch = git(team.remote, 'branch', '--list', 'flags/*', '--format=%(refname:short)').trim()
  expect(git(team.remote, 'show', `${branch}:flags.yaml`)).toBe(OFF)
  expect(team.shared('flags.yaml')).toBe(SHOP)
  await button(page, 'Go back to main').click()
  await expect(syncState(page)).toContainText('Up to date with your team')
  await button(page, 'Flags').click()
  await expect(field(page, 'Flag is on')).toBeChecked()
})

test('a refused publish can be taken back and reverted, and then is never shared', async ({ launch }) => {
  const { team, page } = await cloneShop(launch)
  installHook(team.remote, 'update', 'exit 1')
  await field(page, 'Flag is on').click()
  await button(page, 'Review 1 change').click()
  await publishAsNewAuthor(page)
  await button(page, 'Take back into the draft').click()
  await button(page, 'Revert').click()
  await expect(syncState(page)).toContainText('Up to date with your team')

  installHook(team.remote, 'update', 'exit 0')
  await button(page, 'Flags').click()
  await openTab(page, 'Variations')
  await enter(field(page, 'Value of express'), 'newer')
  await button(page, 'Review 1 change').click()
  await button(page, 'Publish 1 change').click()
  await expect(step(page, 'push')).toHaveAttribute('data-status', 'done')
  expect(team.shared('flags.yaml')).toBe(SHOP.replace('express: new', 'express: newer'))
  expect(team.subjects()).toHaveLength(2)
})

test('an unticked change stays so through a colleague’s rename, and comes back from a proposal', async ({ launch }) => {
  const { team, page } = await cloneShop(launch)
  await field(page, 'Flag is on').click()
  await listed(page, 'banner').click()
  await field(page, 'Flag is on').click()
  await button(page, 'Review 2 changes').click()
  const tickOf = (key) => page.getByRole('region', { name: `Changes to ${key}` }).getByRole('checkbox')
  await tickOf('banner').uncheck()
  const theirs = (text) => text.replace('banner:', 'sale-banner:')
  team.colleaguePushes({ 'flags.yaml': theirs(SHOP) })
  await pickFromMenu(page, /^Branch/, 'Look for your team’s changes')
  await expect(tickOf('sale-banner')).not.toBeChecked()

  await page.getByRole('radio', { name: /Propose on a branch/ }).check()
  await field(page, 'Name of the branch').fill('my-idea')
  await publishAsNewAuthor(page, 'Propose 1 change')
  await button(page, 'Go back to main').click()
  await expect(button(page, 'Branch: main')).toBeVisible()
  await expect(tickOf('sale-banner')).toBeVisible()
  await expect(tickOf('checkout')).toBeHidden()
  expect(git(team.remote, 'show', 'my-idea:flags.yaml')).toBe(theirs(OFF))
})

test('the wait for a relay that lags can be stopped', async ({ launch }) => {
  const { team, page } = await cloneShop(launch)
  const relay = await standInRelay(() => team.shared('flags.yaml'))
  relay.failures.refresh = 'stale'
  await field(page, 'Flag is on').click()
  await button(page, 'Review 1 change').click()
  await connectRelay(page, relay)
  await publishAsNewAuthor(page)
  await button(page, 'Stop checking').click()
  await expect(step(page, 'confirm')).toHaveAttribute('data-status', 'unknown')
  await expect(page.getByRole('complementary')).toContainText('Shared, not confirmed live')
})

test('asks for a new token when the old one has expired, and loses nothing', async ({ launch }) => {
  const { team, server, page } = await cloneShop(launch)
  await field(page, 'Flag is on').click()
  await button(page, 'Review 1 change').click()
  server.token = 'renewed'
  await publishAsNewAuthor(page)
  await button(page, 'Enter a token and try again').click()
  await enter(field(page, 'Access token'), 'renewed')
  await expect(step(page, 'push')).toHaveAttribute('data-status', 'done')
  expect(team.shared('flags.yaml')).toBe(OFF)
})

test('a background fetch merges into the draft, and a real conflict is a choice', async ({ launch }) => {
  const { team, page } = await cloneShop(launch)
  await openTab(page, 'Variations')
  await enter(field(page, 'Value of express'), 'mine')
  team.colleaguePushes({ 'flags.yaml': OFF.replace('express: new', 'express: theirs') })
  await pickFromMenu(page, /^Branch/, 'Look for your team’s changes')
  await expect(button(page, 'Compare and choose')).toBeVisible()
  // The colleague also turned the flag off, which must not pass for a change of ours that turns it on.
  await expect(button(page, 'Review 1 change')).toBeVisible()
  await button(page, 'Compare and choose').click()
  await expectSound(page, 'a conflict')
  await page.getByRole('radio', { name: 'Your version' }).check()
  await button(page, 'Keep the chosen versions').click()
  await expect(field(page, 'Flag is on')).not.toBeChecked()
  await button(page, 'Review 1 change').click()
  await page.getByRole('radio', { name: /Propose on a branch/ }).check()
  await field(page, 'Name of the branch').fill('my-idea')
  await publishAsNewAuthor(page, 'Propose 1 change')
  await expect(button(page, 'Branch: my-idea')).toBeVisible()
  await expect(step(page, 'push')).toHaveAttribute('data-status', 'done')
  expect(git(team.remote, 'show', 'my-idea:flags.yaml')).toBe(OFF.replace('express: new', 'express: mine'))
})

test('a user’s clone with no Git installed is published from a copy of our own', async ({ launch }) => {
  const team = teamRepository({ 'flags.yaml': SHOP })
  const server = await gitServer(team.remote, { token: null })
  git(team.folder, 'remote', 'set-url', 'origin', server.url)
  const { page } = await launch({ path: team.folder, env: withoutGit() })
  await listed(page, 'checkout').click()
  await field(page, 'Flag is on').click()
  await button(page, 'Review 1 change').click()
  await expect(button(page, 'Publish 1 change')).toBeDisabled()
  await button(page, /Publish from a copy/).click()
  await button(page, 'Clone').click()
  await expect(syncState(page)).toContainText('Up to date with your team')
  await button(page, 'Review 1 change').click()
  await publishAsNewAuthor(page)
  await expect.poll(() => team.shared('flags.yaml')).toBe(OFF)
})

test('a colleague’s new test stops the publish that it fails, and the review then shows it', async ({ launch }) => {
  const { team, server, page } = await cloneShop(launch)
  await field(page, 'Flag is on').click()
  await button(page, 'Review 1 change').click()
  const tests =
    'version: 1\ntests:\n  - { name: It is on, context: { targetingKey: u }, expect: { checkout: classic } }\n'
  server.once('push', () => team.colleaguePushes({ '.flagwright/tests/shop.yaml': tests }))
  await publishAsNewAuthor(page)
  await expect(step(page, 'push')).toContainText('“It is on” fails')
  await expect(page.getByRole('region', { name: 'Checks' })).toContainText('1 of 1 saved test fails')
  expect(team.shared('flags.yaml')).toBe(SHOP)

  await field(page, 'Publish anyway').check()
  await button(page.getByRole('complementary', { name: 'Publish' }), 'Share now').click()
  await expect(step(page, 'push')).toHaveAttribute('data-status', 'done')
  expect(team.shared('flags.yaml')).toBe(OFF)
})
