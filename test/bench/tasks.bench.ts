import { appendFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { tempFolder } from '../support/temp'
import { button, field, listed, openTab, pickFromMenu, rule, simulate } from '../window/app'
import { expect, test } from '../window/fixtures'
import { busiestTask, flagwright, longestTask, reportAlone } from './measure'
import { flagsText } from './workload'

const TYPING = { delay: 100 }
const KEY = 'admin-feature-5'

async function measure({ page, electron }, name, act) {
  const start = await page.evaluate(() => performance.now())
  const busiest = await busiestTask(electron, () => act().then(() => page.waitForTimeout(500)))
  reportAlone(name, `ms of processor time, ${await longestTask(page, start)} ms on the clock`, busiest, 100)
}

test('the longest task of each action, with 10,000 flags in each of two environments', async ({ launch }) => {
  const text = flagsText(10_000)
  const folder = tempFolder({ 'production.yaml': text, 'staging.yaml': text.replaceAll('enabled: 10', 'enabled: 20') })
  const incoming = join(tempFolder({ 'more.yaml': flagsText(1000).replaceAll('-feature-', '-new-') }), 'more.yaml')
  const { page, electron } = await launch({ path: folder })
  const goTo = (screen) => button(page.getByRole('navigation', { name: 'Screens' }), screen).click()
  async function run(command) {
    await button(page, 'Search or run a command').click()
    await page.keyboard.type(command, TYPING)
    await page.keyboard.press('Enter')
  }

  // Playwright's own searches run on the page's thread, and a failed `expect` describes the whole page there.
  const shows = (text, within = 'body') =>
    page.waitForFunction(
      ([wanted, where]) => document.querySelector(where)?.textContent.includes(wanted),
      [text, within],
      { polling: 200, timeout: 120_000 },
    )
  const changed = (count) => shows(`Changed ${count}`, '[aria-label=Flags]')

  const actions = {
    'Choose a flag': () => listed(page, KEY).click(),
    'Simulate a user': () => simulate(page, { targetingKey: 'user-1' }),
    'Open the builder': () => button(page, 'Edit rule-1').click(),
    'Change a rule': () => field(rule(page, 2), 'Value').last().press('1'),
    Undo: () => button(page, 'Undo').click(),
    Redo: () => button(page, 'Redo').click(),
    async 'Search the list'() {
      await page.getByPlaceholder('Filter by key').pressSequentially('admin', TYPING)
      await page.getByPlaceholder('Filter by key').clear()
    },
    async 'Visit the other tabs'() {
      for (const tab of ['Variations', 'Schedule', 'Details']) await openTab(page, tab)
    },
    async 'Load Monaco'() {
      await openTab(page, 'Source')
      await shows(KEY, '.view-lines')
    },
    'Show the whole file in Monaco': () => page.getByRole('radio', { name: 'Whole file' }).click(),
    'Leave Monaco': () => openTab(page, 'Targeting'),
    'List the problems': () => button(page.getByRole('contentinfo'), /problem/).click(),
    Review: () => button(page, /^Review/).click(),
    Save: () => button(page, 'Save').click(),
    'Open the Test screen': () => goTo('Test'),
    async 'Compare environments'() {
      await goTo('Environments')
      await shows('Different 2,5')
    },
    'Open the Usage screen': () => goTo('Usage').then(() => shows('No events from')),
    'Open the Cohorts screen': () => goTo('Cohorts'),
    async 'Export to Flaggr'() {
      await run('Export to Flaggr')
      await shows('Save the report')
      await button(page, 'Cancel').click()
    },
    async 'Import 1,000 flags'() {
      await run('Import from Flaggr')
      const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button(page, 'Choose a file…').click()])
      await chooser.setFiles(incoming)
      await shows('Import 1,000 flags')
      await button(page, 'Import 1,000 flags').click()
    },
    'Change a flag after that': () => page.getByRole('switch').first().click(),
    async 'Tick all flags'() {
      await page.getByRole('listbox', { name: 'Flags' }).press('Control+a')
    },
    async 'Turn them all off'() {
      await pickFromMenu(page, 'Actions', 'Turn off')
      await shows('Turn off 11,000 flags', '[role=dialog]')
      await page.waitForSelector('[role=dialog]', { state: 'detached', timeout: 120_000 })
    },
    async 'Undo that'() {
      await button(page, 'Undo').click()
      await changed('1,000')
    },
    async 'Follow a change on disk to 2,500 flags'() {
      writeFileSync(join(folder, 'staging.yaml'), text.replaceAll('enabled: 10', 'enabled: 30'))
      await shows('staging.yaml now shows')
    },
    async 'Merge a change on disk into the draft'() {
      appendFileSync(join(folder, 'production.yaml'), flagsText(1).replace('-feature-', '-theirs-'))
      await shows('Your own edits are still in the draft')
    },
  }

  await shows(KEY)
  reportAlone('Open', 'ms', await longestTask(page), 100)
  for (const [name, act] of Object.entries(actions)) await measure({ page, electron }, name, act)
})

for (const [members, rules] of [
  [100, 100],
  [99_999, 1],
]) {
  test(`adding to a cohort of ${members} that ${rules} rules use`, async ({ launch }) => {
    const users = Array.from({ length: members }, (_, at) => `user-${at}`)
    const targeting = `targeting: [{ x-query-source: 'cohort "testers"', query: a pr, variation: a }]`
    const flags = Array.from(
      { length: rules },
      (_, at) => `uses-${at}:\n  variations: { a: 1 }\n  ${targeting}\n  defaultRule: { variation: a }\n`,
    )
    const folder = tempFolder({
      'flags.yaml': flags.join(''),
      '.flagwright/cohorts/testers.yaml': `version: 1\nname: Testers\nmembers:\n  - ${users.join('\n  - ')}\n`,
    })
    flagwright(['cohorts', 'sync', '--recompile'], folder)
    const { page, electron } = await launch({ path: folder })
    await button(page.getByRole('navigation', { name: 'Screens' }), 'Cohorts').click()
    await field(page, 'Members to add').fill('user-new')
    await measure({ page, electron }, 'Add a member', () => button(page, 'Add 1 member').click())
    await expect(button(page, 'Review 1 change')).toBeVisible()
  })
}
