import { join } from 'node:path'
import { parse } from 'yaml'
import { teamRepository } from '../support/git'
import { gitServer } from '../support/git-server'
import { standInRelay } from '../support/relay'
import { readText, tempFolder } from '../support/temp'
import {
  button,
  choose,
  connectRelay,
  enter,
  field,
  listed,
  OFF,
  openFiles,
  pickFromMenu,
  save,
  SHOP,
  step,
} from './app'
import { expectSound } from './axe'
import { expect, test } from './fixtures'

const SETTINGS = '.flagwright/workspace.yaml'
const compared = (page, key) => page.locator(`[data-flag=${JSON.stringify(key)}]`)
const part = (page, name) => page.getByRole('checkbox', { name, exact: true })
const show = (page) => button(page.getByRole('navigation'), 'Environments').click()

const STAGING = JSON.stringify({
  checkout: {
    variations: { classic: 'old', express: 'new', instant: 'newest' },
    targeting: [
      { name: 'Beta', 'x-query-source': 'cohort "beta"', query: 'targetingKey in ["u1"]', variation: 'instant' },
      { name: 'Staff', query: '(email ew "@example.com")', variation: 'express' },
      { name: 'Big accounts', query: 'plan in ["business"] and seats >= 25.0', variation: 'express' },
    ],
    defaultRule: { variation: 'express' },
    disable: true,
  },
  banner: {
    defaultRule: { variation: 'hidden' },
    variations: { hidden: false, shown: true },
    metadata: { tags: ['seasonal'], owner: 'Marketing' },
  },
  gifts: { variations: { yes: true }, defaultRule: { variation: 'yes' } },
})

test('compares two environments, and copies chosen parts into the draft', async ({ launch }) => {
  const { page, saved } = await openFiles(launch, {
    'production.yaml': SHOP,
    'staging.json': STAGING,
    '.flagwright/cohorts/beta.yaml': 'version: 1\nname: Beta testers\nmembers: [u1]\n',
  })
  await show(page)
  await expect(page.getByRole('radio')).toHaveText(['All 3', 'Different 1', 'Missing 1', 'Same 1'])
  await button(page, 'checkout').press('Enter')
  await button(page, 'Select all').click()
  await expect(part(page, 'Default rule')).toBeChecked()
  await expect(part(page, 'On or off')).not.toBeChecked()
  await button(page, 'Cancel').click()

  await expect(button(page, 'checkout')).toBeFocused()
  await page.keyboard.press('Enter')
  await part(page, 'Rule 1: Beta').check()
  await expect(part(page, 'Variations')).toBeChecked()
  await expect(compared(page, 'checkout')).toContainText('Adds instant, which rule 1 needs')
  await expect(compared(page, 'checkout')).toContainText('Beta testers')
  await expectSound(page, 'environments')
  await button(page, 'Copy to production').click()
  await expect(compared(page, 'checkout')).toContainText('Default rule, off in staging')
  await page.keyboard.press('Control+z')
  await expect(compared(page, 'checkout')).toContainText('4 fields')
  await page.keyboard.press('Control+Shift+z')

  await button(page, 'gifts').click()
  await expect(compared(page, 'gifts')).toContainText('Arrives switched off')
  await button(page, 'Copy to production').click()
  await expect(compared(page, 'gifts')).toContainText('Off in production')
  await button(page, 'Review 3 changes').click()
  const text = await saved()
  expect(text).toContain('classic: old # the baseline\n    express: new\n    instant: newest\n')
  expect(text).toMatch(/- name: Beta\n +x-query-source: cohort "beta"\n/)
})

test('refuses a copy that would break the flag, and draws only the flags in view', async ({ launch }) => {
  const filler = Array.from(
    { length: 2000 },
    (_, at) => `f${at}: { variations: { a: 1 }, defaultRule: { variation: a } }\n`,
  )
  const staging = 'checkout: { variations: { classic: old }, defaultRule: { variation: classic } }\n'
  const { page } = await openFiles(launch, { 'production.yaml': SHOP + filler.join(''), 'staging.yaml': staging })
  await show(page)
  await button(page, 'checkout').click()
  await part(page, 'Variations').check()
  await expect(page.getByRole('alert')).toContainText(/would leave “checkout” broken.*express/s)
  await expect(button(page, 'Copy to production')).toBeDisabled()
  expect(await page.locator('[data-flag]').count()).toBeLessThan(50)
  await field(page, 'Filter flags').fill('f1999')
  await expect(page.locator('[data-flag]')).toHaveText([/f1999.*Only in production/s])
})

