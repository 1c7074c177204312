import { parse } from 'yaml'
import { readText, writeFiles } from '../support/temp'
import {
  answer,
  button,
  choose,
  condition,
  enter,
  field,
  openFiles,
  openTab,
  pickFromMenu,
  rule,
  SHOP,
  simulate,
} from './app'
import { expectSound } from './axe'
import { expect, test } from './fixtures'

const COHORTS = {
  '.flagwright/cohorts/beta.yaml': 'version: 1\nname: Beta testers\nmembers: [user-1, user-2]\n',
  '.flagwright/cohorts/quoted.yaml': `version: 1\nname: Awkward names\nmembers: ['o"neil']\n`,
  '.flagwright/cohorts/large.yaml': 'version: 1\nname: Large teams\nquery: seats ge 100.0 or plan eq "enterprise"\n',
}
const STAFF = 'query: email ew "@example.com"'
const filesWith = (conditions = STAFF, more = '') => ({
  'flags.yaml': SHOP.replace(STAFF, conditions).replace('  defaultRule:', `${more}  defaultRule:`),
  ...COHORTS,
})
const checkoutIn = (text) => parse(text).checkout

async function pick(page, typed) {
  await field(page, 'Search cohorts').fill(typed)
  await expect(page.getByRole('listbox', { name: 'Cohorts' }).getByRole('option')).toHaveCount(1)
  await page.keyboard.press('Enter')
}

test('mixes a cohort with other conditions, traces it, and drops the link with the last cohort', async ({ launch }) => {
  const { page, saved } = await openFiles(launch, filesWith(), 'checkout')
  const card = rule(page, 1)
  await button(page, 'Edit Staff').click()
  await button(card, 'Add a cohort').click()
  await expectSound(page, 'the cohort picker')
  await pick(page, 'awk')
  await expect(card.getByRole('status')).toContainText('Match case exactly, or use two rules.')
  await expect(button(page, 'Save')).toBeHidden()

  await expect(field(card, 'Cohort')).toBeFocused()
  await page.keyboard.press('ArrowDown')
  await pick(page, 'beta')
  await choose(condition(card, 1), 'Comparison', 'is not in')
  await simulate(page, { targetingKey: 'user-2', email: 'ana@example.com' })
  await expect(condition(card, 1)).toContainText('user-2 is listed')
  await expect(answer(page)).toContainText('classic')
  await simulate(page, { targetingKey: 'user-3' })
  await expect(answer(page)).toContainText('express')
  await expectSound(page, 'a rule with a cohort')
  expect(checkoutIn(await saved()).targeting[0]).toMatchObject({
    'x-query-source': 'email ew "@example.com" and not (cohort "beta")',
    query: 'email ew "@example.com" and not (targetingKey in ["user-1", "user-2"])',
  })

  await button(card, 'Edit as text').click()
  await field(card, 'Query').fill('cohort "larg"')
  await expect(card.getByRole('status')).toContainText('There is no cohort “larg”')
  await field(card, 'Query').fill('email ew "@example.com" and cohort "large"')
  await button(card, 'Use the builder').click()
  await simulate(page, { seats: '3' })
  await expect(condition(card, 1)).toContainText('Not a member')
  await expect(card.getByRole('group', { name: 'Conditions of Large teams' })).toContainText(
    /seats\s*is at least\s*100\s*3/,
  )
  await button(condition(card, 1), 'Remove this condition').click()
  expect(await saved()).toBe(SHOP)
})

test('turns conditions into a cohort as one change, and a new rule can use it', async ({ launch }) => {
  const { page, saved, folder } = await openFiles(launch, filesWith(), 'checkout')
  await pickFromMenu(rule(page, 2), 'Rule actions', 'Turn into a cohort…')
  await enter(field(page, 'Name'), 'Big accounts')
  await expect(button(rule(page, 2), 'Open the cohort Big accounts')).toBeVisible()
  await button(page, 'Undo').click()
  await expect(button(page, 'Save')).toBeHidden()
  await button(page, 'Redo').click()

  await button(page, 'Add rule').click()
  await button(rule(page, 3), 'Add a cohort').click()
  await pick(page, 'big')
  await button(rule(page, 3), 'Done').click()
  const query = 'plan in ["business"] and seats ge 25.0'
  expect(checkoutIn(await saved()).targeting.slice(1)).toMatchObject(
    Array(2).fill({ 'x-query-source': 'cohort "big-accounts"', query }),
  )
  expect(parse(readText(folder, '.flagwright/cohorts/big-accounts.yaml')).query).toBe(query)
  await button(rule(page, 3), 'Open the cohort Big accounts').click()
  await expect(page.getByRole('heading', { name: 'Big accounts' })).toBeVisible()
})

