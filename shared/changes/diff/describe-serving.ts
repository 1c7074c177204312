import { serveMode } from '../../authoring/rules'
import { splitBuckets, splitLayout, type Weights } from '../../evaluate/split'
import type { RampPoint, Rule } from '../../flags/flag'
import { plainly } from './describe-query'
import { counted, listed, type Phrase, type Sentence } from './phrase'

const MOST_LISTED_SHARES = 6

const percent = (share: number): string => `${Number(share.toFixed(3))}%`
const named = (variation: string | undefined): Phrase => (variation ? { variation } : 'no variation')
export const dated = (date: { readonly ms: number } | undefined): Phrase => (date ? { date: date.ms } : 'no date')

const sharesOf = (weights: Weights): Map<string, number> =>
  new Map(splitBuckets(weights).map(({ variation, from, to }) => [variation, to - from]))

function sharesWords(shares: Weights): Sentence {
  if (shares.size > MOST_LISTED_SHARES) return ['a split of ', { strong: counted(shares.size, 'variation') }]
  return listed(
    [...shares].map(([variation, share]) => [{ variation }, ' to ', { strong: share < 0 ? 'nobody' : percent(share) }]),
  )
}

function pointWords(point: RampPoint | undefined, fallback: number): Sentence {
  return [{ strong: percent(point?.percentage || fallback) }, ' on ', dated(point?.date)]
}

/** Follows “gives”. In a step, weights are laid over the rule's own, so they are shown as written. */
export function servingWords(rule: Rule, isUpdate = false): Sentence {
  const mode = serveMode(rule)
  if (mode === 'variation') return [named(rule.variation)]
  if (mode === 'split') return sharesWords(isUpdate ? rule.percentage! : sharesOf(rule.percentage!))
  const { initial, end } = rule.progressiveRollout!
  if (isUpdate && !(initial?.date && end?.date)) return ['a changed ramp']
  const [from, to] = [pointWords(initial, 0), pointWords(end, 100)]
  return [
    named(end?.variation),
    ' in a ramp from ',
    ...from,
    ' to ',
    ...to,
    ', and the rest ',
    named(initial?.variation),
  ]
}

function weightsOf(rule: Rule): Weights | undefined {
  const mode = serveMode(rule)
  if (mode === 'ramp') return undefined
  return mode === 'split' ? rule.percentage : rule.variation ? new Map([[rule.variation, 100]]) : undefined
}

/** Whether those who have a variation that grows all keep it, which depends on where its buckets lie. */
function keepingWords(old: Weights, now: Weights): Sentence {
  const [before, after] = [splitLayout(old), splitLayout(now)]
  const [oldShares, shares] = [sharesOf(old), sharesOf(now)]
  const held = before.buckets.filter(({ from, to }) => to > from)
  if (held.length < 2) return []
  if (before.size !== after.size && after.buckets.filter(({ from, to }) => to > from).length > 1) {
    return [' The weights have a new total, so everyone is dealt again.']
  }
  const growing = held.filter(({ variation }) => (shares.get(variation) ?? 0) >= oldShares.get(variation)!)
  const buckets = new Map(after.buckets.map((bucket) => [bucket.variation, bucket]))
  const losing = growing.filter(({ variation, from, to }) => {
    const bucket = buckets.get(variation)!
    return shares.get(variation) !== 100 && (bucket.from > from || bucket.to < to)
  })
  const names = (some: typeof held): Sentence =>
    listed(
      some.slice(0, MOST_LISTED_SHARES).map(({ variation }) => [{ variation }]),
      'or',
    )
  if (losing.length > 0) return [' Some who have ', ...names(losing), ' lose it, although its share is no smaller.']
  return growing.length > 0 ? [' Everyone who has ', ...names(growing), ' keeps it.'] : []
}

/** The detail of a change to what a rule gives. */
export function servedBefore(old: Rule, now: Rule): Sentence {
  const [before, after] = [weightsOf(old), weightsOf(now)]
  const keeping = before && after ? keepingWords(before, after) : []
  const areSplits = before && after && serveMode(old) === 'split' && serveMode(now) === 'split'
  const isAlike = areSplits && before.size === after.size && [...after.keys()].every((name) => before.has(name))
  if (!isAlike || before.size > MOST_LISTED_SHARES) return ['Was ', ...plainly(servingWords(old)), '.', ...keeping]
  return ['Was ', ...listed([...sharesOf(before).values()].map((share) => [percent(share)])), '.', ...keeping]
}
