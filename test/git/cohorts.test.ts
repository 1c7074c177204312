import { afterEach, describe, expect, test } from 'vitest'
import { parse } from 'yaml'
import { cleanUp, writeFiles } from '../support/temp'
import { ENGINES, path, start } from './team'

afterEach(cleanUp)

const [COHORT, OTHER] = ['.flagwright/cohorts/beta.yaml', 'flags/other.yaml']
const cohort = (ids) =>
  `version: 1\nname: Beta\nattribute: targetingKey\nmembers:\n${[...ids].map((id) => `  - ${id}\n`).join('')}`
const query = (ids) => `(targetingKey in [${[...ids].map((id) => `"${id}"`).join(', ')}]) and plan eq "pro"`
const flag = (ids) => `shop:
  variations: { enabled: true, disabled: false }
  targeting:
    - name: beta
      x-query-source: cohort "beta" and plan eq "pro"
      query: ${query(ids)}
      variation: enabled
  defaultRule: { variation: disabled }
`
const members = (ids) => ({ [COHORT]: cohort(ids), [path]: flag(ids) })

describe.each(ENGINES)('%s', (engine) => {
  const MEETINGS = {
    'in the draft': (team, theirs) => team.colleaguePushes(theirs),
    'saved first': async (team, theirs) => {
      for (const saved of [COHORT, path]) await team.window.call('file.save', { path: saved })
      team.colleaguePushes(theirs)
    },
    'in a lost race': (team, theirs) => team.server.once('push', () => team.colleaguePushes(theirs)),
  }

  test.each(Object.keys(MEETINGS))('members merge and every rule follows them: %s', async (when) => {
    const team = await start(engine, { files: members('ab') })
    for (const [file, text] of Object.entries(members('abx'))) await team.window.edit(file, text)
    await MEETINGS[when](team, { ...members('by'), [OTHER]: flag('by') })
    expect((await team.publish({ paths: [COHORT, path] })).outcome).toBe('shared')
    const merged = parse(team.shared(COHORT)).members
    expect([...merged].sort()).toEqual([...'bxy'])
    for (const file of [path, OTHER])
      expect(parse(team.shared(file)).shop.targeting[0].query).toContain(JSON.stringify(merged).replaceAll(',', ', '))
    team.expectSound()

    const { commits } = await team.window.call('history.list', { paths: [path] })
    expect(JSON.stringify(commits.find(({ subject }) => subject === 'Mine').files[0])).toContain('1 member')
  })

  describe.each(Object.keys(MEETINGS))('a rule that we point at another cohort: %s', (when) => {
    const VIP = '.flagwright/cohorts/vip.yaml'
    const forVip = flag('v').replace('cohort "beta"', 'cohort "vip"')
    async function publishAgainst(theirs) {
      const team = await start(engine, { files: { ...members('ab'), [VIP]: cohort('v') } })
      await team.window.edit(COHORT, `${cohort('ab')}# Mine\n`)
      await team.window.edit(path, forVip)
      await MEETINGS[when](team, theirs)
      return { team, outcome: (await team.publish({ paths: [COHORT, path] })).outcome }
    }

    test('is a conflict with a colleague’s edit by hand', async () => {
      const { team, outcome } = await publishAgainst({ [path]: flag('abh') })
      expect([outcome, team.shared(path), team.window.file(path).draft.text]).toEqual([
        'needs-review',
        flag('abh'),
        forVip,
      ])
    })

    test('is no conflict with a colleague’s new member', async () => {
      const { team, outcome } = await publishAgainst(members('abh'))
      expect([outcome, team.shared(path)]).toEqual(['shared', forVip])
    })
  })

  test.each(Object.keys(MEETINGS))('a colleague’s new file follows our cohort: %s', async (when) => {
    const team = await start(engine, { files: members('ab') })
    for (const [file, text] of Object.entries(members('abx'))) await team.window.edit(file, text)
    await MEETINGS[when](team, { 'flags/new.yaml': flag('ab') })
    expect((await team.publish({ paths: [COHORT, path] })).outcome).toBe('shared')
    expect(team.shared('flags/new.yaml')).toBe(flag('abx'))
    team.expectSound()
  })

  test('a rule for a cohort that a colleague has deleted is not published', async () => {
    const team = await start(engine, { files: { [COHORT]: cohort('ab') } })
    await team.window.edit(path, flag('ab'))
    team.colleaguePushes({ [COHORT]: null })
    expect((await team.publish()).outcome).toBe('needs-review')
    expect(team.window.file(path).draft.text).toBe(flag('ab'))
    team.expectSound()
  })

  test('a cohort that a colleague edited by hand is not compiled behind anyone’s back', async () => {
    const team = await start(engine, { files: members('ab') })
    writeFiles(team.folder, { [OTHER]: '# Mine\n' + team.shared(OTHER) })
    await team.window.call('repository.fetch')
    team.colleaguePushes({ [COHORT]: cohort('abc') })
    expect((await team.publish({ paths: [OTHER] })).outcome).toBe('shared')
    expect(team.shared(path)).toBe(flag('ab'))
    team.expectSound()
  })
})
