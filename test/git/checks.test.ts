import { afterEach, describe, expect, test } from 'vitest'
import { flag } from '../support/flags'
import { cleanUp } from '../support/temp'
import { ENGINES, flags, path, shown, start, step } from './team'

afterEach(cleanUp)

const [TESTS, SETTINGS] = ['.flagwright/tests/shop.yaml', '.flagwright/workspace.yaml']
const settings = (...files) => `version: 1\nenvironments:\n  live:\n    files: ${JSON.stringify(files)}\n`
const expecting = (key, variation, environment = 'live') =>
  `version: 1\nenvironment: ${environment}\ntests:\n  - name: About ${key}\n    context: { targetingKey: u }\n    expect: { ${key}: ${variation} }\n`
const A_IS_OFF = { [TESTS]: expecting('a', 'disabled') }

describe.each(ENGINES)('%s', (engine) => {
  async function turningOnA(files = {}) {
    const team = await start(engine, { files: { [SETTINGS]: settings(path), ...files } })
    await team.window.edit(path, flags('a'))
    return team
  }

  describe.each([
    ['before it', 'needs-review', (team, theirs) => team.colleaguePushes(theirs)],
    ['in a lost race', 'committed', (team, theirs) => team.server.once('push', () => team.colleaguePushes(theirs))],
  ])('a colleague’s push %s', (_, stopped, meet) => {
    test('stops a publish that then fails a test, until that has been reviewed', async () => {
      const team = await turningOnA()
      meet(team, { ...A_IS_OFF, [path]: flags('b') })
      const report = await team.publish()
      expect([report.outcome, team.shared(path), await shown(team.window)]).toEqual([stopped, flags('b'), flags('ab')])
      expect(report.steps.find(({ status }) => status === 'failed').detail).toContain('“About a”')

      expect([(await team.publish()).outcome, team.shared(path)]).toEqual(['shared', flags('ab')])
      team.expectSound()
    })

    test('does not stop it for a failure that was let through, or for their own error', async () => {
      const team = await turningOnA(A_IS_OFF)
      meet(team, { [path]: flags('b') + flag('broken', 'missing') })
      expect((await team.publish()).outcome).toBe('shared')
    })

    test('is tested with the files and environments that it adds', async () => {
      const team = await turningOnA()
      meet(team, { 'flags/new.yaml': flag('n'), [TESTS]: expecting('n', 'disabled', 'new') })
      expect((await team.publish()).outcome).toBe('shared')
    })

    test('stops a publish that then leaves the relay a file it refuses', async () => {
      const team = await turningOnA()
      meet(team, { [SETTINGS]: settings(path, 'flags/other.yaml'), 'flags/other.yaml': 'o: [' })
      const { outcome, steps } = await team.publish()
      expect([outcome, team.shared(path)]).toEqual([stopped, flags()])
      expect(steps.find(({ status }) => status === 'failed').detail).toContain('flags/other.yaml')
    })
  })

  test('a new error stops a publish that had no review', async () => {
    const team = await turningOnA()
    await team.window.edit(path, flags() + flag('broken', 'missing'))
    const report = await team.publish({ unreviewed: true })
    expect([report.outcome, team.shared(path)]).toEqual(['needs-review', flags()])
    expect(step(report, 'update').detail).toContain('broken has a new error')
  })

  test('a publish that waited is tested when it is shared without a review', async () => {
    const team = await turningOnA()
    team.server.once('push', () => team.colleaguePushes(A_IS_OFF))
    expect((await team.publish()).outcome).toBe('committed')
    const report = await team.share({ unreviewed: true })
    expect([step(report, 'push').status, team.shared(path)]).toEqual(['failed', flags()])
    expect([(await team.share()).outcome, team.shared(path)]).toEqual(['shared', flags('a')])
  })
})
