import { join } from 'node:path'
import { readText, tempFolder } from '../support/temp'
import { expect } from './fixtures'

export const SHOP = `# The shop's flags
checkout:
  variations:
    classic: old # the baseline
    express: new
  targeting:
    - name: Staff
      query: email ew "@example.com"
      variation: express
    - name: Big accounts
      query: plan in ["business"] and seats ge 25.0
      variation: express
  defaultRule:
    variation: classic

banner:
  variations: { shown: true, hidden: false }
  defaultRule: { variation: hidden }
  metadata: { owner: Marketing, tags: [seasonal] }
`

/** The shop with its checkout flag turned off. */
export const OFF = SHOP.replace('    variation: classic\n', '    variation: classic\n  disable: true\n')

export const step = (page, id) => page.locator(`[data-step=${id}]`)
export const button = (scope, name) => scope.getByRole('button', { name, exact: typeof name === 'string' })
export const field = (scope, name) => scope.getByLabel(name, { exact: true })
export const rule = (page, number) =>
  page.getByRole('article', { name: number === 'default' ? 'Default rule' : `Rule ${number}`, exact: true })
export const condition = (scope, index) => scope.getByRole('group', { name: 'Condition', exact: true }).nth(index)
export const listed = (page, key) => page.locator(`[data-key=${JSON.stringify(key)}]`)
export const answer = (page, version = 'draft') => page.locator(`[data-answer=${version}]`)
export const openTab = (page, name) => page.getByRole('tab', { name }).click()
export const editorLines = (page) => page.locator('.source .view-lines')

export const expectFocusIn = (scope) =>
  expect.poll(() => scope.evaluate((element) => element.contains(document.activeElement))).toBe(true)

export async function enter(input, text) {
  await input.fill(text)
  await input.press('Enter')
}

export async function choose(scope, label, option, group?) {
  const page = scope.page?.() ?? scope
  await scope.getByRole('combobox', { name: label, exact: true }).click()
  const list = group ? page.getByRole('group', { name: group, exact: true }) : page
  await list.getByRole('option', { name: option, exact: true }).click()
}

export async function pickFromMenu(scope, menu, item) {
  await button(scope, menu).click()
  await (scope.page?.() ?? scope).getByRole('menuitem', { name: item }).click()
}

export async function simulate(page, attributes) {
  const simulator = page.getByRole('complementary', { name: 'Simulator' })
  for (const [name, value] of Object.entries(attributes)) await field(simulator, name).fill(value)
  await page.keyboard.press('Escape')
}

/** Puts Monaco's cursor at the end of the line that holds `text`. */
export async function goToLine(page, text) {
  await editorLines(page).locator('.view-line', { hasText: text }).first().click()
  await page.keyboard.press('End')
}

export async function connectRelay(page, relay, environment?) {
  await button(page, environment ? `Connect a relay to ${environment}` : /^Connect a relay/).click()
  await field(page, 'Address').fill(relay.url)
  await enter(field(page, 'Admin key'), relay.key)
  await expect(page.getByRole('dialog')).toBeHidden()
}

export async function save(page) {
  await button(page, 'Save').click()
  await expect(button(page, 'Save')).toBeHidden()
}

/** Opens a folder of `files` and chooses a flag. `saved()` saves, and gives a file's text. */
export async function openFiles(launch, files, key?) {
  const folder = tempFolder(files)
  const app = await launch({ path: folder })
  if (key) await listed(app.page, key).click()
  async function saved(path = Object.keys(files)[0]) {
    await save(app.page)
    return readText(join(folder, path))
  }
  return { ...app, folder, saved }
}
