import { stepOrder, Stepper, type StepEffect } from '../evaluate/steps'
import type { Flag, Path, Rule } from '../flags/flag'

/** A rule, or a step's change to it, as the file has it. */
export interface Part {
  readonly path: Path
  readonly rule: Rule
}

/** A rule as it stands from one change to the next, and the parts that made it so, oldest first. */
export interface LiveRule {
  readonly rule: Rule
  readonly parts: readonly Part[]
  /** `DEFAULT_RULE` or its place, which stays, because steps only add rules at the end. */
  readonly index: number
  readonly from: number
  until: number
  /** As it stood before the step that made it so. */
  readonly earlier?: LiveRule | undefined
}

export const DEFAULT_RULE = Number.MAX_SAFE_INTEGER

/** The time between two steps. Of steps with one date, all but the last give a period that takes no time. */
export interface Period {
  readonly from: number
  readonly until: number
  readonly experimentation: Flag['experimentation']
  /** The step that starts it. */
  readonly step?: StepEffect & { readonly index: number }
  /** The rules that are new or changed in it, in order. Listing the others too would cost steps times rules. */
  readonly changed: readonly LiveRule[]
}

export interface Timeline {
  /** As written. */
  readonly flag: Flag
  /** One for the flag as written, and one for each step that has a date. */
  readonly periods: readonly Period[]
  /** Both are as the last step leaves them. */
  readonly targeting: readonly LiveRule[]
  readonly defaultRule: LiveRule | undefined
}

export const isInStep = ({ path }: Part): boolean => path[0] === 'scheduledRollout'
export const takesTime = ({ from, until }: Period | LiveRule): boolean => from < until

/** The part that has the last word on whatever `writes` looks for. */
export const lastWriting = ({ parts }: LiveRule, writes: (rule: Rule) => unknown): Part =>
  parts.findLast(({ rule }) => writes(rule) !== undefined) ?? parts.at(-1)!

/** The default rule cannot be switched off. */
export const canAnswer = ({ rule, index }: LiveRule): boolean => index === DEFAULT_RULE || !rule.disable

export const lastRules = ({ targeting, defaultRule }: Timeline): readonly LiveRule[] =>
  defaultRule ? [...targeting, defaultRule] : targeting

const fieldSets = new WeakMap<Rule, string>()

/** Alike for two changes that write the same fields, and remove the same weights. */
function fieldsOf(rule: Rule): string {
  let fields = fieldSets.get(rule)
  if (fields === undefined) {
    const { percentage = [], progressiveRollout: ramp } = rule
    const names = [rule, ramp, ramp?.initial, ramp?.end].map((part) => part && Object.keys(part))
    fieldSets.set(rule, (fields = JSON.stringify([names, [...percentage].map(([name, weight]) => [name, weight < 0])])))
  }
  return fields
}

/** A change that the new one wholly overwrites has no more say, and is left out. */
function withPart(parts: readonly Part[], part: Part): Part[] {
  return [...parts.filter(({ rule }, at) => at === 0 || fieldsOf(rule) !== fieldsOf(part.rule)), part]
}

const written = (rule: Rule, index: number, path: Path): LiveRule => ({
  rule,
  parts: [{ path, rule }],
  index,
  from: -Infinity,
  until: Infinity,
})

export function timelineOf(flag: Flag): Timeline {
  const steps = flag.scheduledRollout ?? []
  const order = steps.length > 0 ? stepOrder(flag) : []
  const dateOf = (position: number): number => (position < order.length ? steps[order[position]!]!.date!.ms : Infinity)
  const targeting = (flag.targeting ?? []).map((rule, index) => written(rule, index, ['targeting', index]))
  let defaultRule = flag.defaultRule && written(flag.defaultRule, DEFAULT_RULE, ['defaultRule'])
  const first = defaultRule ? [...targeting, defaultRule] : [...targeting]
  const periods: Period[] = [
    { from: -Infinity, until: dateOf(0), experimentation: flag.experimentation, changed: first },
  ]
  const stepper = new Stepper(flag)

  order.forEach((index, position) => {
    const [step, from] = [steps[index]!, dateOf(position)]
    const effect = stepper.apply(step)
    const changed: LiveRule[] = []
    function change(earlier: LiveRule | undefined, place: number, rule: Rule, update: Rule, ...path: Path): LiveRule {
      if (earlier) earlier.until = from
      const parts = withPart(earlier?.parts ?? [], { path: ['scheduledRollout', index, ...path], rule: update })
      changed.push({ rule, parts, index: place, from, until: Infinity, earlier })
      return changed.at(-1)!
    }
    const updates = step.targeting ?? []
    const lastNamed = new Map(updates.map(({ name }, at) => [name, at]))
    const positions = new Map(updates.map((update, at) => [update, at]))
    effect.after.targeting!.forEach((rule, nth) => {
      const place = effect.indexes[nth]!
      const at = (targeting[place] ? lastNamed.get(rule.name ?? '') : positions.get(rule))!
      targeting[place] = change(targeting[place], place, rule, updates[at]!, 'targeting', at)
    })
    if (step.defaultRule) {
      defaultRule = change(defaultRule, DEFAULT_RULE, effect.after.defaultRule!, step.defaultRule, 'defaultRule')
    }
    const { experimentation } = effect.after
    periods.push({ from, until: dateOf(position + 1), experimentation, step: { ...effect, index }, changed })
  })
  return { flag, periods, targeting, defaultRule }
}
