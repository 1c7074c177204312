import type { Request } from '@shared/contract/calls'
import type { PublishReport } from '@shared/contract/publish'
import type { Source } from '@shared/document/flag-file'
import { messageOf } from '../errors'
import { formatOf } from '../files/read'
import { GitError } from '../git/repository'
import type { Relay } from '../relay/address'
import { expectationOf } from '../relay/compare'
import { Diverged, type SetAside } from '../repository/bring-in'
import { NeedsReview } from '../repository/saved-changes'
import { inTurn } from '../repository/turns'
import type { OpenWorkspace } from '../workspace/open-workspace'
import { confirm, type Target } from './confirm'
import { reviewedFiles, type Job } from './job'
import { Ledger } from './ledger'
import { Progress } from './progress'
import { assertInStep, planWrites, saveReviewed } from './save'
import { share } from './share'

export interface Served {
  readonly files: readonly string[]
  readonly relays: readonly Relay[]
}

export interface PublishOptions {
  /** The relays to confirm with, each group with the files that it serves. Asked once the change is shared. */
  servers(): readonly Served[]
  onProgress(report: PublishReport): void
  readonly waitSeconds: number
  readonly stopWaiting?: AbortSignal
  readonly setAside: SetAside
  /** Also those that fail only once the team's changes are merged in. */
  readonly allowFailingTests?: boolean
}

const running = new WeakSet<OpenWorkspace>()

async function record(job: Job): Promise<void> {
  const { workspace, progress } = job
  // A failure to read the repository may have passed, as when the disk was full.
  if (workspace.git.repository?.engine !== 'installed' && workspace.git.state?.blocked) await workspace.git.readStatus()
  const { repository, state } = workspace.git
  if (repository) return inTurn(repository, () => share(job, repository))
  if (state?.blocked) throw new Error(state.blocked)
  const noGit = 'This workspace is not in Git.'
  if (job.branch !== undefined) throw new Error(`${noGit} There is no branch to propose on.`)
  progress.set('update', 'skipped', noGit)
  assertInStep(job)
  saveReviewed(job, await planWrites(job))
  progress.set('commit', 'skipped', noGit)
  progress.set('push', 'skipped', noGit)
}

/** Each relay, with what the published files of its environment should make it serve. */
function targetsOf({ workspace, ledger }: Job, options: PublishOptions): Target[] {
  return options.servers().flatMap(({ files, relays }) => {
    if (relays.length === 0) return []
    const sources = new Map<string, Source>()
    for (const path of files) {
      const published = workspace.published(path)
      if (published) sources.set(path, { ...published, format: formatOf(path) })
    }
    const changed = ledger.changed.filter(({ path }) => files.includes(path)).map(({ key }) => key)
    const expected = expectationOf(sources, changed)
    return relays.map((relay) => ({ relay, expected }))
  })
}

async function goLive(job: Job, options: PublishOptions): Promise<void> {
  const { workspace, environments, progress, ledger } = job
  if (progress.reached === 'waiting') return
  if (progress.reached === 'proposed') {
    for (const step of ['refresh', 'confirm'] as const)
      progress.set(step, 'skipped', 'A proposal goes live once your team accepts it.')
    return
  }
  const targets = targetsOf(job, options)
  if (targets.length === 0) {
    progress.set('refresh', 'skipped', 'No relay is connected.')
    progress.set('confirm', 'skipped', 'Connect a relay to see when a change is live.')
  } else if (await confirm(targets, progress, options.waitSeconds, { stop: options.stopWaiting })) {
    progress.reached = 'live'
  } else {
    return
  }
  const settled = workspace
    .describe()
    .environments.flatMap(({ name, files }) => (environments.includes(name) ? files : []))
  ledger.note(ledger.changed.filter(({ path }) => !settled.includes(path)))
}

/** Takes a change as far towards live as it can go. A step that fails is reported, not thrown. */
export async function publish(
  workspace: OpenWorkspace,
  request: Request<'publish.run'>,
  options: PublishOptions,
): Promise<PublishReport> {
  if (running.has(workspace)) throw new Error('Publishing is already under way in this workspace.')
  workspace.claim.assertHeld()
  const unknown = request.environments.find(
    (name) => !workspace.describe().environments.some((one) => one.name === name),
  )
  if (unknown !== undefined) throw new Error(`This workspace has no environment called ${unknown}.`)
  const progress = new Progress(options.onProgress)
  const job: Job = {
    ...request,
    paths: [...new Set(request.paths)],
    workspace,
    reviewedOn: workspace.drafts.branch,
    reviewed: reviewedFiles(workspace, request),
    setAside: options.setAside,
    allowFailingTests: options.allowFailingTests ?? false,
    progress,
    ledger: new Ledger(workspace.stateFolder),
  }

  running.add(workspace)
  try {
    await workspace.queue.run(() => record(job).finally(() => workspace.refresh()))
    await goLive(job, options)
  } catch (error) {
    if (error instanceof NeedsReview) progress.reached = 'needs-review'
    if (error instanceof Diverged) progress.offer = 'branch'
    if (error instanceof GitError && error.kind === 'needs-token') progress.offer = 'token'
    const safe =
      error instanceof GitError && progress.reached !== 'committed' ? ' Your changes are safe on this computer.' : ''
    progress.fail(messageOf(error) + safe, error instanceof GitError ? error.output : undefined)
  } finally {
    running.delete(workspace)
  }
  return progress.finish()
}
