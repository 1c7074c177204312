import { readdirSync } from 'node:fs'
import { join } from 'node:path'
import { tempFolder } from '../support/temp'
import { button, choose, enter, field, listed, openFiles, openTab, rule, SHOP } from './app'
import { expectSound } from './axe'
import { expect, test } from './fixtures'

/** Of every ten: one is staff, and three more are on the business plan, with 20.5, 30.5 and 40.5 seats. */
const row = (at) =>
  `${String(at).padStart(4, '0')};u${at}@example.${at % 10 === 0 ? 'com' : 'org'};${at % 10 <= 3 ? 'business' : 'starter'};${(at % 10) + 1}0,5`
const USERS = Buffer.from(
  `\ufeffShoppers\r\n\r\nUser ID;email;Plan;seats\r\n${Array.from({ length: 1000 }, (_, at) => row(at)).join('\r\n')}`,
  'utf16le',
)
const change = (page, text) => page.locator('.card-row', { hasText: text })
const caught = (page, number) => rule(page, number).getByRole('img', { name: /^Catches/ })

async function offer(page, name, content) {
  await page.keyboard.press('ControlOrMeta+k')
  await page.keyboard.type('Add a population')
  const chooser = page.waitForEvent('filechooser')
  await page.keyboard.press('Enter')
  await (await chooser).setFiles(join(tempFolder({ [name]: content }), name))
  return page.getByRole('dialog', { name: 'Add a population' })
}

async function add(page) {
  await button(await offer(page, 'Shoppers.csv', USERS), 'Add population').click()
  await expect(page.getByText('Added 1,000 users.')).toBeVisible()
}

test('a spreadsheet’s users are counted in the rules, the list, the chart and the review', async ({ launch }) => {
  const { page, folder } = await openFiles(launch, { 'flags.yaml': SHOP }, 'checkout')
  await expect(caught(page, 1)).toHaveAccessibleName(/of 10,000 synthetic users/)
  await expect(caught(page, 1)).toHaveText(/^\s*[\d,]+ synthetic users\s*$/)
  await expect(page.getByText('Shares from the weights')).toBeVisible()
  await add(page)
  await expect(caught(page, 1)).toHaveAccessibleName('Catches 100 of 1,000 sampled users (10%).')
  await expect(caught(page, 2)).toHaveAccessibleName(/Catches 200 /)
  await expect(listed(page, 'checkout')).toContainText('70% classic')
  expect(readdirSync(folder)).toEqual(['flags.yaml'])

  await button(page, 'Edit Big accounts').click()
  await enter(rule(page, 2).locator('input').last(), '15')
  await expect(caught(page, 2)).toHaveAccessibleName(/Catches 300 /)
  await openTab(page, 'Variations')
  await enter(field(page, 'Value of express'), 'newer')
  await button(page, 'Review 2 changes').click()
  await expect(change(page, 'newer')).toContainText('400 of 1,000 move')
  await change(page, 'Big accounts').getByRole('checkbox').uncheck()
  await expect(change(page, 'newer')).toContainText('300 of 1,000 move')
  await change(page, 'Big accounts').getByRole('checkbox').check()
  await button(page, '100 of 1,000 move').click()
  await expect(page.getByRole('row', { name: /^classic/ }).getByRole('cell')).toHaveText(['600', '100', '700'])
  await expectSound(page, 'who is affected')

  await button(page, 'Show these users').click()
  await expect(page.getByRole('option').first()).toContainText('0001')
  await expectSound(page, 'the users who move')
  // Where a download goes is the shell's business, so the file is taken on its way there.
  await page.evaluate(() => {
    URL.createObjectURL = (blob) => ((window.exported = blob), '#')
    HTMLAnchorElement.prototype.click = () => undefined
  })
  await button(page, 'Export all as CSV').click()
  await expect.poll(() => page.evaluate(async () => (await window.exported?.text())?.split('\r\n').length)).toBe(102)
  await page.getByRole('listbox', { name: 'Users who move' }).press('End')
  await expect(page.getByRole('option', { selected: true })).toContainText('0991')
  await page.keyboard.press('Enter')
  await expect(rule(page, 2)).toHaveAttribute('data-status', 'matched')
  await expect(field(page.getByRole('complementary', { name: 'Simulator' }), 'targetingKey')).toHaveValue('0991')
})

test('a population can be corrected, and outlives a restart and a failed worker', async ({ launch, pageErrors }) => {
  const step = '  scheduledRollout: [{ date: 2099-01-01T00:00:00Z, defaultRule: { variation: express } }]\n\nbanner'
  const first = await openFiles(launch, { 'flags.yaml': SHOP.replace('\nbanner', step) }, 'checkout')
  await offer(first.page, 'broken.csv', 'id,plan\n1,"pro\n')
  await expect(first.page.getByText(/broken.csv was not added. Line 2: A quote opens here/)).toBeVisible()
  const dialog = await offer(first.page, 'Shoppers.csv', USERS)
  await expect(dialog.getByRole('row', { name: /^seats/ })).toContainText('10.5')
  await choose(dialog, 'Type of email', 'Leave out')
  await expectSound(first.page, 'adding a population')
  await button(dialog, 'Add population').click()
  await expect(caught(first.page, 1)).toHaveAccessibleName(/Catches 0 of 1,000/)
  await first.close()

  const { page } = await launch({ path: first.folder })
  await listed(page, 'checkout').click()
  await expect(caught(page, 2)).toHaveAccessibleName(/Catches 200 of 1,000/)
  const replaced = page.waitForEvent('worker')
  await page
    .workers()
    .at(-1)
    .evaluate(() => void setTimeout(() => reportError(new Error('Provoked'))))
  await replaced
  pageErrors.splice(0, Infinity, ...pageErrors.filter((error) => !error.includes('Provoked')))
  await openTab(page, 'Schedule')
  await expect(page.getByText('Estimated from 1,000 sampled users')).toBeVisible()
  await expect(page.getByRole('group', { name: 'Shares on the simulated date' })).toContainText('express 20%')

  await button(page, 'Test').click()
  await openTab(page, 'Populations')
  await expectSound(page, 'the populations')
  await button(page, 'Remove Shoppers').click()
  await button(page.getByRole('dialog'), 'Remove').click()
  await expect(page.getByRole('radio')).toHaveCount(1)
  await expect(page.getByRole('radio', { name: /^Synthetic users/ })).toBeChecked()
})

test('the review tells of a later date, and of a flag that a later file overrides', async ({ launch }) => {
  const later = 'later:\n  variations: { a: first, b: second }\n  defaultRule: { variation: a }\n'
  const { page } = await openFiles(
    launch,
    {
      'base.yaml': `${SHOP}${later}  scheduledRollout: [{ date: 2099-01-01T12:00:00Z, defaultRule: { variation: b } }]\n`,
      'over.yaml': SHOP.slice(SHOP.indexOf('banner')),
      '.flagwright/workspace.yaml': 'version: 1\nenvironments:\n  live: { files: [base.yaml, over.yaml] }\n',
    },
    'later',
  )
  await openTab(page, 'Variations')
  await enter(field(page, 'Value of b'), 'third')
  await listed(page, 'banner').first().click()
  await field(page, 'Flag is on').click()
  await button(page, 'Review 2 changes').click()
  await expect(change(page, 'turned off')).toContainText('over.yaml comes later and defines this flag too')
  await button(page, /^Affects all synthetic users on \d Jan 2099/).click()
  await expect(change(page, 'third')).toContainText('keep b, with a new value')
  await button(page, 'Show today').click()
  await expect(change(page, 'third')).toContainText('0 of 10,000 synthetic users')
})
