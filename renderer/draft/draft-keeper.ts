import { host } from '@/host/transport'
import { nextTask } from '@/ui/run-work'
import { messageOf } from '@/ui/words'
import { lineSplices } from '@shared/changes/line-splices'
import type { Splice } from '@shared/document/splice'
import { type Ref, ref } from 'vue'
import type { Content, OpenFile } from './open-file'

const RETRY_MS = 3000
/** A change of a text this long can be slow to send, so that is not done in the task that draws it. */
const LONG_TEXT = 1_000_000

export interface DraftKeeper {
  readonly busy: Ref<boolean>
  /** Why the latest edits are held only in this window. */
  readonly failure: Ref<string | undefined>
  /** Without splices, the whole draft is sent again from its base. */
  keep(path: string, splices?: readonly Splice[]): void
  /** Resolves once the host holds every edit so far, and rejects if it cannot. */
  settled(): Promise<void>
  forget(): void
}

/** Sends edits to the host in order. Those made while a call is under way go together in the next. */
export function createDraftKeeper(
  fileAt: (path: string) => { draft: Content; base: OpenFile['base'] } | undefined,
): DraftKeeper {
  const waiting = new Map<string, Splice[] | 'restart'>()
  const busy = ref(false)
  const failure = ref<string>()
  let sending: Promise<void> = Promise.resolve()

  async function send(path: string, change: Splice[] | 'restart'): Promise<void> {
    const file = fileAt(path)
    if (!file) return
    const { text, encoding } = file.draft
    const splices = change === 'restart' ? lineSplices(file.base?.text ?? '', text) : change
    const restartFrom = change === 'restart' ? (file.base?.stamp ?? null) : undefined
    await host.call('draft.change', { path, restartFrom, splices, length: text.length, encoding })
  }

  async function drain(): Promise<void> {
    if ([...waiting.keys()].some((path) => (fileAt(path)?.draft.text.length ?? 0) > LONG_TEXT)) await nextTask()
    for (const [path, change] of waiting) {
      waiting.delete(path)
      try {
        await send(path, change)
      } catch (error) {
        waiting.set(path, 'restart')
        if (change !== 'restart') continue
        failure.value = messageOf(error)
        busy.value = false
        setTimeout(start, RETRY_MS)
        return
      }
    }
    failure.value = undefined
    busy.value = false
  }

  function start(): void {
    if (busy.value || waiting.size === 0) return
    busy.value = true
    sending = drain()
  }

  return {
    busy,
    failure,
    keep(path, splices) {
      const earlier = waiting.get(path) ?? []
      waiting.set(path, splices && earlier !== 'restart' ? [...earlier, ...splices] : 'restart')
      start()
    },
    async settled() {
      start()
      await sending
      if (failure.value) throw new Error(`Your latest edits are only in this window. ${failure.value}`)
    },
    forget() {
      waiting.clear()
      failure.value = undefined
    },
  }
}
