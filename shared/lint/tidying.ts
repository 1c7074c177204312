import { expiryOf } from '../authoring/metadata'
import { allRules, fieldEdits, serveMode } from '../authoring/rules'
import { usedVariations } from '../authoring/variations'
import { planRamp, rampShareAt, type RampPlan } from '../evaluate/ramp'
import type { Fix } from '../flags/finding'
import type { Flag, Rule } from '../flags/flag'
import { fix, remove, type Note } from './note'
import { canAnswer, lastRules, lastWriting, type LiveRule, type Timeline } from './timeline'
import { percent, quoted } from './wording'

function finishedRamp(live: LiveRule, { end }: RampPlan, since: number): Note {
  const ramp = live.rule.progressiveRollout!
  const share = rampShareAt(ramp, Infinity)!
  const { path } = lastWriting(live, (rule) => rule.progressiveRollout)
  const fixes = (): Fix[] => {
    const edits = fieldEdits(path, { variation: end, percentage: undefined, progressiveRollout: undefined })
    return share === 100 && live.parts.length === 1 ? [fix(`Serve ${quoted(end)} without a ramp`, ...edits)] : []
  }
  return {
    code: 'finished-ramp',
    path: [...path, 'progressiveRollout'],
    headline: 'This ramp has finished.',
    cause: `It now gives ${quoted(end)} to ${percent(share)} of the users who reach this rule.`,
    from: Math.max(since, ramp.end!.date!.ms),
    fixes,
  }
}

function unusedVariations(flag: Flag): Note[] {
  const { variations, scheduledRollout: steps = [] } = flag
  if (!variations) return []
  // The other half of a switch is there to be switched to.
  if (variations.size === 2 && typeof variations.values().next().value === 'boolean') return []
  const used = usedVariations(flag)
  return [...variations.keys()]
    .filter((name) => !used.has(name))
    .map((name) => ({
      code: 'unused-variation',
      path: ['variations', name],
      headline: 'Nobody gets this variation.',
      cause: `No rule or step serves ${quoted(name)}.`,
      fixes: () =>
        steps.some((step) => step.variations?.has(name))
          ? []
          : [fix(`Remove ${quoted(name)}`, remove(['variations', name]))],
    }))
}

function needlessBucketingKey(flag: Flag, bucketingKey: string): Note[] {
  const path = ['bucketingKey']
  const note = { code: 'idle-bucketing-key', path, fixes: () => [fix('Remove the setting', remove(path))] } as const
  if (bucketingKey === '') {
    const cause = 'The attribute to split by is empty, so the relay uses the targeting key.'
    return [{ ...note, headline: 'This setting does nothing.', cause }]
  }
  if (bucketingKey === 'targetingKey') {
    const cause =
      'On its /v1 routes the relay looks for “targetingKey” among the attributes, and answers TARGETING_KEY_MISSING. ' +
      'Without this setting it splits by the targeting key on every route, and users keep their buckets.'
    return [{ ...note, code: 'bucketing-by-targeting-key', headline: 'Some apps get their fallback.', cause }]
  }
  if (allRules(flag).some(({ rule }) => isSplit(rule))) return []
  const cause = `The relay demands ${quoted(bucketingKey)} to split users by, although this flag has no split or ramp.`
  return [{ ...note, headline: 'Users who lack an attribute get their app’s fallback.', cause }]
}

const isSplit = (rule: Rule | undefined): boolean => !!rule && serveMode(rule) !== 'variation'

function idleSplit({ targeting = [], defaultRule, scheduledRollout, bucketingKey }: Flag): Note | undefined {
  const index = targeting.findIndex(isSplit)
  if (index < 0 || isSplit(defaultRule) || scheduledRollout || bucketingKey !== undefined) return undefined
  if (targeting.some((rule) => !rule.disable && isSplit(rule))) return undefined
  const cause = 'This rule is switched off, but its split or ramp still makes the relay demand a targeting key.'
  return {
    code: 'idle-split',
    path: ['targeting', index],
    headline: 'Users without a key get their app’s fallback.',
    cause,
  }
}

/** Points out what has no job. */
export function checkLeftovers(flag: Flag, notes: Note[]): void {
  for (const note of unusedVariations(flag)) notes.push(note)
  const split = idleSplit(flag)
  if (split) notes.push(split)
  if (flag.bucketingKey !== undefined) notes.push(...needlessBucketingKey(flag, flag.bucketingKey))
}

/** Hints at what will have done its job at some time. */
export function checkEndings(timeline: Timeline, notes: Note[]): void {
  const { flag, periods } = timeline
  const last = periods.at(-1)!
  for (const live of lastRules(timeline)) {
    const plan = canAnswer(live) && live.rule.progressiveRollout && planRamp(live.rule.progressiveRollout)
    if (plan) notes.push(finishedRamp(live, plan, last.from))
  }
  const { start, end } = last.experimentation ?? {}
  if (end && !(start && start.ms > end.ms)) {
    const cause = 'Since its end, every app uses the fallback in its own code.'
    const from = Math.max(last.from, end.ms + 1)
    notes.push({
      code: 'ended-experiment',
      path: ['experimentation'],
      headline: 'This experiment is over.',
      cause,
      from,
    })
  }
  const from = flag.metadata?.has('expires') ? expiryOf(flag) : undefined
  if (from !== undefined) {
    const cause = 'It is past its expiry date. The relay goes on serving it until you delete it.'
    const path = ['metadata', 'expires']
    notes.push({ code: 'expired-flag', path, headline: 'This flag is due to be removed.', cause, from })
  }
}
