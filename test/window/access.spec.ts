import { button, editorLines, expectFocusIn, field, listed, openFiles, openTab, pickFromMenu, rule, SHOP } from './app'
import { expectSound } from './axe'
import { expect, test } from './fixtures'

async function resize({ page, electron }, width, height) {
  if (electron)
    await electron.evaluate(
      ({ BrowserWindow }, size) => BrowserWindow.getAllWindows()[0].setContentSize(...size),
      [width, height],
    )
  else await page.setViewportSize({ width, height })
}

for (const [theme, width, height] of [
  ['light', 1440, 900],
  ['dark', 1100, 700],
]) {
  test(`every screen is accessible and fits, ${theme} at ${width}×${height}`, async ({ launch }) => {
    test.setTimeout(240_000)
    const app = await launch()
    const { page } = app
    await resize(app, width, height)
    await page.emulateMedia({ colorScheme: theme })
    await expect(page.locator('html')).toHaveAttribute('data-theme', theme)
    async function checkLayer(screen) {
      await expectSound(page, screen)
      await page.keyboard.press('Escape')
    }

    await expectSound(page, 'welcome')
    await button(page, /Try the sample/).click()
    await listed(page, 'new-checkout').click()
    await field(page, 'device').fill('ios')
    await button(page, /^Fix/).press('Enter')
    await expectFocusIn(rule(page, 1))
    await button(page, /problem/).click()
    await expectSound(page, 'targeting and problems')
    await button(page, 'Close the problems').press('Enter')
    await expect(button(page, '1 problem')).toBeFocused()
    for (const name of ['Larger accounts in launch markets', 'Mobile shoppers', 'Everyone else']) {
      await button(page, `Edit ${name}`).click()
      await expectSound(page, `editing ${name}`)
    }
    await button(page, 'Calendar for Ramp start').click()
    await checkLayer('calendar')
    for (const tab of ['Variations', 'Schedule', 'Details', 'Source']) {
      await openTab(page, tab)
      if (tab === 'Source') await expect(editorLines(page)).toBeVisible()
      await expectSound(page, tab)
    }
    await button(page, 'New flag').click()
    await checkLayer('new flag')
    await button(page, /Search or run a command/).click()
    await checkLayer('palette')
    await button(page, 'Environments').click()
    await expect(page.getByRole('table')).toContainText('Only in production')
    const clipped = await page
      .locator('[role=cell] span')
      .evaluateAll((all) => all.filter((one) => one.scrollWidth > one.clientWidth).map((one) => one.textContent))
    expect(clipped).toEqual([])
    for (const screen of [/^Review \d/, 'Settings', 'Guide']) {
      await button(page, screen).click()
      await expectSound(page, String(screen))
    }
    await button(page, 'Flags').click()
    await pickFromMenu(page, 'Sample shop', 'Close the workspace')
    await expectSound(page, 'welcome with a recent workspace')
  })
}

test('a rule can be found, added and saved by keyboard alone', async ({ launch }) => {
  const { page, saved } = await openFiles(launch, { 'flags.yaml': SHOP })
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key, { delay: 60 })
  }
  async function tabTo(control) {
    for (
      let presses = 0;
      presses < 40 && !(await control.evaluate((element) => element === document.activeElement));
      presses++
    )
      await press('Tab')
    await expect(control).toBeFocused()
  }
  await expect(listed(page, 'banner')).toBeVisible()
  await press('ControlOrMeta+f', 'ArrowDown', 'ArrowDown')
  await tabTo(button(page, 'Add rule'))
  await press('Enter')
  await page.keyboard.type('pl')
  await press('ArrowDown', 'Enter')
  await tabTo(field(rule(page, 3), 'Values'))
  await page.keyboard.type('free')
  await press('Enter')
  await tabTo(field(page, 'Variation to serve'))
  await press('Enter', 'ArrowUp', 'Enter')
  await tabTo(button(page, 'Done'))
  await press('Enter')
  await expect(button(page, 'Edit Rule 3')).toBeFocused()
  expect(await saved()).toContain('    - query: plan in ["free"]\n      variation: classic\n')

  await test.step('the focus stays nearby when its control goes', async () => {
    await button(rule(page, 3), 'Rule actions').press('Enter')
    await page.getByRole('menuitem', { name: 'Delete' }).press('Enter')
    await expect(rule(page, 3)).toBeHidden()
    await expectFocusIn(page.getByRole('tabpanel'))
    await button(page, /^Undo/).press('Enter')
    await button(page, /^Redo/).press('Enter')
    await expect(button(page, /^Redo/)).toBeDisabled()
    await expectFocusIn(page.getByRole('banner'))

    await openTab(page, 'Variations')
    await button(page, 'Delete express').press('Enter')
    await button(page.getByRole('dialog'), /^Delete/).press('Enter')
    await expect(page.getByRole('tabpanel').getByRole('listitem')).toBeFocused()
  })
})
