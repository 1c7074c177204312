import { join } from 'node:path'
import { teamRepository } from '../support/git'
import { readText, tempFolder } from '../support/temp'
import {
  answer,
  button,
  choose,
  condition,
  enter,
  field,
  listed,
  openFiles,
  openTab,
  pickFromMenu,
  rule,
  save,
  SHOP,
  simulate,
  step,
} from './app'
import { expectSound } from './axe'
import { expect, test } from './fixtures'

const PERSONAS = '.flagwright/personas.yaml'
const TESTS = '.flagwright/tests/shop.yaml'
const TEAM = {
  [PERSONAS]: `version: 1
personas:
  Ana: { targetingKey: 007, email: ana@example.com } # works here
  Bo: { targetingKey: u2, plan: starter }
`,
  [TESTS]: `version: 1
environment: production
tests:
  - name: Staff go first
    persona: Ana
    expect: { checkout: express }
  - name: No banner
    context: { targetingKey: u3 }
    expect: { banner: hidden }
`,
  '.flagwright/workspace.yaml': `version: 1
environments:
  production: { files: [flags.yaml] }
  staging: { files: [staging.yaml] }
`,
  'flags.yaml': SHOP,
  'staging.yaml': SHOP.replace('variation: classic', 'variation: express'),
}

const go = (page, screen) => button(page.getByRole('navigation'), screen).click()
const dialog = (page) => page.getByRole('dialog')
const cell = (page, row, name) => page.getByRole('row').filter({ hasText: row }).getByRole('gridcell', { name })

test('a persona and a test are saved from the simulator, and the test follows edits', async ({ launch }) => {
  const { page, saved } = await openFiles(launch, { 'flags.yaml': SHOP }, 'checkout')
  await simulate(page, { targetingKey: '007', email: 'ana@example.com' })
  await button(page, 'Save as persona').click()
  await field(dialog(page), 'Name').fill('Ana')
  await expectSound(page, 'the persona dialog')
  await button(page, 'Add persona').click()
  await button(page, 'Save as test').click()
  await button(page, 'Save as test').click()
  await expect(page.getByText('That is already saved')).toBeVisible()

  await openTab(page, 'Variations')
  await enter(field(page, 'Name of express'), 'quick')
  await field(page, 'Flag is on').click()
  const failing = page.getByRole('group', { name: 'Failing tests' })
  await expect(failing).toContainText('as the flag is off at that time, but the test expects quick.')
  await expectSound(page, 'the simulator with a failing test')
  await button(failing, 'Accept').click()
  await expect(failing).toBeHidden()
  await button(page.getByRole('banner'), /^Undo/).click()
  await field(page, 'Flag is on').click()
  await expect(failing).toBeHidden()

  await simulate(page, { email: 'ana@elsewhere.test' })
  await expect(answer(page)).toContainText('classic')
  await choose(page, 'Persona', 'Ana ana@example.com')
  await expect(answer(page)).toContainText('quick')
  expect(await saved('.flagwright/tests/flags.yaml')).toMatch(
    /name: checkout for Ana\n +persona: Ana\n +expect:\n +checkout: quick\n$/,
  )
})

