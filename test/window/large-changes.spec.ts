import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { parse } from 'yaml'
import { flagsText } from '../bench/workload'
import { readText } from '../support/temp'
import { button, editorLines, listed, openFiles, openTab, pickFromMenu, save, SHOP } from './app'
import { expect, test } from './fixtures'
import { holdWork } from './hold-work'

const MANY = flagsText(400)
const KEY = 'admin-feature-5'

const resume = (page) => page.evaluate(() => window.resume())

async function onAll(page, action) {
  await page.getByRole('listbox', { name: 'Flags' }).press('ControlOrMeta+a')
  await pickFromMenu(page, 'Actions', action)
}

test('an action on hundreds of flags can be cancelled, done and undone', async ({ launch }) => {
  const { page, saved } = await openFiles(launch, { 'flags.yaml': MANY }, KEY)
  await page.evaluate(holdWork)
  await onAll(page, 'Turn off')
  await button(page.getByRole('dialog', { name: 'Turn off 400 flags' }), 'Cancel').click()
  await resume(page)
  await expect(page.getByRole('switch', { name: 'Flag is on' })).toBeEnabled()
  await expect(button(page, 'Undo')).toBeDisabled()

  await onAll(page, 'Turn off')
  await expect(button(page, 'Undo')).toBeEnabled()
  expect(Object.values(parse(await saved())).filter(({ disable }) => disable)).toHaveLength(400)
  await button(page, 'Undo').click()
  await expect(button(page, 'Redo')).toBeEnabled()
  expect(await saved()).toBe(MANY)
})

test('a change on disk during a long action is merged with it', async ({ launch }) => {
  const { page, folder, saved } = await openFiles(launch, { 'flags.yaml': MANY }, KEY)
  await page.evaluate(holdWork)
  await onAll(page, 'Turn off')
  await expect(page.getByRole('progressbar', { name: 'Turn off 400 flags' })).toBeVisible()
  writeFileSync(join(folder, 'flags.yaml'), `${SHOP}\n${MANY}`)
  // Long enough for the host to tell a page that is busy.
  await page.waitForTimeout(1500)
  await resume(page)
  await expect(page.getByText('Your own edits are still in the draft')).toBeVisible()
  const flags = parse(await saved())
  expect([flags[KEY].disable, flags.checkout]).toEqual([true, parse(SHOP).checkout])
})

test('hundreds of flags move to another file', async ({ launch }) => {
  const { page, folder } = await openFiles(launch, { 'a.yaml': MANY, 'b.yaml': SHOP }, KEY)
  await onAll(page, 'Move to another file')
  await button(page, 'Move').click()
  await expect(page.getByText('Moved 400 flags to b.yaml.')).toBeVisible()
  await save(page)
  expect(parse(readText(folder, 'b.yaml'))).toEqual({ ...parse(SHOP), ...parse(MANY) })
  expect(parse(readText(folder, 'a.yaml')) ?? {}).toEqual({})
})

test('a long file is shown whole at its flag, and typing there changes the right place', async ({ launch }) => {
  const text = `${MANY}\n${SHOP}`
  const { page, saved } = await openFiles(launch, { 'flags.yaml': text }, KEY)
  await page.getByPlaceholder('Filter by key').fill('banner')
  await listed(page, 'banner').click()
  await openTab(page, 'Source')
  await expect(editorLines(page)).toContainText('banner:')
  await page.getByRole('radio', { name: 'Whole file' }).click()
  await expect(editorLines(page).getByText('banner', { exact: true })).toBeVisible()
  await editorLines(page).click()
  await page.keyboard.press('ControlOrMeta+End')
  await page.keyboard.type('# last')
  expect(await saved()).toBe(`${text}# last`)
})
