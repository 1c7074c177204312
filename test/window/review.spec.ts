import { git, teamRepository } from '../support/git'
import {
  answer,
  button,
  enter,
  field,
  goToLine,
  listed,
  OFF,
  openTab,
  pickFromMenu,
  rule,
  SHOP,
  simulate,
  step,
} from './app'
import { expect, test } from './fixtures'

const change = (page, text) => page.locator('.card-row', { hasText: text })

async function openTeam(launch) {
  const team = teamRepository({ 'flags.yaml': SHOP })
  const { page } = await launch({ path: team.folder })
  await listed(page, 'checkout').click()
  return { team, page }
}

async function setExpress(page, value) {
  await openTab(page, 'Variations')
  await enter(field(page, 'Value of express'), value)
}

test('publishes only the ticked changes, and reverts one', async ({ launch }) => {
  const { team, page } = await openTeam(launch)
  await field(page, 'Flag is on').click()
  await setExpress(page, 'newer')
  await openTab(page, 'Source')
  await goToLine(page, 'the baseline')
  await page.keyboard.insertText(' for now')
  await button(page, 'Review 3 changes').click()
  await expect(change(page, /comment/i)).toContainText('No user is affected')

  await button(change(page, /comment/i), 'Revert').click()
  await change(page, 'newer').getByRole('checkbox').uncheck()
  await expect(field(page, 'Message')).toHaveValue(/checkout/)
  await button(page, /File changes/).click()
  await expect(page.locator('.editor.modified')).toContainText('disable: true')
  await button(page, 'Publish 1 change').click()
  await expect(step(page, 'push')).toHaveAttribute('data-status', 'done')
  expect(team.shared('flags.yaml')).toBe(OFF)

  await expect(button(page, 'Review 1 change')).toBeVisible()
  await change(page, 'newer').getByRole('checkbox').check()
  await button(page, 'Publish 1 change').click()
  await expect(button(page, 'No changes to review')).toBeVisible()
  await expect.poll(() => team.shared('flags.yaml')).toBe(OFF.replace('express: new', 'express: newer'))
  expect(git(team.folder, 'status', '--porcelain')).toBe('')
})

test('a new error blocks publishing until it is unticked', async ({ launch }) => {
  const { page } = await openTeam(launch)
  await field(page, 'Flag is on').click()
  await button(page, 'Edit Staff').click()
  await button(page, 'Edit as text').click()
  await field(page, 'Query').fill('a pr OR b pr')
  await button(page, 'Review 2 changes').click()
  await expect(page.getByRole('region', { name: 'Checks' })).toContainText('1 new error')
  await expect(button(page, 'Publish 2 changes')).toBeDisabled()
  await button(page, 'Show the checks').click()
  await expect(page.getByRole('region', { name: 'Checks' })).toBeFocused()
  await change(page, 'Staff').getByRole('checkbox').uncheck()
  await expect(button(page, 'Publish 1 change')).toBeEnabled()
})

test('merges a colleague’s push, and asks only where both changed the same thing', async ({ launch }) => {
  const { team, page } = await openTeam(launch)
  const theirs = (text) =>
    text.replace('express: new', 'express: theirs').replace('name: Staff', 'name: Staff # everyone here')
  await setExpress(page, 'mine')
  await field(page, 'Flag is on').click()
  await button(page, 'Review 2 changes').click()
  await expect(page.getByRole('banner')).toContainText('Up to date')
  team.colleaguePushes({ 'flags.yaml': theirs(SHOP) })
  await button(page, 'Publish 2 changes').click()

  await button(page, 'Compare and choose').click()
  await expect(page.getByRole('dialog').getByRole('radiogroup')).toHaveCount(1)
  await page.getByRole('radio', { name: 'Your version' }).check()
  await button(page, 'Keep the chosen versions').click()
  await button(page, 'Publish 2 changes').click()
  await expect.poll(() => team.shared('flags.yaml')).toBe(theirs(OFF).replace('express: theirs', 'express: mine'))
})

test('shows the history in sentences, simulates the flag as it was, and restores it', async ({ launch }) => {
  const { team, page } = await openTeam(launch)
  team.colleaguePushes(
    { 'flags.yaml': SHOP.replace('@example.com', '@example.org').replace(/\nbanner:[^]*/, '') },
    'Move to the new domain',
  )
  await pickFromMenu(page, /^Branch/, 'Look for your team’s changes')
  await button(page, 'Get it').click()
  await expect(rule(page, 1)).toContainText('@example.org')

  await openTab(page, 'History')
  const commit = (subject) => page.getByRole('article', { name: subject })
  await expect(commit('Move to the new domain')).toContainText('Test Colleague')
  await expect(commit('Move to the new domain')).toContainText('@example.org')
  await button(commit('Add flags'), 'See as it was: checkout').click()
  await simulate(page, { email: 'someone@example.com' })
  await expect(answer(page, 'published')).toContainText('express')
  await expect(answer(page, 'draft')).toContainText('classic')
  await button(page, 'Restore into the draft').click()
  await expect(answer(page, 'draft')).toContainText('express')

  await button(page.getByRole('navigation'), 'History').click()
  await button(commit('Move to the new domain'), 'Add back banner').click()
  await button(page, 'Review 2 changes').click()
  await button(page, 'Publish 2 changes').click()
  await expect.poll(() => team.shared('flags.yaml')).toBe(SHOP)
})

test('each branch keeps its own draft', async ({ launch }) => {
  const { page } = await openTeam(launch)
  await pickFromMenu(page, /^Branch/, 'New branch')
  await enter(field(page, 'Name'), 'winter')
  await expect(button(page, 'Branch: winter')).toBeVisible()
  await field(page, 'Flag is on').click()
  await pickFromMenu(page, /^Branch/, 'main')
  await expect(field(page, 'Flag is on')).toBeChecked()
  await pickFromMenu(page, /^Branch/, 'winter (has a draft)')
  await expect(field(page, 'Flag is on')).not.toBeChecked()
})
