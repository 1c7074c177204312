import type { Work } from '@shared/work'
import { ref } from 'vue'
import { showDialog } from './dialogs'
import { runWork } from './run-work'
import WorkDialog from './WorkDialog.vue'

/** Work that ends sooner shows nothing. */
const PATIENCE_MS = 400

/** Does work that the user waits for, behind a dialog that can cancel it. Undefined if it is cancelled. */
export async function withProgress<Result>(title: string, work: Work<Result>): Promise<Result | undefined> {
  const [stop, progress, start] = [new AbortController(), ref<number>(), performance.now()]
  let dialog: Promise<unknown> | undefined
  let result: Result | undefined
  try {
    await runWork(work, {
      signal: stop.signal,
      onProgress(share) {
        progress.value = share
        if (performance.now() - start > PATIENCE_MS)
          dialog ??= showDialog(WorkDialog, { title, progress }).then(() => stop.abort())
      },
      onDone: (done) => (result = done),
    })
    return result
  } finally {
    progress.value = undefined
  }
}
