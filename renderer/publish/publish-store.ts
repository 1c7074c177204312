import { useDraft } from '@/draft/draft-store'
import { confirmProtected } from '@/environments/protection'
import { host } from '@/host/transport'
import { useRelays } from '@/relay/relays-store'
import { useWorkspace } from '@/workspace/workspace-store'
import { lineSplices } from '@shared/changes/line-splices'
import type { Request } from '@shared/contract/calls'
import type { PublishReport, PublishStepId } from '@shared/contract/publish'
import { defineStore } from 'pinia'
import { ref, shallowRef } from 'vue'
import { useChanges } from './changes-store'
import { useReview } from './review-store'

interface Method {
  readonly shareUnpushed?: boolean
  /** Proposes on this branch. */
  readonly branch?: string
  readonly resume?: boolean
  /** The protected environments whose names were typed for this publish, which a retry does not ask for again. */
  readonly confirmed?: readonly string[]
}

const LOCK = 'Your changes are being published. You can edit again in a moment.'
const GIT_STEPS: readonly PublishStepId[] = ['update', 'commit', 'push']

export const usePublishing = defineStore('publishing', () => {
  const draft = useDraft()
  const review = useReview()
  const workspace = useWorkspace()
  /** Undefined until the user departs from the suggested one. */
  const message = ref<string>()
  let lastMethod: Method = {}
  const running = ref(false)
  /** The publish that is under way, or the last one. */
  const report = shallowRef<PublishReport>()
  const environments = shallowRef<string[]>([])
  /** Those of them that had no relay to ask. */
  const unasked = shallowRef<string[]>([])

  /** Outside Git, its steps would say only that they are skipped. */
  const relevant = (whole: PublishReport): PublishReport =>
    workspace.current?.git
      ? whole
      : { ...whole, steps: whole.steps.filter(({ id, status }) => status === 'failed' || !GIT_STEPS.includes(id)) }

  /** Waiting for the relay can take a while, and no longer needs the files to stand still. */
  function follow(progress: PublishReport): void {
    if (!running.value) return
    report.value = relevant(progress)
    const writing = progress.steps.some(
      ({ id, status }) => id !== 'refresh' && id !== 'confirm' && (status === 'waiting' || status === 'running'),
    )
    draft.lock = writing ? LOCK : undefined
  }

  function tickedFiles(): Pick<Request<'publish.run'>, 'paths' | 'only'> {
    const only = review.outgoing.flatMap(({ file: { path, draft: whole }, result }) => {
      if (!result.ok) throw new Error(result.reason)
      return result.file === whole
        ? []
        : [{ path, splices: lineSplices(whole.text, result.file.text), encoding: result.file.encoding }]
    })
    return {
      paths: [...review.outgoing.map(({ file }) => file), ...review.tickedOwn].map(({ path }) => path),
      only,
    }
  }

  /** Publishes the ticked changes. With none, or with `resume`, it takes up an earlier publish after its commit. */
  async function run(how: Method): Promise<void> {
    const files = how.resume ? { paths: new Array<string>() } : tickedFiles()
    const { waiting, waitingOwn } = useChanges()
    const shared = [...files.paths, ...[...waiting, ...waitingOwn].map(({ path }) => path)]
    const confirmed = await confirmProtected(how.branch === undefined ? shared : [], how.confirmed)
    if (!confirmed) return
    lastMethod = { ...how, confirmed }
    const all = workspace.current?.environments ?? []
    const touched = all.filter((one) => one.files.some((path) => shared.includes(path)))
    if (touched.length || !environments.value.length)
      environments.value = (touched.length ? touched : all).map(({ name }) => name)
    unasked.value = environments.value.filter((name) => useRelays().of(name).length === 0)
    const text = message.value?.trim() || (files.paths.length ? review.suggestedMessage : '')
    running.value = true
    report.value = undefined
    try {
      const request = {
        ...files,
        environments: environments.value,
        message: text,
        shareUnpushed: how.shareUnpushed ?? false,
        branch: how.branch,
        unreviewed: how.resume,
      }
      report.value = relevant(await draft.whileStill(LOCK, () => host.call('publish.run', request)))
      const recorded = report.value.steps.some(({ id, status }) => id === 'commit' && status === 'done')
      if (recorded && report.value.outcome !== 'needs-review') message.value = undefined
    } finally {
      running.value = false
    }
  }

  async function takeBack(): Promise<void> {
    await draft.whileStill('Your publish is being taken back. You can edit again in a moment.', async () => {
      // A push that was cut off may have arrived after all.
      await host.call('repository.fetch', {})
      await host.call('publish.takeBack', {})
    })
    report.value = undefined
  }

  function reset(): void {
    message.value = report.value = undefined
    environments.value = []
    review.reset()
  }

  return {
    message,
    running,
    report,
    environments,
    unasked,
    follow,
    run,
    takeBack,
    reset,
    retry: (change: Method = {}): Promise<void> => run({ ...lastMethod, ...change }),
  }
})
