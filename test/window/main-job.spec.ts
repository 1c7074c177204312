import { teamRepository } from '../support/git'
import { standInRelay } from '../support/relay'
import { readText } from '../support/temp'
import {
  answer,
  button,
  choose,
  condition,
  connectRelay,
  editorLines,
  enter,
  field,
  goToLine,
  listed,
  openTab,
  rule,
  save,
  SHOP,
  simulate,
  step,
} from './app'
import { expect, test } from './fixtures'

test('opens a file, builds a rule, simulates, edits the source, undoes, saves and publishes', async ({ launch }) => {
  const team = teamRepository({ 'flags.yaml': SHOP })
  const relay = await standInRelay(() => team.shared('flags.yaml'))
  const { page } = await launch({ path: team.folder })
  await listed(page, 'checkout').click()

  const card = rule(page, 3)
  await test.step('build a nested rule', async () => {
    await button(page, 'Add rule').click()
    await enter(field(card, 'Rule name'), 'Launch markets')
    await field(condition(card, 0), 'Attribute').fill('country')
    await choose(condition(card, 0), 'Comparison', 'is one of')
    await field(condition(card, 0), 'Values').pressSequentially('DE,FR,')
    await button(card, 'Add a group').click()
    await field(condition(card, 1), 'Attribute').fill('org.tier')
    await field(condition(card, 1), 'Value').fill('gold')
    await button(card.getByRole('group', { name: 'Group of conditions' }), 'Add a condition').click()
    await enter(field(condition(card, 2), 'Attribute'), 'seats')
    await expect(field(condition(card, 2), 'Comparison')).toHaveText('equals')
    await choose(condition(card, 2), 'Comparison', 'is more than')
    await field(condition(card, 2), 'Value').fill('2.5')
  })

  await test.step('watch the trace follow the simulated user', async () => {
    await simulate(page, { country: 'DE', seats: '2' })
    await expect(card).toContainText('No match')
    await expect(card).toContainText('Neither is true')
    await simulate(page, { seats: '3' })
    await expect(card).toContainText('First match: express')
    await expect(condition(card, 2).locator('[data-verdict]')).toHaveAttribute('data-verdict', 'true')
    await expect(answer(page, 'draft')).toContainText('express')
    await expect(answer(page, 'published')).toContainText('classic')
  })

  await test.step('edit in Monaco, and undo that from a form', async () => {
    await openTab(page, 'Source')
    await expect(editorLines(page)).toContainText('Launch markets')
    await goToLine(page, 'classic: old')
    await page.keyboard.type(', kept')
    await page.waitForTimeout(1100)
    await goToLine(page, '"DE", "FR"')
    await page.keyboard.insertText(' and seats lt 0.0')
    await expect(answer(page)).toContainText('classic')
    await openTab(page, 'Targeting')
    await expect(card).toContainText('is less than')
    await page.keyboard.press('ControlOrMeta+z')
    await expect(card).not.toContainText('is less than')
    await expect(answer(page)).toContainText('express')
  })

  const expected = SHOP.replace('the baseline', 'the baseline, kept').replace(
    '  defaultRule:\n',
    `    - name: Launch markets
      query: country in ["DE", "FR"] and ((org pr and org.tier eq "gold") or seats gt 2.5)
      variation: express
  defaultRule:\n`,
  )
  expect(readText(team.folder, 'flags.yaml')).toBe(SHOP)
  await save(page)
  expect(readText(team.folder, 'flags.yaml')).toBe(expected)

  await test.step('publish', async () => {
    await button(page, /^Review \d/).click()
    await connectRelay(page, relay)
    await field(page, 'Message').fill('Launch in two markets')
    await button(page, /^Publish \d/).click()
    await expect(step(page, 'confirm')).toHaveAttribute('data-status', 'done')
    await expect(page.getByRole('region', { name: 'Progress' })).toBeFocused()
    await expect(page.getByRole('contentinfo')).toContainText('Relay is serving the published version')
    await expect(button(page, 'No changes to review')).toBeVisible()
  })
  expect(team.shared('flags.yaml')).toBe(expected)
  expect(team.subjects()).toEqual(['Launch in two markets', 'Add flags'])
  expect(relay.flags.checkout.targeting[2].name).toBe('Launch markets')
})
