import { nextTask } from '@/ui/run-work'

const waiting: (() => void)[] = []
let holds = 0
let catchingUp = false

/** Passes on an event or a reply from the host: at once, unless that would put it ahead of one that is held. */
export function deliver(passOn: () => void): void {
  if (holds > 0 || waiting.length > 0) waiting.push(passOn)
  else passOn()
}

/** One a task, as they came, so that whatever awaits a reply has acted on it before the next arrives. */
async function catchUp(): Promise<void> {
  if (catchingUp) return
  catchingUp = true
  while (holds === 0 && waiting.length > 0) {
    await nextTask()
    if (holds === 0) waiting.shift()!()
  }
  catchingUp = false
}

/** Nothing from the host reaches the page during `work`, which therefore must not await a call. */
export async function holdingHost<Result>(work: () => Promise<Result>): Promise<Result> {
  holds++
  try {
    return await work()
  } finally {
    holds--
    void catchUp()
  }
}
