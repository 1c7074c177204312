import type { Context, Explanation } from '@shared/evaluate/answer'
import { explainFlag } from '@shared/evaluate/explain'
import { stringifyValue } from '@shared/flags/json'
import { type Serving, servingOf, type Version } from '@shared/testing/serving'

export type Outcome =
  /** `varies` means that the relay serves the flag after some loads and not after others. */
  | { readonly kind: 'answered'; readonly path: string; readonly explanation: Explanation; readonly varies: boolean }
  | Exclude<Serving, { kind: 'served' }>

/** What a relay that loads these files, in this order, does when asked for a flag. */
export function outcomeOf(versions: readonly Version[], key: string, context: Context, at: number): Outcome {
  const serving = servingOf(versions, key)
  if (serving.kind !== 'served') return serving
  const { flag, fate } = serving.entry
  return {
    kind: 'answered',
    path: serving.path,
    explanation: explainFlag(key, flag, context, at),
    varies: fate === 'varies',
  }
}

export const isUnknown = ({ kind }: Outcome): boolean => ['refused', 'crashed', 'unchecked'].includes(kind)

/** With the value as JSON. Undefined where the app uses its own fallback. */
export function served(outcome: Outcome): { variant: string; value: string } | undefined {
  const answer = outcome.kind === 'answered' ? outcome.explanation.answer : undefined
  return answer && answer.reason !== 'DISABLED' && answer.reason !== 'ERROR'
    ? { variant: answer.variant, value: stringifyValue(answer.value) }
    : undefined
}

export const isUncertain = (outcome: Outcome): boolean =>
  outcome.kind === 'answered' && (outcome.varies || outcome.explanation.answer.uncertain === true)
