import { roundWeight, totalWeight } from '../authoring/weights'
import { splitFlips, type Weights } from '../evaluate/split'
import type { Fix } from '../flags/finding'
import { fix, remove, set, type Note } from './note'
import { isInStep, lastWriting, type LiveRule, type Part } from './timeline'
import { listed, percent, quoted } from './wording'

/** Three thirds typed as 33.33 are the shares that they seem. */
const UNNOTICED_SHARE = 0.05

/** Gives the names of the flag's variations, for as long as the split lasts. */
type Variations = () => readonly string[]

/** The same shares out of `total`, in the finest steps at which nobody flips. Eighths add up exactly in any order. */
function scaled(weights: Weights, total: number): Weights {
  const factor = total / totalWeight(weights)
  const largest = [...weights].reduce((a, b) => (b[1] > a[1] ? b : a))[0]
  const inSteps = (step: number): Weights => {
    const result = new Map(
      [...weights].map(([name, weight]) => [name, roundWeight(Math.round((weight * factor) / step) * step)]),
    )
    return result.set(largest, roundWeight(result.get(largest)! + total - totalWeight(result)))
  }
  const fine = inSteps(0.01)
  return splitFlips(fine) ? inSteps(0.125) : fine
}

function reweigh(label: string, { path }: Part, before: Weights, after: Weights): Fix[] {
  const changed = [...after].filter(([name, weight]) => before.get(name) !== weight)
  const edits = changed.map(([name, weight]) => set([...path, 'percentage', name], weight))
  return splitFlips(after) ? [] : [fix(label, ...edits)]
}

function totalFixes(variations: Variations, part: Part, weights: Weights, inherited: readonly string[]): Fix[] {
  const total = totalWeight(weights)
  const real = reweigh('Write the real shares', part, weights, scaled(weights, 100))
  const alone = new Map([...weights, ...inherited.map((name) => [name, 0] as const)])
  if (inherited.length > 0 && totalWeight(alone) === 100) {
    return [...reweigh(`Set ${listed(inherited.map(quoted))} to 0`, part, weights, alone), ...real]
  }
  const spare = variations().filter((name) => !weights.get(name))
  const [heir, ...rivals] = inherited.length > 0 ? inherited : spare
  if (heir === undefined || rivals.length > 0) return real
  const rest = roundWeight(100 - total + (weights.get(heir) ?? 0))
  const label = `Give the other ${percent(rest)} to ${quoted(heir)}`
  return rest < 0 ? real : [...reweigh(label, part, weights, new Map(weights).set(heir, rest)), ...real]
}

function totalNote(variations: Variations, part: Part, weights: Weights, total: number): Note | undefined {
  const served = [...weights].filter(([, weight]) => weight > 0)
  if (served.every(([, weight]) => Math.abs((weight * 100) / total - weight) < UNNOTICED_SHARE)) return undefined
  const inherited = served.map(([name]) => name).filter((name) => !part.rule.percentage!.has(name))
  const shares = served.map(([name, weight]) => `${quoted(name)} gets ${percent((weight * 100) / total)}`)
  const kept = inherited.length > 0 ? ` The step keeps the earlier weight of ${listed(inherited.map(quoted))}.` : ''
  return {
    code: 'split-total',
    path: [...part.path, 'percentage'],
    headline: served.length === 1 ? 'This split gives everyone the same.' : 'The real shares are not those typed.',
    cause: `The weights add up to ${total}, not 100, so ${listed(shares)}.${kept}`,
    fixes: () => totalFixes(variations, part, weights, inherited),
  }
}

/** For a rule whose split decides. */
export function checkSplit(live: LiveRule, variations: Variations): Note | undefined {
  const weights = live.rule.percentage!
  let total = 0
  for (const [name, weight] of weights) {
    total += weight
    if (weight >= 0) continue
    const part = lastWriting(live, (rule) => rule.percentage?.get(name))
    const path = [...part.path, 'percentage', name]
    const why = isInStep(part) ? 'removes a variation only from a rule that is already there' : 'works only in a step'
    const hasOthers = [...weights.values()].some((other) => other > 0)
    return {
      code: 'negative-weight',
      path,
      headline: 'This split does not give the shares typed.',
      cause: `${quoted(name)} has a negative weight, which ${why}.`,
      fixes: () => (hasOthers ? [fix(`Take ${quoted(name)} out of the split`, remove(path))] : []),
    }
  }
  if (total === 0 || !Number.isFinite(total) || (total === 100 && weights.size < 3)) return undefined
  const part = lastWriting(live, (rule) => rule.percentage)
  if (!splitFlips(weights)) return totalNote(variations, part, weights, total < 0.001 ? total : roundWeight(total))
  return {
    code: 'split-flips',
    path: [...part.path, 'percentage'],
    headline: 'Users flip between variations from one request to the next.',
    cause: 'The relay adds these weights in a random order, and their decimals do not always give the same total.',
    fixes: () =>
      reweigh('Round the weights so that nobody flips', part, weights, scaled(weights, totalWeight(weights))),
  }
}
