import { mkdirSync, realpathSync } from 'node:fs'
import { join } from 'node:path'
import { defaultDataFolder, stateFolderOf } from '@host/data/folder'
import { messageOf, UnreadableInput } from '@host/errors'
import { assertBranchName } from '@host/git/branch-name'
import { Ledger } from '@host/publish/ledger'
import { publish as run } from '@host/publish/publish'
import type { Relay } from '@host/relay/address'
import { Clones } from '@host/repository/clones'
import { enclosingWorkspace, partOf } from '@host/workspace/enclosing'
import { OpenWorkspace } from '@host/workspace/open-workspace'
import { placeOf } from '@host/workspace/place'
import { savedSettings } from '@host/workspace/settings'
import type { PublishReport } from '@shared/contract/publish'
import { SETTINGS_PATH } from '@shared/own/paths'
import { printLines, tell } from '../output/streams'
import { mayPublish } from '../publishing/check'
import { confirmProtected } from '../publishing/protected'
import { namedRelays, serversOf } from '../publishing/relays'
import { savedPaths } from '../publishing/saved-paths'
import { testsAllow } from '../publishing/tests'

interface Options {
  readonly message: string
  readonly branch?: string
  readonly relay?: readonly string[]
  readonly wait: string
  readonly allowFailingTests?: boolean
  readonly json?: boolean
}

const OUTCOMES: Record<PublishReport['outcome'], string> = {
  running: 'Not published.',
  failed: 'Not published.',
  'needs-review': 'Not published.',
  saved: 'Saved, but not shared with your team.',
  committed: 'Recorded on this computer, but not shared with your team.',
  waiting: 'Recorded on this computer. Run this again once you are online, to share it.',
  proposed: 'Proposed to your team.',
  shared: 'Shared with your team.',
  live: 'Live.',
}

/** Gives the relays that were named. */
function checkUsage({ message, branch, relay = [], wait }: Options, folder: string | undefined): Relay[] {
  try {
    if (!message.trim()) throw new Error('The message is empty. Say what the change is for.')
    if (!/^\d+(\.\d+)?$/.test(wait)) throw new Error('--wait takes a number of seconds, such as 90.')
    if (branch !== undefined) assertBranchName(branch)
    if (folder) savedSettings(folder)
    return namedRelays(relay)
  } catch (error) {
    throw new UnreadableInput(messageOf(error), { cause: error })
  }
}

/** With a state folder of its own, so that it neither sees nor claims a window's draft. */
async function openBesideWindows(place: OpenWorkspace['place']): Promise<OpenWorkspace> {
  mkdirSync(defaultDataFolder(), { recursive: true, mode: 0o700 })
  const dataFolder = realpathSync.native(defaultDataFolder())
  const stateFolder = join(stateFolderOf(dataFolder, place.id), 'command-line')
  const workspace = new OpenWorkspace(place, stateFolder, { dataFolder, clones: new Clones(dataFolder, null) })
  await workspace.refresh()
  return workspace
}

/** Tells each thing once. */
function progressTeller(): (report: PublishReport) => void {
  const told = new Set<string>()
  return ({ steps }) => {
    for (const { detail, output } of steps.filter(({ detail }) => detail && !told.has(detail))) {
      told.add(detail)
      tell(detail, ...(output?.split(/\r?\n/).map((line) => `  ${line}`) ?? []))
    }
  }
}

export async function publish(dir: string, options: Options): Promise<void> {
  const place = placeOf(dir)
  const enclosing = enclosingWorkspace(place)
  // Publishing the whole of it unasked could share more than was meant, and a part alone would skip its checks.
  if (enclosing) throw new UnreadableInput(`${partOf(dir, enclosing)} Name that folder to publish it.`)
  const named = checkUsage(options, place.kind === 'folder' ? place.folder : undefined)
  const workspace = await openBesideWindows(place)
  const paths = await savedPaths(workspace)
  const described = workspace.describe()
  tell(...described.notices)
  if (described.files.length === 0 && paths.length === 0)
    throw new UnreadableInput(`There are no flag files in ${dir}.`)

  // With nothing new, it takes up an earlier publish that was not seen live, or else looks at every environment.
  const touching = (some: readonly string[]): typeof described.environments =>
    described.environments.filter(({ files }) => files.some((path) => some.includes(path)))
  const sharing = [...paths, ...new Ledger(workspace.stateFolder).changed.map(({ path }) => path)]
  const unconfirmed = touching(sharing)
  const changed = unconfirmed.length > 0 ? unconfirmed : described.environments
  const servers = options.branch === undefined ? serversOf(named, described.environments, changed) : []

  const publishedSettings = described.ownFiles.find(({ path }) => path === SETTINGS_PATH)?.published?.text ?? ''

  let report: PublishReport = { outcome: 'failed', steps: [] }
  if (!mayPublish(described, described.git ? touching(paths) : changed)) {
    tell('Mend the errors above, then publish again.')
  } else if (
    testsAllow(described, options.allowFailingTests ?? false) &&
    (options.branch !== undefined ||
      (await confirmProtected({ environments: described.environments, publishedSettings, paths: sharing })))
  ) {
    const { message, branch, allowFailingTests } = options
    report = await run(
      workspace,
      { environments: changed.map(({ name }) => name), paths, message, branch, shareUnpushed: false },
      {
        servers: () => servers,
        onProgress: progressTeller(),
        waitSeconds: Number(options.wait),
        setAside: 'never',
        allowFailingTests,
      },
    )
  }
  const isUnconfirmed = report.outcome === 'shared' && servers.some(({ relays }) => relays.length > 0)
  process.exitCode = ['live', 'proposed', 'shared'].includes(report.outcome) && !isUnconfirmed ? 0 : 1
  const words = isUnconfirmed ? 'Shared with your team, but not known to be live.' : OUTCOMES[report.outcome]
  await printLines(
    options.json
      ? [JSON.stringify({ ...report, paths })]
      : [words, ...(report.proposal?.url ? [report.proposal.url] : [])],
  )
}
