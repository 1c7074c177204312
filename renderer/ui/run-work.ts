import type { Work } from '@shared/work'
import { computed, type ComputedRef, type Ref, ref, shallowRef, watch } from 'vue'
import { tellError } from './toasts'

const TURN_MS = 30

interface Watching<Result> {
  readonly signal?: AbortSignal
  /** Called only if the work takes more than one turn. */
  readonly onProgress?: (progress: number) => void
  readonly onDone?: (result: Result) => void
}

/** Unlike a timer, a message is neither delayed nor held back in a hidden window. */
export const nextTask = (): Promise<unknown> =>
  new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel()
    port1.onmessage = () => resolve(port1.close())
    port2.postMessage(null)
  })

/** Does work on the page's thread, in turns between which it can draw. The first turn is taken at once. False if aborted. */
export async function runWork<Result>(work: Work<Result>, watching: Watching<Result>): Promise<boolean> {
  let step: IteratorResult<number, Result> | undefined
  for (let turn = 0; !watching.signal?.aborted; turn++) {
    const until = performance.now() + TURN_MS
    // Showing the result of long work is work too, and so has a turn of its own.
    const mayEnd = turn === 0 || step?.done
    if (!step?.done) step = work.next()
    while (!step.done && performance.now() < until) step = work.next()
    if (step.done && mayEnd) {
      watching.onDone?.(step.value)
      return true
    }
    if (!step.done) watching.onProgress?.(step.value)
    await nextTask()
  }
  return false
}

interface Worked<Result> {
  /** Undefined while the work is under way, so that a result is never shown for other inputs than its own. */
  readonly result: ComputedRef<Result | undefined>
  readonly progress: Ref<number | undefined>
}

/** Like `computed`, for a result that may be slow. Only what `workOf` itself reads is followed, not what its work does. */
export function useWork<Result>(workOf: () => Work<Result> | undefined): Worked<Result> {
  const work = computed(workOf)
  const done = shallowRef<{ work: Work<Result>; result: Result }>()
  const progress = ref<number>()
  watch(
    work,
    (current, _before, onCleanup) => {
      progress.value = undefined
      if (!current) return
      const running = new AbortController()
      onCleanup(() => running.abort())
      runWork(current, {
        signal: running.signal,
        onProgress: (share) => (progress.value = share),
        onDone: (result) => (done.value = { work: current, result }),
      })
        .catch(tellError)
        .finally(() => running.signal.aborted || (progress.value = undefined))
    },
    { immediate: true },
  )
  return { result: computed(() => (done.value?.work === work.value ? done.value?.result : undefined)), progress }
}
