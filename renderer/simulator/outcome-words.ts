import { showPosition } from '@/targeting/trace-words'
import { formatShare } from '@/ui/words'
import { sharesOf } from '@/variations/shares'
import { serveMode } from '@shared/authoring/rules'
import type { Explanation } from '@shared/evaluate/answer'
import type { Rule } from '@shared/flags/flag'
import type { Outcome } from './outcome'

const FALLBACK = 'the app uses the fallback in its own code'

const decidingRule = ({ effective, decidedBy }: Explanation): Rule | undefined =>
  decidedBy === 'default'
    ? effective.defaultRule
    : decidedBy === undefined
      ? undefined
      : effective.targeting?.[decidedBy]

/** Like `Rule 3 · split`. */
export function causeOf(outcome: Outcome): string {
  if (outcome.kind !== 'answered')
    return {
      absent: 'No such flag',
      dropped: 'Flag is dropped',
      refused: 'File is refused',
      crashed: 'Relay crashes',
      unchecked: 'Not known',
    }[outcome.kind]
  const { stopped, decidedBy } = outcome.explanation
  if (stopped)
    return {
      'key-missing': 'No key',
      disabled: 'Flag is off',
      'before-experiment': 'Not started',
      'after-experiment': 'Ended',
    }[stopped]
  if (decidedBy === undefined) return 'Error'
  const mode = serveMode(decidingRule(outcome.explanation) ?? {})
  return `${decidedBy === 'default' ? 'Default rule' : `Rule ${decidedBy + 1}`}${mode === 'variation' ? '' : ` · ${mode}`}`
}

function whyAnswered(explanation: Explanation): string {
  const { stopped, decidedBy, effective, bucket, answer, at } = explanation
  if (stopped === 'key-missing')
    return `This flag needs a text in ${effective.bucketingKey || 'targetingKey'}. Without it ${FALLBACK}.`
  if (stopped === 'disabled') return `The flag is off, so ${FALLBACK}. That need not be false.`
  if (stopped)
    return `The experiment ${stopped === 'before-experiment' ? 'has not started' : 'is over'} on this date, so ${FALLBACK}.`
  const rule = decidingRule(explanation)
  if (!rule) return `The relay gives an error for this user, so ${FALLBACK}.`
  const reached =
    typeof decidedBy === 'number'
      ? `This user matches ${rule.name ? `“${rule.name}”` : `rule ${decidedBy + 1}`}.`
      : effective.targeting?.length
        ? 'No rule matches this user, so the default rule applies.'
        : 'The flag has no rules, so the default applies.'
  if (answer.errorCode) return `${reached} The relay cannot use what it serves, so ${FALLBACK}.`
  if (!bucket) return reached
  const lands = `${reached} They land at ${showPosition(bucket.position)}`
  const shares = sharesOf(rule, at)
  if (rule.progressiveRollout) return `${lands}, and the ramp is at ${formatShare(shares[0]?.share ?? 0)} on this date.`
  return `${lands}, within the ${formatShare(shares.find(({ variation }) => variation === answer.variant)?.share ?? 0)} that get ${answer.variant}.`
}

/** Why the user gets what they get, in sentences. */
export function storyOf(outcome: Outcome, pathInView: string): string {
  switch (outcome.kind) {
    case 'absent':
      return `The relay has no such flag, so ${FALLBACK}.`
    case 'dropped':
      return `The relay drops this flag because of an error in it, so ${FALLBACK}.`
    case 'refused':
      return `The relay refuses all of ${outcome.path}. One that is running keeps the flags that it had, and a new one does not start.`
    case 'crashed':
      return `Loading ${outcome.path} crashes the relay, so it answers nobody.`
    case 'unchecked':
      return `${outcome.path} is past Flagwright’s limits, so there is no telling what the relay answers.`
    case 'answered':
      return [
        outcome.path === pathInView ? '' : `The flag of the same key in ${outcome.path} wins over this one.`,
        whyAnswered(outcome.explanation),
        outcome.varies ? 'The relay keeps this flag on some loads and drops it on others.' : '',
        ...outcome.explanation.doubts,
      ]
        .filter(Boolean)
        .join(' ')
  }
}
