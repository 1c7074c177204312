import { parse } from 'yaml'
import { serve } from '../support/relay'
import { readText, writeFiles } from '../support/temp'
import { answer, button, choose, enter, field, listed, openFiles, pickFromMenu, SHOP, simulate } from './app'
import { expectSound } from './axe'
import { expect, test } from './fixtures'

const statusBar = (page) => page.getByRole('contentinfo')
const dialog = (page) => page.getByRole('dialog')
const live = (page) => page.getByRole('region', { name: 'Live answer' })

/** Loads the folder's file when refreshed, sets `plan` for every user, and always answers with the default rule. */
async function relayOn(folder) {
  let flags = parse(readText(folder, 'flags.yaml'))
  const relay = await serve(({ path, headers, body }) => {
    if (relay.down) return { status: 503 }
    if (path === '/info') return { body: { cacheRefresh: '2030-01-01T00:00:00Z' } }
    if (headers.authorization !== 'Bearer sample-key') return { status: 401 }
    if (path === '/v1/flag/configuration') return { body: { flags, evaluationContextEnrichment: { plan: 'business' } } }
    if (path === '/admin/v1/retriever/refresh') {
      flags = parse(readText(folder, 'flags.yaml'))
      return { body: { refreshed: true } }
    }
    const [key] = body.context.gofeatureflag.flagList
    const variant = flags[key].defaultRule.variation
    return { body: { flags: [{ key, variant, value: flags[key].variations[variant], reason: 'DEFAULT' }] } }
  })
  return relay
}
const callsTo = ({ requests }, route) => requests.filter(({ path }) => path.includes(route)).length

async function startConnecting(page, url) {
  await button(page, 'Settings').click()
  await button(page, /^Connect a relay/).click()
  await field(page, 'Address').fill(url)
}

async function connect(page, { url }) {
  await startConnecting(page, url)
  await field(page, 'Admin key').fill('sample-key')
  await button(dialog(page), 'Connect').click()
  await expect(statusBar(page)).toContainText(/Relay is serving the published version · checked \d\d:\d\d/)
  await button(page, 'Flags').click()
}

test('the connection test says what is wrong, and a saved key never comes back', async ({ launch }) => {
  const { page, folder } = await openFiles(launch, { 'flags.yaml': SHOP })
  const relay = await relayOn(folder)
  await startConnecting(page, relay.url)
  await button(page, 'Test the connection').click()
  await expect(dialog(page)).toContainText('It needs a key')
  await field(page, 'Admin key').fill('sample-key')
  await button(page, 'Add a header').click()
  await page.keyboard.type('X-Gate')
  await field(page, 'Value of header 1').fill('sample-pass')
  await button(page, 'Test the connection').click()
  await expect(dialog(page).locator('li[data-tone=ok]')).toHaveCount(5)
  await expectSound(page, 'connection test')
  await button(dialog(page), 'Connect').click()

  await pickFromMenu(page, `Actions for ${relay.url}`, 'Edit or test…')
  await expect(field(page, 'Admin key')).toHaveValue('')
  await expect(field(page, 'Value of header 1')).toHaveValue('')
  await page.getByLabel('Try the admin key too').uncheck()
  await button(page, 'Test the connection').click()
  await expect(dialog(page)).toContainText('It serves the flags as published')
  expect([relay.requests.at(-1).headers['x-gate'], callsTo(relay, 'refresh')]).toEqual(['sample-pass', 1])
})