test('shows what the relay does with a drifted rule, and mends it either way', async ({ launch }) => {
  const drifted = 'x-query-source: cohort "beta"\n      query: targetingKey in ["user-9"]'
  const { page, saved } = await openFiles(launch, filesWith(drifted), 'checkout')
  const card = rule(page, 1)
  await expect(card).toContainText('user-9')
  await expect(card).not.toContainText('Beta testers')
  await button(page, 'Edit Staff').click()
  await expect(card).toContainText('This is what the relay does.')
  await expectSound(page, 'a drifted rule')

  await button(card, 'Fix: Recompile it').click()
  await expect(field(card, 'Cohort')).toContainText('Beta testers')
  await button(page, 'Undo').click()
  await button(card, 'Fix: Detach it').click()
  expect(checkoutIn(await saved()).targeting[0]).toEqual({
    name: 'Staff',
    query: 'targetingKey in ["user-9"]',
    variation: 'express',
  })
})

test('uses a cohort from a scheduled step on', async ({ launch }) => {
  const steps = '  scheduledRollout:\n    - date: 2999-01-01T00:00:00Z\n      version: later\n'
  const { page, saved } = await openFiles(launch, filesWith(STAFF, steps), 'checkout')
  await openTab(page, 'Schedule')
  await button(page, /^Edit/).first().click()
  await button(page, 'Edit Staff').click()
  await button(rule(page, 1), 'Add a cohort').click()
  await pick(page, 'beta')
  await button(rule(page, 1), 'Turn these conditions into a cohort').click()
  await enter(field(page, 'Name'), 'Staff testers')
  await expect(field(rule(page, 1), 'Cohort')).toContainText('Staff testers')
  const { targeting, scheduledRollout } = checkoutIn(await saved())
  expect(targeting).toEqual(checkoutIn(SHOP).targeting)
  expect(scheduledRollout[0].targeting).toEqual([
    {
      name: 'Staff',
      'x-query-source': 'cohort "staff-testers"',
      query: 'email ew "@example.com" and (targetingKey in ["user-1", "user-2"])',
    },
  ])
})

test('loses no typing in a rule whose cohort is too long to write on every letter', async ({ launch }) => {
  const members = Array.from({ length: 15_000 }, (_, at) => `user-${at}`)
  const long = { '.flagwright/cohorts/long.yaml': `version: 1\nname: Long\nmembers: [${members.join(', ')}]\n` }
  const { page, saved } = await openFiles(launch, { ...filesWith(), ...long }, 'checkout')
  await button(page, 'Edit Staff').click()
  await button(rule(page, 1), 'Add a cohort').click()
  await pick(page, 'long')
  await expect(rule(page, 1)).toContainText('15,000 members, and past 1,000')
  await field(rule(page, 1), 'Value').fill('@exampl')
  await field(rule(page, 1), 'Value').pressSequentially('e.org')
  const { 'x-query-source': source, query } = checkoutIn(await saved()).targeting[0]
  expect([source, query.slice(0, 26)]).toEqual([
    'email ew "@example.org" and cohort "long"',
    'email ew "@example.org" an',
  ])
})

test('a changed source merges with a recompiled query on disk, but not with one edited by hand', async ({ launch }) => {
  const flagsWith = (ids) =>
    filesWith(`x-query-source: cohort "beta"\n      query: targetingKey in [${ids}]`)['flags.yaml']
  const { page, folder } = await openFiles(
    launch,
    { 'flags.yaml': flagsWith('"user-1", "user-2"'), ...COHORTS },
    'checkout',
  )
  await button(page, 'Edit Staff').click()
  await field(rule(page, 1), 'Cohort').click()
  await pick(page, 'Large')
  await expect(button(page, 'Review 1 change')).toBeVisible()

  writeFiles(folder, {
    '.flagwright/cohorts/beta.yaml': 'version: 1\nname: Beta testers\nmembers: [user-1]\n',
    'flags.yaml': `# Theirs\n${flagsWith('"user-1"')}`,
  })
  await expect(page.getByText('Your own edits are still in the draft.')).toBeVisible()
  await expect(field(rule(page, 1), 'Cohort')).toContainText('Large teams')

  writeFiles(folder, { 'flags.yaml': flagsWith('"user-1", "by-hand"') })
  await button(page, 'Compare and choose').click()
  await page.getByRole('radio', { name: 'Their version' }).check()
  await button(page, 'Keep the chosen versions').click()
  await expect(rule(page, 1)).toContainText('by-hand')
})
