import { parse } from 'yaml'
import { cohortAt } from '../cohorts/support'
import { commitFiles, teamRepository } from '../support/git'
import { readText, tempFolder, writeFiles } from '../support/temp'
import { button, field, listed, openTab, pickFromMenu, save } from './app'
import { expectSound } from './axe'
import { expect, test } from './fixtures'

const BETA = cohortAt('beta')
const cohort = (ids, name = 'Beta') =>
  `version: 1\nname: ${name}\nmembers:\n${[...ids].map((id) => `  - ${id}\n`).join('')}`
const query = (ids) => `targetingKey in [${[...ids].map((id) => `"${id}"`).join(', ')}]`
const flags = (ids) => `shop:
  variations: { enabled: true, disabled: false }
  targeting:
    - x-query-source: cohort "beta"
      query: ${query(ids)}
      variation: enabled
  defaultRule: { variation: disabled }

banner:
  variations: { enabled: true, disabled: false }
  defaultRule: { variation: disabled }
`
const both = (ids) => ({ 'flags.yaml': flags(ids), [BETA]: cohort(ids) })
const go = (page, screen) => button(page.getByRole('navigation'), screen).click()
const change = (page) => page.getByRole('region', { name: 'Changes to Cohort: Beta' })

async function addMember(page, id) {
  await go(page, 'Cohorts')
  await field(page, 'Members to add').fill(id)
  await button(page, 'Add 1 member').click()
}

test('a cohort’s rules go with its tick and its Revert', async ({ launch }) => {
  const team = teamRepository(both('ab'))
  const { page } = await launch({ path: team.folder })
  await listed(page, 'banner').click()
  await page.getByRole('main').getByRole('switch').first().click()
  await addMember(page, 'x')
  await button(page, 'Review 2 changes').click()
  await expect(change(page)).toContainText(/1 member added.*shop\s*in flags\b(?!\.yaml).*move/s)
  await expect(field(page, 'Message')).toHaveValue(/- Cohort Beta: 1 member added: x/)
  await expectSound(page, 'the review of a cohort')

  await change(page).getByRole('checkbox').uncheck()
  await button(page, 'Publish 1 change').click()
  await expect(button(page, 'Review 1 change')).toBeVisible()
  await expect.poll(() => team.shared('flags.yaml')).toBe(`${flags('ab')}  disable: true\n`)
  expect(team.shared(BETA)).toBe(cohort('ab'))

  await button(change(page), 'Revert').click()
  await expect(button(page, 'No changes to review')).toBeVisible()
  await button(page, /^Undo/).click()
  await button(page, 'Publish 1 change').click()
  await expect.poll(() => team.shared('flags.yaml')).toBe(`${flags('abx')}  disable: true\n`)
  expect(team.shared(BETA)).toBe(cohort('abx'))
})

test('a restored rule gets the cohort’s members of today', async ({ launch }) => {
  const team = teamRepository(both('ab'))
  commitFiles(team.folder, {
    ...both('abc'),
    'flags.yaml': flags('abc').replace('variation: enabled', 'variation: disabled'),
  })
  const { page } = await launch({ path: team.folder })
  await listed(page, 'shop').click()
  await openTab(page, 'History')
  await expect(page.getByRole('article').first()).toContainText('Rule 1 is updated from the cohort Beta.')
  await button(page.getByRole('article', { name: 'Add flags' }), 'Restore this version of shop').click()
  await save(page)
  expect(readText(team.folder, 'flags.yaml')).toBe(flags('abc'))

  await test.step('the history still names a cohort that is gone', async () => {
    commitFiles(team.folder, { 'flags.yaml': flags('').split('\n\n')[1], [BETA]: null })
    await go(page, 'History')
    await expect(page.getByRole('article').first()).toContainText(/Cohort: Beta\s*Cohort Beta deleted/)
    await expect(page.getByRole('main')).toContainText('Rule 1 is updated from the cohort Beta.')
  })
})

test('each own file that cannot be read is a problem, until it is mended', async ({ launch }) => {
  const broken = {
    [cohortAt('old')]: 'members: [a\n',
    [cohortAt('stray')]: Buffer.concat([Buffer.from('name: Café\nmembers: ['), Buffer.from([0xe9, 0x5d])]),
    '.flagwright/personas.yaml': 'version: 2\n',
    '.flagwright/tests/shop.yaml': 'tests: 4\n',
    '.flagwright/workspace.yaml': 'version: 2\n',
  }
  const folder = tempFolder({ ...both('ab'), ...broken })
  const { page } = await launch({ path: folder })
  await button(page, '5 problems').click()
  const panel = page.getByRole('region', { name: 'Problems' })
  for (const path of Object.keys(broken)) await expect(panel).toContainText(`${path} was not used`)
  await button(panel, /old\.yaml/).click()
  await expect(page.getByRole('main')).toContainText('old cannot be read')
  writeFiles(folder, Object.fromEntries(Object.keys(broken).map((path) => [path, null])))
  await expect(button(page, 'No problems')).toBeVisible()
})

test('a cohort’s new source and its members are one step to undo', async ({ launch }) => {
  const { page } = await launch({ path: tempFolder({ ...both('ab'), 'list.csv': 'targetingKey\nx\n' }) })
  await go(page, 'Cohorts')
  await pickFromMenu(page, 'Cohort actions', 'Sync from')
  await page.getByLabel('File or address').fill('list.csv')
  await button(page, 'Apply and sync').click()
  await expect(page.getByRole('rowheader')).toHaveText(['x'])
  await button(page, /^Undo/).click()
  await expect(button(page, 'No changes to review')).toBeVisible()
})

test('a cohort’s draft outlives the process, and merges with the disk by member', async ({ launch }) => {
  const folder = tempFolder(both('ab'))
  const first = await launch({ path: folder })
  await addMember(first.page, 'x')
  await expect(first.page.getByText('Draft kept on this computer')).toBeVisible()
  await first.kill()

  writeFiles(folder, { ...both('by'), 'more.yaml': flags('by') })
  const { page } = await launch({ path: folder })
  await save(page)
  const { members } = parse(readText(folder, BETA))
  expect([...members].sort()).toEqual([...'bxy'])
  for (const path of ['flags.yaml', 'more.yaml']) {
    const written = parse(readText(folder, path)).shop.targeting[0].query
    expect(JSON.parse(written.split(' in ')[1]).sort()).toEqual([...'bxy'])
  }
})

test('a cohort that was deleted elsewhere while it was edited is a choice', async ({ launch }) => {
  const folder = tempFolder({ 'flags.yaml': flags('').split('\n\n')[1], [BETA]: cohort('ab') })
  const { page } = await launch({ path: folder })
  await addMember(page, 'x')
  writeFiles(folder, { [BETA]: null })
  await go(page, 'Flags')
  await button(page, 'Compare and choose').click()
  await expect(page.getByRole('dialog')).toContainText('1 member added')
  await page.getByRole('radio', { name: 'Your version' }).check()
  await button(page, 'Keep the chosen versions').click()
  await save(page)
  expect(readText(folder, BETA)).toBe(cohort('abx'))
})