test('shows how a relay differs from what is published, and refreshes it', async ({ launch }) => {
  const { page, folder } = await openFiles(launch, { 'flags.yaml': SHOP }, 'banner')
  const relay = await relayOn(folder)
  await connect(page, relay)
  writeFiles(folder, { 'flags.yaml': SHOP.replace('variation: hidden', 'variation: shown') })
  await expect(statusBar(page)).toContainText('Relay differs from the published version in 1 flag')
  await button(live(page), 'Ask the relay').click()
  await expect(answer(page, 'live')).toContainText('hidden')
  await expect(answer(page, 'ours')).toContainText('shown')
  await expect(live(page)).toContainText('does not have the published version of this flag')
  await expectSound(page, 'live answer')

  await button(live(page), 'See how').click()
  await expect(dialog(page)).toContainText(/banner.*shown/)
  await expectSound(page, 'what the relay serves')
  expect(callsTo(relay, 'refresh')).toBe(0)
  await button(page, 'Refresh the relay').click()
  await expect(dialog(page)).toContainText('It serves the flags as published')
  await button(dialog(page), 'Close').click()
  await expect(statusBar(page)).toContainText('Relay is serving the published version')
  await expect(answer(page, 'live')).toBeHidden()

  await test.step('a publish outside Git shows no Git steps', async () => {
    await field(page, 'Flag is on').click()
    await button(page, 'Review 1 change').click()
    await button(page, 'Publish 1 change').click()
    await expect(page.getByRole('main')).toContainText('Published, and confirmed live')
    await expect(page.locator('[data-step]')).toHaveText([/^Save/, /^Refresh relay/, /^Confirm live/])
  })
})

test('the simulator applies the relay’s attributes, offline too, and asks only when told to', async ({ launch }) => {
  const { page, folder, close } = await openFiles(launch, { 'flags.yaml': SHOP }, 'checkout')
  const relay = await relayOn(folder)
  await simulate(page, { plan: 'free', seats: '30' })
  await expect(answer(page)).toContainText('classic')
  await connect(page, relay)
  await expect(page.getByRole('group', { name: 'Set by the relay' })).toContainText('business instead of free')
  await expect(answer(page)).toContainText('express')

  await simulate(page, { seats: '3' })
  await page.waitForTimeout(1000)
  expect(callsTo(relay, 'ofrep')).toBe(0)
  await page.getByLabel('Ask after every change').check()
  await expect(live(page)).toContainText('The same answer')
  expect(relay.requests.at(-1).body.context).toMatchObject({ plan: 'free', seats: 3 })
  await listed(page, 'banner').click()
  await expect(answer(page, 'live')).toContainText('hidden')

  await close()
  relay.down = true
  const again = await launch({ path: folder })
  await expect(statusBar(again.page)).toContainText('Relay could not be checked')
  await expect(again.page.getByRole('group', { name: 'Set by the relay' })).toContainText('business instead of free')

  await test.step('a forgotten key is entered again from the status bar', async () => {
    relay.down = false
    await button(again.page, 'Settings').click()
    await expect(button(again.page, 'Enter its keys')).toBeVisible()
    await button(statusBar(again.page), 'Enter the relay’s keys').click()
    await expect(field(again.page, 'Admin key')).toBeFocused()
    await enter(field(again.page, 'Admin key'), 'sample-key')
    await expect(statusBar(again.page)).toContainText('Relay is serving the published version')
    await expect(button(again.page, /^Enter .* keys/)).toHaveCount(0)
  })
})

test('the simulator asks another OFREP server, with its headers', async ({ launch }) => {
  const { page, folder } = await openFiles(launch, { 'flags.yaml': SHOP }, 'banner')
  const server = await serve(({ headers }) =>
    headers['x-service-id'] ? { body: { key: 'banner', value: true } } : { status: 400 },
  )
  await connect(page, await relayOn(folder))
  await startConnecting(page, `${server.url}/api/ofrep/v1`)
  await page.getByRole('radio', { name: 'Other OFREP server' }).click()
  await button(page, 'Add a header').click()
  await field(page, 'Name of header 1').fill('X-Service-Id')
  await field(page, 'Value of header 1').fill('web-app')
  await button(dialog(page), 'Connect').click()
  await button(page, 'Flags').click()
  await choose(page, 'Server to ask', `${server.url.replace('http://', '')}/api`)
  await button(live(page), 'Ask the server').click()
  await expect(answer(page, 'live')).toContainText('true')
  await expect(live(page)).toContainText('has its own copy of the flag')
  expect(server.requests.map(({ path }) => path)).toEqual(['/api/ofrep/v1/evaluate/flags/banner'])
})
