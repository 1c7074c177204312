import { readText, tempFolder } from '../support/temp'
import { editorLines, openFiles, openTab, SHOP } from './app'
import { expect, test } from './fixtures'

const YAML = `checkout:
  variations:
    classic: v1
    express: v2
  targeting:
    - query: plan eq "[pro](x)" or plan eq "max" and beta eq true
      variation: express
  defaultRule:
    variation: classic
`
const JSON_FILE = `{
  "checkout": {
    "variations": { "classic": "v1", "$express": "v2" },
    "defaultRule": { "variation": "classic" }
  }
}
`
const TOML = '[checkout.variations]\nclassic = "v1"\nexpress = "v2"\n\n[checkout.defaultRule]\nvariation = "classic"\n'
const MANIFEST = `apiVersion: v1\nkind: ConfigMap\ndata:\n  flags.yaml: |\n${YAML.replace(/^(?=.)/gm, '    ')}`

async function openSource(launch, name, text) {
  const folder = tempFolder({ [name]: text })
  const { page } = await launch({ path: folder })
  await page.getByRole('tab', { name: 'Source' }).click()
  const word = (shown) => page.locator('.view-line span span', { hasText: shown }).last()
  await word('defaultRule').click()
  return {
    page,
    word,
    /** Puts the cursor at the end of the last line that shows this. */
    async goAfter(shown) {
      await word(shown).click()
      await page.keyboard.press('End')
    },
    async accept(label) {
      const item = page.locator('.suggest-widget.visible .label-name').getByText(label, { exact: true })
      await expect(item).toBeVisible()
      await item.click()
    },
    async expectSaved(expected) {
      await page.keyboard.press('ControlOrMeta+s')
      await expect.poll(() => readText(folder, name)).toBe(expected)
    },
  }
}

for (const [place, text, margin] of [
  ['a YAML file', YAML, ''],
  ['a YAML file with Windows line ends', YAML.replaceAll('\n', '\r\n'), ''],
  ['a ConfigMap', MANIFEST, '    '],
]) {
  test(`a rule is written from suggestions alone, in ${place}`, async ({ launch }) => {
    const { page, goAfter, accept, expectSaved } = await openSource(launch, 'flags.yaml', text)
    await goAfter('classic')
    await page.keyboard.press('Enter')
    await page.keyboard.press('Shift+Tab')
    await page.keyboard.type('sch')
    for (const label of ['scheduledRollout', 'targeting', 'query', 'plan', 'eq', '"max"']) await accept(label)
    const added = ['  scheduledRollout:', '    - targeting:', '        - query: plan eq "max"']
    await expectSaved(text + added.map((line) => margin + line + text.match(/\r?\n/)[0]).join(''))
  })
}

test('JSON gets fields and variations in its own quotes', async ({ launch }) => {
  const { page, goAfter, accept, expectSaved } = await openSource(launch, 'flags.json', JSON_FILE)
  await goAfter('variations')
  await page.keyboard.press('Enter')
  await page.keyboard.type('"tar')
  for (const label of ['targeting', 'variation', '$express']) await accept(label)
  await expectSaved(
    JSON_FILE.replace('    "defaultRule"', (line) => `    "targeting": [{"variation": "$express"}],\n${line}`),
  )
})

test('TOML gets them too, and Enter still ends a word that is complete', async ({ launch }) => {
  const { page, goAfter, accept, expectSaved } = await openSource(launch, 'flags.toml', TOML)
  await goAfter('classic')
  await page.keyboard.type('\nperc')
  for (const label of ['percentage', 'express']) await accept(label)
  await page.keyboard.type('5')
  await page.keyboard.press('End')
  await page.keyboard.type('\n[checkout]\ndisable = true')
  await expect(page.locator('.suggest-widget.visible')).toContainText('true')
  await page.keyboard.press('Enter')
  await expectSaved(`${TOML}percentage = { express = 5 }\n[checkout]\ndisable = true\n\n`)
})

test('pointing at a word explains it, and users’ text stays text', async ({ launch }) => {
  const { page, word } = await openSource(launch, 'flags.yaml', YAML)
  const hover = page.locator('.monaco-hover:visible')
  await word('classic').hover()
  await expect(hover).toContainText('"v1"')
  await word('defaultRule').hover()
  await expect(hover).toContainText('What everyone else gets')
  await page.keyboard.press('Escape')
  await word('plan').hover({ position: { x: 18, y: 8 } })
  await expect(hover).toContainText('Rules compare it with [pro](x), max.')
})

test('a quick fix is one step of the one undo history', async ({ launch }) => {
  const misspelt = YAML.replace('targeting', 'Targeting')
  const { page, word, expectSaved } = await openSource(launch, 'flags.yaml', misspelt)
  await expect(page.locator('.squiggly-error, .squiggly-warning').first()).toBeVisible()
  await word('Targeting').click()
  await page.keyboard.press('ControlOrMeta+.')
  await expect(page.locator('.action-widget').getByText('Rename it to “targeting”')).toBeVisible()
  await page.keyboard.press('Enter')
  await expectSaved(YAML)
  await page.keyboard.press('ControlOrMeta+z')
  await expectSaved(misspelt)
})

test('a right click in the source offers the system’s menu, whose Paste works', async ({ launch, shell }) => {
  test.skip(shell !== 'electron', 'A browser has its own menu')
  const { page, electron, saved } = await openFiles(launch, { 'flags.yaml': SHOP }, 'banner')
  await openTab(page, 'Source')
  await expect(editorLines(page)).toContainText('banner')
  await electron.evaluate(({ clipboard, Menu }) => {
    clipboard.writeText(' # pasted')
    Menu.prototype.popup = function ({ window }) {
      const paste = this.items.find(({ role, enabled }) => role === 'paste' && enabled)
      paste.click(undefined, window, window.webContents)
    }
  })
  await editorLines(page).locator('.view-line', { hasText: 'variations:' }).click({ button: 'right' })
  await expect(editorLines(page)).toContainText('# pasted')
  expect(await saved()).toContain('hidden: false } # pasted')
})
