import type { Weights } from '../evaluate/split'
import { stepOrder, Stepper } from '../evaluate/steps'
import type { Edit } from '../flags/edit'
import type { Flag, Path, Rule, Value } from '../flags/flag'
import { stringifyValue } from '../flags/json'
import { compareCodePoints } from '../query/code-points'
import { allRules, fieldEdits, type PlacedRule } from './rules'

export type VariationType = 'boolean' | 'text' | 'number' | 'object' | 'list'

export function typeOfValue(value: Value | undefined): VariationType | undefined {
  if (value === null || value === undefined) return undefined
  if (typeof value === 'object') return Array.isArray(value) ? 'list' : 'object'
  return typeof value === 'string' ? 'text' : typeof value === 'boolean' ? 'boolean' : 'number'
}

/** The nearest value of another type. `position` keeps made-up values apart. */
export function convertValue(value: Value, to: VariationType, position: number): Value {
  if (typeOfValue(value) === to) return value
  const text = typeof value === 'string' ? value : stringifyValue(value)
  switch (to) {
    case 'text':
      return value === null ? '' : text
    case 'boolean':
      return !/^(false|no|off|0|null|)$/i.test(text)
    case 'number':
      return typeof value === 'boolean'
        ? Number(value)
        : text.trim() && Number.isFinite(Number(text))
          ? Number(text)
          : position
    case 'list':
      return value === null ? [] : [value]
    case 'object':
      return value === null ? {} : { value }
  }
}

export interface VariationUse extends PlacedRule {
  readonly as: 'variation' | 'weight' | 'initial' | 'end'
}

/** A flag never changes, and may be asked about each of thousands of variations. */
function oncePerFlag<Result extends object>(compute: (flag: Flag) => Result): (flag: Flag) => Result {
  const known = new WeakMap<Flag, Result>()
  return (flag) => known.get(flag) ?? known.set(flag, compute(flag)).get(flag)!
}

const usesByName = oncePerFlag((flag) => {
  const uses = new Map<string, VariationUse[]>()
  for (const placed of allRules(flag)) {
    const add = (name: string | undefined, as: VariationUse['as']): void => {
      if (name !== undefined && !uses.get(name)?.push({ ...placed, as })) uses.set(name, [{ ...placed, as }])
    }
    const { variation, percentage, progressiveRollout: ramp } = placed.rule
    add(variation, 'variation')
    for (const name of percentage?.keys() ?? []) add(name, 'weight')
    add(ramp?.initial?.variation, 'initial')
    add(ramp?.end?.variation, 'end')
  }
  return uses
})

export const usesOfVariation = (flag: Flag, name: string): VariationUse[] => [...(usesByName(flag).get(name) ?? [])]

/** The variations that some rule or step names. */
export function usedVariations(flag: Flag): Set<string | undefined> {
  const used = new Set<string | undefined>()
  const add = ({ variation, percentage, progressiveRollout: ramp }: Rule): void => {
    used.add(variation).add(ramp?.initial?.variation).add(ramp?.end?.variation)
    for (const name of percentage?.keys() ?? []) used.add(name)
  }
  for (const { targeting, defaultRule } of [flag, ...(flag.scheduledRollout ?? [])]) {
    targeting?.forEach(add)
    if (defaultRule) add(defaultRule)
  }
  return used
}

/** The flag's own entry for a variation, and those of the steps that give it a new value. */
function definitionsOf(flag: Flag, name: string): Path[] {
  const inSteps = (flag.scheduledRollout ?? []).flatMap((step, index) =>
    step.variations?.has(name) ? [['scheduledRollout', index, 'variations', name]] : [],
  )
  return [['variations', name], ...inSteps]
}

function pointAt({ path, as }: VariationUse, name: string): Edit {
  return {
    kind: 'set',
    path: as === 'variation' ? [...path, 'variation'] : [...path, 'progressiveRollout', as, 'variation'],
    value: name,
  }
}

export function renameVariationEdits(flag: Flag, from: string, to: string): Edit[] {
  return [
    ...definitionsOf(flag, from).map((path): Edit => ({ kind: 'rename', path, to })),
    ...usesOfVariation(flag, from).map((use): Edit =>
      use.as === 'weight' ? { kind: 'rename', path: [...use.path, 'percentage', from], to } : pointAt(use, to),
    ),
  ]
}

