import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { flagsText } from '../bench/workload'
import { readText, tempFolder } from '../support/temp'
import { button, field, listed, OFF, openFiles, rule, save, SHOP } from './app'
import { expect, test } from './fixtures'
import { holdWork } from './hold-work'

const status = (page) => page.getByRole('contentinfo')

async function holdOpening(page) {
  await page.addInitScript(holdWork)
  await page.reload()
  await expect(page.getByRole('progressbar', { name: /^Opening/ })).toBeVisible()
  return () => page.evaluate(() => window.resume())
}

test('a slow opening can be cancelled, and the draft is there the next time', async ({ launch }) => {
  const { page } = await openFiles(launch, { 'flags.yaml': `${SHOP}\n${flagsText(100)}` }, 'admin-feature-5')
  await field(page, 'Flag is on').click()
  await expect(status(page)).toContainText('Draft kept on this computer')
  const resume = await holdOpening(page)
  await button(page, 'Cancel').click()
  await resume()
  await expect(status(page)).toContainText('No file open')
  await button(page, /^flagwright-test/)
    .first()
    .click()
  await expect(button(page, 'Review 1 change')).toBeVisible()
})

test('a file that changes while its workspace opens is shown as it now is', async ({ launch }) => {
  const { page, folder } = await openFiles(launch, { 'flags.yaml': flagsText(100) }, 'admin-feature-5')
  const resume = await holdOpening(page)
  writeFileSync(join(folder, 'flags.yaml'), SHOP)
  // Long enough for the host to tell a page that is not listening yet.
  await page.waitForTimeout(1500)
  await resume()
  await expect(listed(page, 'checkout')).toBeVisible()
})

test('counting goes on after its worker fails, and the draft is kept', async ({ launch, pageErrors }) => {
  const { page, saved } = await openFiles(launch, { 'flags.yaml': SHOP }, 'checkout')
  await expect(rule(page, 1)).toContainText('synthetic')
  await field(page, 'Flag is on').click()
  const [worker] = page.workers()
  await Promise.all([
    worker.waitForEvent('close'),
    worker.evaluate(() => void setTimeout(() => reportError(new Error('On purpose')))).catch(() => undefined),
  ])
  expect(await saved()).toBe(OFF)
  await listed(page, 'banner').click()
  await expect(rule(page, 'default')).toContainText('synthetic')
  pageErrors.splice(0, Infinity, ...pageErrors.filter((error) => !error.includes('On purpose')))
})

test('a second window takes the draft over, and the first can take it back', async ({ launch, shell }) => {
  test.skip(shell === 'electron', 'A second launch of Electron hands its path to the first window.')
  const path = tempFolder({ 'flags.yaml': SHOP })
  const first = await launch({ path })
  await listed(first.page, 'checkout').click()
  await field(first.page, 'Flag is on').click()
  await expect(status(first.page)).toContainText('Draft kept on this computer')

  const second = await launch({ path })
  await expect(first.page.getByRole('alert')).toContainText('opened in another window')
  await listed(second.page, 'banner').click()
  await field(second.page, 'Flag is on').click()
  await expect(button(second.page, 'Review 2 changes')).toBeVisible()
  await expect(status(second.page)).toContainText('Draft kept on this computer')

  await button(first.page, /^flagwright-test/)
    .first()
    .click()
  await save(first.page)
  expect(readText(path, 'flags.yaml').match(/disable: true/g)).toHaveLength(2)
})