test('takes environments from the layout and from a relay’s config, and renames one', async ({ launch, shell }) => {
  const suite = 'version: 1\nenvironment: flags.dev\ntests: []\n'
  const { page, folder, answerDialog } = await openFiles(launch, {
    'flags.yaml': SHOP,
    'flags.dev.yaml': SHOP,
    'flags.prod.yaml': SHOP,
    '.flagwright/tests/shop.yaml': suite,
  })
  const config = join(
    tempFolder({
      'goff-proxy.yaml': `retrievers: [{ kind: file, path: /goff/flags.yaml }, { kind: file, path: /goff/flags.prod.yaml }]
evaluationContextEnrichment: { region: eu }
authorizedKeys: { admin: [sample-admin-key] }`,
    }),
    'goff-proxy.yaml',
  )
  await show(page)
  await button(page, 'See the proposal').click()
  await enter(field(page, 'Add a relay'), 'https://relay.example.com?apiKey=sample-admin-key')
  await expect(page.getByRole('alert')).toContainText('no password or key')
  await field(page, 'Add a relay').fill('https://relay.example.com')
  await field(page, 'Name').fill('development')
  await button(page, 'prod').click()
  await answerDialog?.(config)
  await pickFromMenu(page, 'Propose from', 'A relay’s config file')
  if (shell === 'browser') await enter(field(page, 'Config file'), config)
  await expect(page.getByRole('dialog')).toContainText('/goff/flags.prod.yaml, which is taken to be flags.prod.yaml')
  await expectSound(page, 'setting up environments')
  await button(page, 'Keep in the draft').click()

  await expect(page.getByRole('columnheader')).toContainText(['Flag', 'development', 'prod'])
  await button(page, /^Review/).click()
  await save(page)
  expect(parse(readText(folder, SETTINGS))).toEqual({
    version: 1,
    environments: {
      prod: {
        files: ['flags.yaml', 'flags.prod.yaml'],
        protected: true,
        enrichment: { region: 'eu' },
        id: 'flags.prod',
      },
      development: { files: ['flags.yaml', 'flags.dev.yaml'], relays: ['https://relay.example.com'], id: 'flags.dev' },
    },
  })
  expect(readText(folder, '.flagwright/tests/shop.yaml')).toBe(suite.replace('flags.dev', 'development'))
})

test('adds a second environment, and asks for a protected one’s name at publish', async ({ launch }) => {
  const team = teamRepository({
    'live.yaml': SHOP,
    [SETTINGS]: 'version: 1\nenvironments:\n  live: { files: [live.yaml], protected: true }\n',
  })
  const { page } = await launch({ path: team.folder })
  await show(page)
  await expect(page.getByRole('heading', { name: 'live is the only environment' })).toBeVisible()
  await button(page, 'Add an environment').click()
  await enter(field(page, 'Add a file'), 'flags/staging.json')
  await button(page, 'live').click()
  await part(page, 'Ask for its name before publishing to it').uncheck()
  await button(page, 'Keep in the draft').click()
  await choose(page, 'Compare', 'live')
  await button(page, 'banner').click()
  await button(page, 'Copy to staging').click()

  await button(page.getByRole('navigation'), 'Flags').click()
  await listed(page, 'checkout').click()
  await field(page, 'Flag is on').click()
  await button(page, /^Review/).click()
  await expect(page.getByRole('main')).toContainText(/Review and publish\s*3 changes in live and staging/)
  await connectRelay(page, await standInRelay(() => team.shared('live.yaml')), 'live')
  await button(page, /^Publish \d/).click()
  await enter(field(page, 'Type “live” to go on'), 'staging')
  await expect(button(page, 'Publish')).toBeDisabled()
  await button(page, 'Cancel').click()
  expect(team.shared('live.yaml')).toBe(SHOP)
  await button(page, /^Publish \d/).click()
  await enter(field(page, 'Type “live” to go on'), 'live')
  await expect(step(page, 'push')).toHaveAttribute('data-status', 'done')
  expect(team.shared('live.yaml')).toContain('disable: true')
  expect(Object.keys(JSON.parse(team.shared('flags/staging.json')))).toEqual(['banner'])
  await expect(page.getByRole('main')).toContainText('Live, but not confirmed in staging')
})

test('asks for the name again when a publish that waited offline is shared', async ({ launch }) => {
  const team = teamRepository({
    'live.yaml': SHOP,
    [SETTINGS]: 'environments: { live: { files: live.yaml, protected: true } }',
  })
  const server = await gitServer(team.remote)
  const { page } = await launch()
  await button(page, /Clone a repository/).click()
  await enter(field(page, 'Link'), server.url)
  await enter(field(page, 'Access token'), server.token)
  await listed(page, 'checkout').click()
  await server.goOffline()
  await field(page, 'Flag is on').click()
  await button(page, 'Review 1 change').click()
  await button(page, 'Publish 1 change').click()
  await field(page, 'Your name').fill('Test Manager')
  await enter(field(page, 'Your work email'), 'manager@example.com')
  await enter(field(page, 'Type “live” to go on'), 'live')
  await expect(page.getByRole('banner')).toContainText('1 publish waiting')

  await server.goOnline()
  await page.evaluate(() => dispatchEvent(new Event('online')))
  await button(page.getByRole('banner'), 'Share now').click()
  await expectSound(page, 'a protected environment')
  expect(team.shared('live.yaml')).toBe(SHOP)
  await enter(field(page, 'Type “live” to go on'), 'live')
  await expect.poll(() => team.shared('live.yaml')).toBe(OFF)
})