/** For each rule in a step, the weights of the rule that it changes once all the steps of that date are in. */
const steppedWeights = oncePerFlag((flag) => {
  const weights = new Map<Rule, Weights | undefined>()
  const steps = stepOrder(flag).map((index) => flag.scheduledRollout![index]!)
  const stepper = new Stepper(flag)
  let settled = 0
  steps.forEach((step, at) => {
    stepper.apply(step)
    if (steps[at + 1]?.date!.ms === step.date!.ms) return
    const merged = stepper.flag
    for (const { targeting = [], defaultRule } of steps.slice(settled, (settled = at + 1))) {
      if (defaultRule) weights.set(defaultRule, merged.defaultRule?.percentage)
      for (const rule of targeting) {
        if (rule.name) weights.set(rule, merged.targeting![stepper.indexesOf(rule.name)[0]!]!.percentage)
      }
    }
  })
  return weights
})

/** The weights in force for a rule just after the step that holds it, or the rule's own outside a step. */
const weightsAfter = (flag: Flag, { rule, step }: PlacedRule): Weights =>
  (step === undefined ? undefined : steppedWeights(flag).get(rule)) ?? rule.percentage ?? new Map()

/** Removes a variation, and gives whoever had it the `heir`. Every split keeps its total. */
export function removeVariationEdits(flag: Flag, name: string, heir: string): Edit[] {
  const weightEdits = allRules(flag).flatMap((placed): Edit[] => {
    const own = placed.rule.percentage
    if (!own?.has(name) && !own?.has(heir)) return []
    const weights = weightsAfter(flag, placed)
    const at = [...placed.path, 'percentage']
    const sum = Number(((weights.get(name) ?? 0) + (weights.get(heir) ?? 0)).toFixed(6))
    const inherited: Edit = {
      kind: 'set',
      path: [...at, heir],
      value: weights.has(name) || weights.has(heir) ? sum : -1,
    }
    return [inherited, { kind: 'remove', path: [...at, name] }]
  })
  return [
    ...weightEdits,
    ...usesOfVariation(flag, name)
      .filter(({ as }) => as !== 'weight')
      .map((use) => pointAt(use, heir)),
    ...definitionsOf(flag, name).map((path): Edit => ({ kind: 'remove', path })),
  ]
}

/** For each variation, the nearest names below and above it that share a split with it, now or later. */
const neighboursOf = oncePerFlag((flag) => {
  const [below, above] = [new Map<string, string>(), new Map<string, string>()]
  for (const weights of new Set(allRules(flag).map((placed) => weightsAfter(flag, placed)))) {
    const names = [...weights.keys()].filter((name) => weights.get(name)! > 0).sort(compareCodePoints)
    names.slice(1).forEach((high, at) => {
      const low = names[at]!
      if (compareCodePoints(low, below.get(high) ?? low) >= 0) below.set(high, low)
      if (compareCodePoints(high, above.get(low) ?? high) <= 0) above.set(low, high)
    })
  }
  return { below, above }
})

/** Buckets are laid out by name, so a new name can move a variation past another in some split, now or later. */
export function renameMovesUsers(flag: Flag, from: string, to: string): boolean {
  const { below, above } = neighboursOf(flag)
  return compareCodePoints(to, below.get(from) ?? to) < 0 || compareCodePoints(to, above.get(from) ?? to) > 0
}

/** Gives every variation, in steps too, the nearest value of another type. */
export function retypeEdits(flag: Flag, to: VariationType): Edit[] {
  const parts: [Path, Flag][] = [
    [[], flag],
    ...(flag.scheduledRollout ?? []).map((step, index): [Path, Flag] => [['scheduledRollout', index], step]),
  ]
  return parts.flatMap(([path, part]) =>
    [...(part.variations ?? [])].flatMap(([name, value], position) =>
      fieldEdits([...path, 'variations'], { [name]: convertValue(value, to, position) }),
    ),
  )
}

/** Whether anyone's answer depends on the hash of the flag's key and the user's. */
export const usesBuckets = (flag: Flag): boolean =>
  allRules(flag).some(
    (placed) =>
      placed.rule.progressiveRollout ||
      [...weightsAfter(flag, placed).values()].filter((weight) => weight > 0).length > 1,
  )
