import { listOf } from '@/ui/words'
import type { PublishReport, PublishStepId } from '@shared/contract/publish'

export const STEP_TITLES: Record<PublishStepId, string> = {
  update: 'Get your team’s changes',
  save: 'Save',
  commit: 'Commit',
  push: 'Push',
  refresh: 'Refresh relay',
  confirm: 'Confirm live',
}

const OUTCOMES: Record<Exclude<PublishReport['outcome'], 'running'>, string> = {
  failed: 'Not published',
  'needs-review': 'Not published: review your team’s changes',
  saved: 'Saved, not confirmed live',
  committed: 'Recorded here, not shared',
  waiting: 'Recorded, to share when you are online',
  proposed: 'Proposed, not live',
  shared: 'Shared, not confirmed live',
  live: 'Live',
}

/** `unasked` are the environments with no relay, of which the report's “live” says nothing. */
export function outcomeWords({ outcome, steps }: PublishReport, unasked: readonly string[]): string {
  if (outcome === 'live' && unasked.length > 0) return `Live, but not confirmed in ${listOf(unasked)}`
  const stopped = outcome === 'saved' && steps.some(({ id, status }) => id === 'commit' && status === 'failed')
  if (outcome !== 'running') return stopped ? 'Saved, not shared' : OUTCOMES[outcome]
  const finished = steps.filter(({ status }) => status !== 'waiting' && status !== 'running').length
  return `Step ${Math.min(finished + 1, steps.length)} of ${steps.length} · not live yet`
}
