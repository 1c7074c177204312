import { serveMode } from '../authoring/rules'
import type { Flag, Path, Rule } from '../flags/flag'
import { fix, keeping, remove, type Note } from './note'
import { checkRamp, FAILS, swapDates } from './ramps'
import { checkSplit } from './splits'
import {
  canAnswer,
  isInStep,
  lastRules,
  lastWriting,
  takesTime,
  type LiveRule,
  type Part,
  type Period,
  type Timeline,
} from './timeline'
import { respellVariation } from './variation-names'
import { quoted } from './wording'

interface Served {
  readonly name: string | undefined
  /** From inside the rule. */
  readonly path: Path
  readonly writtenBy: (rule: Rule) => unknown
}

function servedBy({ variation, percentage, progressiveRollout: ramp }: Rule): Served[] {
  if (ramp) {
    return (['initial', 'end'] as const).flatMap((point) => {
      const writtenBy = (rule: Rule): unknown => rule.progressiveRollout?.[point]?.variation
      const path = ['progressiveRollout', point, 'variation']
      return ramp[point] ? [{ name: ramp[point].variation, path, writtenBy }] : []
    })
  }
  if (!percentage?.size) return [{ name: variation, path: ['variation'], writtenBy: (rule) => rule.variation }]
  return [...percentage]
    .filter(([, weight]) => weight > 0)
    .map(([name]) => ({ name, path: ['percentage', name], writtenBy: (rule) => rule.percentage?.get(name) }))
}

/** When each variation comes to be, earliest first. No step can remove one. */
type Arrivals = ReadonlyMap<string, number>

function arrivalsOf({ flag, periods }: Timeline): Arrivals {
  const arrivals = new Map([...(flag.variations?.keys() ?? [])].map((name) => [name, -Infinity]))
  for (const { step, from } of periods) {
    for (const name of step?.after.variations?.keys() ?? []) if (!arrivals.has(name)) arrivals.set(name, from)
  }
  return arrivals
}

const namesBefore = (arrivals: Arrivals, time: number): string[] =>
  [...arrivals].flatMap(([name, from]) => (from < time ? [name] : []))

/** What the relay checks on loading, and never again after a step. */
function checkAfterStep(live: LiveRule, flag: Flag, arrivals: Arrivals): Note[] {
  const served = servedBy(live.rule)
  if (served.length === 0 && live.rule.progressiveRollout) return []
  if (served.length === 0 || served.some(({ name }) => name === undefined)) {
    const cause = served.length === 0 ? 'its split adds up to zero' : 'it does not say which variation to serve'
    const { path } = live.parts.at(-1)!
    return [{ code: 'step-breaks-rule', path, headline: FAILS, cause: `After this step, ${cause}.` }]
  }
  return served.flatMap(({ name, path: inner, writtenBy }): Note[] => {
    const [earliest = Infinity] = arrivals.values()
    const until = Math.min(live.until, arrivals.get(name!) ?? Infinity)
    if (until <= Math.max(live.from, earliest)) return []
    const part = lastWriting(live, writtenBy)
    if (!isInStep(part) && !part.rule.disable) return []
    const path = [...part.path, ...inner]
    return [
      {
        code: 'step-unknown-variation',
        path,
        headline: 'After a scheduled step, users get no value.',
        cause: `This rule then serves ${quoted(name!)}, which is not one of the flag’s variations.`,
        until,
        fixes: () => respellVariation(flag, path, namesBefore(arrivals, until)),
      },
    ]
  })
}

/** For the period in which the experiment got its dates. */
function checkWindow({ experimentation, step }: Period): Note | undefined {
  const { start, end } = experimentation ?? {}
  if (!start || !end || start.ms <= end.ms) return undefined
  const path = step === undefined ? ['experimentation'] : ['scheduledRollout', step.index, 'experimentation']
  return {
    code: 'experiment-dates',
    path,
    headline: 'Every app uses its own fallback.',
    cause: 'The experiment ends before it starts, so the flag is never on.',
    fixes: () => [swapDates([...path, 'start'], start, [...path, 'end'], end)],
  }
}

/** Checks what each rule serves in each period. A fault is reported once, for as long as it lasts. */
export function checkResults(timeline: Timeline, notes: Note[]): void {
  let known: Arrivals | undefined
  const arrivals = (): Arrivals => (known ??= arrivalsOf(timeline))
  let places: Map<string, number> | undefined
  const add = (note: Note | undefined, { until }: Period | LiveRule): void => {
    if (!note) return
    const id = JSON.stringify([note.code, note.path])
    places ??= new Map()
    if (!places.has(id)) places.set(id, notes.length)
    notes[places.get(id)!] = { until, ...note }
  }
  let dated = timeline.periods[0]!
  for (const period of timeline.periods) {
    if (period.experimentation !== dated.experimentation) dated = period
    if (period.experimentation && takesTime(period)) add(checkWindow(dated), period)
    for (const live of period.changed) {
      if (!takesTime(live) || !canAnswer(live)) continue
      const mode = serveMode(live.rule)
      if (mode === 'ramp') add(checkRamp(live), live)
      if (mode === 'split')
        add(
          checkSplit(live, () => namesBefore(arrivals(), live.until)),
          live,
        )
      if (period.step) for (const note of checkAfterStep(live, timeline.flag, arrivals())) add(note, live)
    }
  }
}

/** The fields of a rule as written that lose to its split or ramp in `merged`. */
export function overriddenFields(written: Rule, merged: Rule): ('variation' | 'percentage')[] {
  const mode = serveMode(merged)
  const fields: ('variation' | 'percentage')[] = []
  if (mode !== 'variation' && written.variation !== undefined) fields.push('variation')
  if (mode === 'ramp' && written.percentage?.size) fields.push('percentage')
  return fields
}

function overridden({ rule, path }: Part, field: 'variation' | 'percentage'): Note {
  const loser = field === 'variation' ? `the variation ${quoted(rule.variation!)}` : 'the split'
  return {
    code: 'overridden-field',
    path: [...path, field],
    headline: 'Part of this rule is ignored.',
    cause: `It has a ${serveMode(rule)}, which wins over ${loser}.`,
    fixes: () => [keeping(fix(`Remove ${loser}`, remove([...path, field])))],
  }
}

const removesWeights = ({ rule }: Part): boolean => [...(rule.percentage?.values() ?? [])].some((weight) => weight < 0)

export function checkOverridden(timeline: Timeline, notes: Note[]): void {
  const check = ({ parts }: LiveRule): void => {
    const part = parts[0]!
    if (serveMode(part.rule) === 'variation' || isInStep(part)) return
    for (const field of overriddenFields(part.rule, part.rule)) {
      // A step can take every weight away, and the variation then counts again.
      if (part.rule.progressiveRollout || !parts.some(removesWeights)) notes.push(overridden(part, field))
    }
  }
  lastRules(timeline).forEach(check)
}
