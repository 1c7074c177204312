import { QUERY_SOURCE, type Flag, type Ramp, type RampPoint, type Rule, type Step, type Value } from '../flags/flag'

/** Lays the fields that `update` has over `base`. */
function overlay<T extends object>(base: T | undefined, update: { [Field in keyof T]?: T[Field] | undefined }): T {
  const present = Object.entries(update).filter(([, value]) => value !== undefined)
  return { ...base, ...Object.fromEntries(present) } as T
}

function mergeWeights(base: Rule['percentage'], update: ReadonlyMap<string, number>): Map<string, number> {
  const weights = new Map(base)
  for (const [variation, weight] of update) {
    if (weight < 0) weights.delete(variation)
    else weights.set(variation, weight)
  }
  return weights
}

function mergeRamp(base: Ramp = { initial: {}, end: {} }, { initial, end }: Ramp): Ramp {
  const merge = (point?: RampPoint, update?: RampPoint): RampPoint | undefined =>
    point && update && overlay(point, update)
  return overlay(base, { initial: merge(base.initial, initial), end: merge(base.end, end) })
}

/** A source belongs to the query beside it, so a new query brings its own or leaves none. */
function mergeRule(base: Rule = {}, update: Rule): Rule {
  const { [QUERY_SOURCE]: _source, ...unlinked } = base
  return overlay<Rule>(update.query === undefined ? base : unlinked, {
    [QUERY_SOURCE]: update.query === undefined ? undefined : update[QUERY_SOURCE],
    query: update.query,
    variation: update.variation,
    disable: update.disable,
    percentage: update.percentage && mergeWeights(base.percentage, update.percentage),
    progressiveRollout: update.progressiveRollout && mergeRamp(base.progressiveRollout, update.progressiveRollout),
  })
}

/** Of two updates with one name only the last counts. The name `""` stands for every rule that has none. */
function updateFinder(updates: readonly Rule[] = []): (rule: Rule) => Rule | undefined {
  const byName = new Map(updates.map((update) => [update.name, update]))
  return (rule) => byName.get(rule.name ?? '')
}

/** A rule that is added is taken as it is, negative weights too. */
function mergeRules(rules: readonly Rule[], updates: readonly Rule[]): Rule[] {
  const updateFor = updateFinder(updates)
  const used = new Set(rules.map((rule) => updateFor(rule)?.name))
  const merged = rules.map((rule) => {
    const update = updateFor(rule)
    return update ? mergeRule(rule, update) : rule
  })
  return [...merged, ...updates.filter(({ name = '' }) => !used.has(name))]
}

/** The flag after one step, whatever its date. A step cannot change `bucketingKey`, metadata or the schedule. */
export function mergeStep(flag: Flag, step: Step): Flag {
  return overlay(flag, {
    variations: step.variations && new Map([...(flag.variations ?? []), ...step.variations]),
    targeting: step.targeting?.length ? mergeRules(flag.targeting ?? [], step.targeting) : undefined,
    defaultRule: step.defaultRule && mergeRule(flag.defaultRule, step.defaultRule),
    experimentation: step.experimentation && overlay(flag.experimentation, step.experimentation),
    trackEvents: step.trackEvents,
    disable: step.disable,
    version: step.version,
  })
}

/** A flag just before and after one step, with only the rules and variations that the step names. */
export interface StepEffect {
  readonly before: Flag
  readonly after: Flag
  /** Where each rule of `after` stands in the whole flag. Those that `before` lacks were added. */
  readonly indexes: readonly number[]
}

/** Merges steps one after another, each at a cost that depends on what it names and not on the size of the flag. */
export class Stepper {
  private rules: Rule[] | undefined
  private variations: Map<string, Value> | undefined
  private places: Map<string, number[]> | undefined

  constructor(private state: Flag) {}

  /** The flag so far. The next step may change its rules and variations in place. */
  get flag(): Flag {
    return this.state
  }

  /** The name `""` stands for every rule that has none. */
  indexesOf(name: string): readonly number[] {
    if (!this.places) {
      this.places = new Map()
      this.state.targeting?.forEach((rule, index) => this.place(rule, index))
    }
    return this.places.get(name) ?? []
  }

  apply(step: Step): StepEffect {
    const { targeting = [], variations } = this.state
    const names = new Set(step.targeting?.map(({ name }) => name))
    const indexes = [...names].flatMap((name) => (name === undefined ? [] : this.indexesOf(name))).sort((a, b) => a - b)
    const named = [...(step.variations?.keys() ?? [])].filter((name) => variations?.has(name))
    const before = overlay(this.state, {
      targeting: indexes.map((index) => targeting[index]!),
      variations: variations && new Map(named.map((name) => [name, variations.get(name)!])),
    })
    const after = mergeStep(before, step)
    after.targeting!.forEach((rule, at) => {
      this.rules ??= [...targeting]
      if (at === indexes.length) this.place(rule, (indexes[at] = this.rules.length))
      this.rules[indexes[at]!] = rule
    })
    if (step.variations) this.variations ??= new Map(variations)
    for (const [name, value] of step.variations ?? []) this.variations!.set(name, value)
    const { targeting: _rules, variations: _variations, ...settings } = after
    this.state = overlay({ ...this.state, ...settings }, { targeting: this.rules, variations: this.variations })
    return { before, after, indexes }
  }

  private place({ name = '' }: Rule, index: number): void {
    if (!this.places?.get(name)?.push(index)) this.places?.set(name, [index])
  }
}

/** Indexes into `scheduledRollout`: oldest first, ties in file order. A step without a date never applies. */
export function stepOrder({ scheduledRollout: steps = [] }: Flag): number[] {
  const dated = steps.flatMap((step, index) => (step.date ? [index] : []))
  return dated.sort((a, b) => steps[a]!.date!.ms - steps[b]!.date!.ms)
}

/** The part of `stepOrder` that has come. */
export function dueSteps(flag: Flag, atMs: number): number[] {
  return stepOrder(flag).filter((index) => flag.scheduledRollout![index]!.date!.ms <= atMs)
}

/** The flag with its due steps merged in, and no schedule left. */
export function flagAt(flag: Flag, atMs: number): Flag {
  const { scheduledRollout: steps, ...base } = flag
  if (!steps) return flag
  const stepper = new Stepper(base)
  for (const index of dueSteps(flag, atMs)) stepper.apply(steps[index]!)
  return stepper.flag
}

function fillsMissingPoint({ progressiveRollout: ramp }: Rule, update: Rule | undefined): boolean {
  const fills = (point: keyof Ramp): boolean =>
    !ramp?.[point] && Object.keys(update?.progressiveRollout?.[point] ?? {}).length > 0
  return ramp !== undefined && (fills('initial') || fills('end'))
}

/**
 * The index of the first step that makes the relay fail every request for the flag once it is due: one that fills in
 * the `initial` or `end` which an earlier step left out when it added a rule with a ramp.
 */
function breakingStep(flag: Flag): number | undefined {
  const stepper = new Stepper(flag)
  return stepOrder(flag).find((index) => {
    const step = flag.scheduledRollout![index]!
    const updateFor = updateFinder(step.targeting)
    return stepper.apply(step).before.targeting!.some((rule) => fillsMissingPoint(rule, updateFor(rule)))
  })
}

/** When `breakingStep` is due; Infinity if there is none. */
export function breaksAt(flag: Flag): number {
  const index = breakingStep(flag)
  return index === undefined ? Infinity : flag.scheduledRollout![index]!.date!.ms
}