test('the grid marks what the draft changes and opens traces; personas carry their tests along', async ({ launch }) => {
  const { page, folder } = await openFiles(launch, TEAM, 'checkout')
  await go(page, 'Test')
  await expect(page.getByRole('radio', { name: 'Changed', exact: true })).toBeVisible()
  await go(page, 'Flags')
  await field(page, 'Flag is on').click()
  await go(page, 'Test')
  await expect(cell(page, 'checkout', 'Ana, draft, app fallback, changed')).toBeVisible()
  await expectSound(page, 'the grid')
  await page.getByRole('radio', { name: 'Changed 1' }).click()
  await expect(page.getByRole('rowheader')).toHaveText(['checkout'])
  await page.getByRole('grid').press('ArrowLeft')
  await page.keyboard.press('Enter')
  await expect(answer(page, 'published')).toHaveAttribute('aria-pressed', 'true')
  await expect(rule(page, 1)).toContainText('ana@example.com')

  await test.step('the trace of another user does not pass for the last persona', async () => {
    await choose(page, 'Persona', /^Bo/)
    await go(page, 'Test')
    await page.getByRole('tab', { name: /^Saved tests/ }).click()
    await button(page.getByRole('article', { name: 'No banner' }), 'banner').click()
    await expect(page.getByRole('combobox', { name: 'Persona' })).toHaveText('Choose a persona')
    await listed(page, 'checkout').click()
  })

  await go(page, 'Test')
  await page.getByRole('tab', { name: /^Personas/ }).click()
  await page.getByRole('radio', { name: 'Environments' }).click()
  await cell(page, 'staging', 'Bo, draft, express').click()
  await expect(page.getByRole('heading', { name: 'Bo gets' })).toBeVisible()
  await expect(answer(page)).toContainText('express')

  await go(page, 'Test')
  await pickFromMenu(page, 'Actions for Ana', 'Edit or rename')
  await field(dialog(page), 'Name').fill('Staff')
  await enter(field(dialog(page), 'Add an attribute'), 'seats')
  await page.keyboard.type('30')
  await button(page, 'Done').click()
  await save(page)
  expect(readText(join(folder, PERSONAS))).toMatch(
    /Staff: \{ targetingKey: "?007"?, email: ana@example.com, seats: 30 \} # works here/,
  )
  expect(readText(join(folder, TESTS))).toBe(TEAM[TESTS].replace('Ana', 'Staff'))

  await pickFromMenu(page, 'Actions for Staff', 'Delete')
  await button(page, 'Delete the persona').click()
  await openTab(page, 'Saved tests')
  const staff = page.getByRole('article', { name: 'Staff go first' })
  await expect(staff).toContainText('ana@example.com, seats 30')
  await expectSound(page, 'the saved tests')
  await button(staff, 'Edit the test').click()
  await choose(dialog(page), 'Environment', 'staging')
  await expectSound(page, 'the test dialog')
  await button(page, 'Done').click()
  await button(page.getByRole('article', { name: 'No banner' }), 'Delete the test').click()
  await expect(page.getByRole('main')).toContainText('1 of 1 saved test passes')

  await button(page, 'New test').click()
  await field(dialog(page), 'Name').fill('Bo goes fast')
  await enter(field(dialog(page), 'Flag'), 'checkout')
  await choose(dialog(page), 'Variation', 'classic')
  await button(page, 'Add test').click()
  const bo = page.getByRole('article', { name: 'Bo goes fast' })
  await button(bo, 'Accept the new answer').click()
  await button(bo, 'checkout').click()
  await pickFromMenu(page, 'Flag actions', 'Rename')
  await enter(field(page, 'New key'), 'till')
  await save(page)
  expect(readText(join(folder, '.flagwright/tests/staging.yaml'))).toMatch(/persona: Bo\s+expect:\s+till: express/)
})

test('review tests what is ticked, and a failure blocks until it is overridden', async ({ launch }) => {
  const team = teamRepository(TEAM)
  const { page } = await launch({ path: team.folder })
  await listed(page, 'checkout').click()
  await field(page, 'Flag is on').click()
  await openTab(page, 'Variations')
  await enter(field(page, 'Value of express'), 'newer')
  await button(page, 'Review 2 changes').click()
  const checks = page.getByRole('region', { name: 'Checks' })
  await expect(checks).toContainText('1 of 2 saved tests fails')
  await expect(button(page, 'Publish 2 changes')).toBeDisabled()
  await expectSound(page, 'review with a failing test')

  const turnedOff = page.locator('.card-row', { hasText: 'turned off' }).getByRole('checkbox')
  await turnedOff.uncheck()
  await expect(checks).toContainText(/2 of 2 saved tests pass\s*1 of them covers the changed flags/)
  await expect(button(page, 'Publish 1 change')).toBeEnabled()
  await turnedOff.check()
  await field(checks, 'Publish anyway').check()
  await button(page, 'Publish 2 changes').click()
  await expect(step(page, 'push')).toHaveAttribute('data-status', 'done')
  expect(team.shared('flags.yaml')).toContain('disable: true')
})

test('declared values and a population’s are suggested by the builder and the simulator', async ({ launch }) => {
  const { page, saved } = await openFiles(launch, { 'flags.yaml': SHOP }, 'checkout')
  await go(page, 'Test')
  await openTab(page, 'Populations')
  const chooser = page.waitForEvent('filechooser')
  await button(page, 'Add a population').click()
  await (await chooser).setFiles(join(tempFolder({ 'users.csv': 'id,plan\nu1,trial\nu2,trial\n' }), 'users.csv'))
  await button(page, 'Add population').click()
  await expect(dialog(page)).toBeHidden()
  await openTab(page, 'Attributes')
  await expect(page.getByRole('row', { name: /^plan/ })).toContainText('Rules, Population')
  await button(page, 'Declare plan').click()
  await button(page, 'Add the 2 values seen so far').click()
  await button(page, 'Remove trial').click()
  await enter(field(page, 'Values'), 'enterprise')
  await button(dialog(page), 'Declare').click()
  await expectSound(page, 'the attributes')
  expect(await saved('.flagwright/workspace.yaml')).toMatch(/plan:\s+type: string\s+values:[^]*business[^]*enterprise/)

  await go(page, 'Flags')
  await field(page.getByRole('complementary', { name: 'Simulator' }), 'plan').click()
  await expect(page.getByRole('listbox', { name: 'Suggestions for plan' }).getByRole('option')).toHaveText([
    'business',
    'enterprise',
    'trial',
  ])
  await page.getByRole('option', { name: 'enterprise' }).click()
  await button(rule(page, 2), /^Edit/).first().click()
  await condition(rule(page, 2), 0).getByRole('group', { name: /list$/ }).getByRole('combobox').click()
  await expect(page.getByRole('option', { name: 'enterprise' })).toBeVisible()
})
