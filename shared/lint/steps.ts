import { serveMode } from '../authoring/rules'
import { typeOfValue, type VariationType } from '../authoring/variations'
import type { Fix } from '../flags/finding'
import type { Flag, Path, Rule, Step } from '../flags/flag'
import { sameValue } from '../flags/json'
import { CODES } from './codes'
import { fix, remove, set, type Note } from './note'
import { overriddenFields } from './results'
import { loosely, nearest } from './spelling'
import { DEFAULT_RULE, type LiveRule, type Part, type Timeline } from './timeline'
import { quoted } from './wording'

const IGNORED = 'Part of this step is ignored.'
const FIXED_FIELDS = {
  bucketingKey: 'the attribute by which users are split',
  metadata: 'the flag’s details',
  scheduledRollout: 'the schedule',
} as const

/** The rules that there are before a step. Steps only add to them. */
class KnownRules {
  readonly all: Rule[] = []
  /** The first name of each loose spelling. */
  readonly spellings = new Map<string, string>()

  learn(changed: readonly LiveRule[]): void {
    for (const { rule } of changed.filter(isAdded)) {
      this.all.push(rule)
      if (rule.name && !this.spellings.has(loosely(rule.name))) this.spellings.set(loosely(rule.name), rule.name)
    }
  }
}

const isAdded = ({ earlier, index }: LiveRule): boolean => !earlier && index !== DEFAULT_RULE

function checkAddedRule({ rule, path }: Part, { all, spellings }: KnownRules): Note | undefined {
  const rename = (to: string | undefined): Fix[] =>
    to === undefined ? [] : [fix(`Change ${quoted(to)} instead`, set([...path, 'name'], to))]
  const { name } = rule
  if (rule.query !== undefined) {
    const twin = name && spellings.get(loosely(name))
    if (!twin) return undefined
    const cause = `It names ${quoted(name)}, and the existing rule is spelt ${quoted(twin)}.`
    const headline = 'This step adds a second rule.'
    return { code: 'step-misspelt-rule', path: [...path, 'name'], headline, cause, fixes: () => rename(twin) }
  }
  const count = all.length
  function meant(): string | undefined {
    const names = all.slice(0, count).flatMap((other) => (other.name ? [other.name] : []))
    return (name && nearest(name, names)) || (count === 1 ? names[0] : undefined)
  }
  const unknown = name ? `No rule is named ${quoted(name)} by then` : 'It does not name the rule to change'
  return {
    code: 'step-unknown-rule',
    path: name === undefined ? path : [...path, 'name'],
    headline: rule.disable ? 'This step switches no rule off.' : 'This step adds a rule for everyone.',
    cause: `${unknown}, so the relay adds a new rule with no conditions.`,
    fixes: () => rename(meant()),
  }
}

function wholeSplit({ rule, path }: Part, merged: Rule): Fix[] {
  if (merged.progressiveRollout || rule.percentage) return []
  const name = rule.variation!
  const weights = new Map([...merged.percentage!.keys()].map((other) => [other, 0])).set(name, 100)
  return [fix(`Give ${quoted(name)} 100%`, set([...path, 'percentage'], weights), remove([...path, 'variation']))]
}

function checkChange({ rule: merged, parts }: LiveRule): Note[] {
  const part = parts.at(-1)!
  const mode = serveMode(merged)
  const stays = mode === 'ramp' ? 'no step can remove a ramp' : 'a step keeps a split unless it removes every weight'
  return overriddenFields(part.rule, merged).map((field) => ({
    code: 'step-overridden',
    path: [...part.path, field],
    headline: `The ${field === 'variation' ? field : 'split'} in this step is ignored.`,
    cause: `The rule has a ${mode}, which wins, and ${stays}.`,
    fixes: () => wholeSplit(part, merged),
  }))
}

function checkRepeats({ targeting: updates = [] }: Step, at: Path, before: Flag): Note[] {
  const lastNamed = new Map(updates.map(({ name }, index) => [name, index]))
  const existing = new Set(before.targeting?.map(({ name }) => name))
  return updates.flatMap(({ name }, index): Note[] => {
    const isReplaced = name !== undefined && lastNamed.get(name)! > index
    if (!isReplaced || !existing.has(name)) return []
    const path = [...at, 'targeting', index]
    const cause = `It changes ${quoted(name)} twice, and only the last change counts.`
    const fixes = (): Fix[] => [fix('Remove the first change', remove(path))]
    return [{ code: 'step-repeats-rule', path, headline: IGNORED, cause, fixes }]
  })
}

/** How many variations have each kind of value. */
class TypeCounts {
  private readonly counts = new Map<VariationType | undefined, number>()

  get isMixed(): boolean {
    return [...this.counts.values()].filter((count) => count > 0).length > 1
  }

  add({ variations }: Flag, each: 1 | -1): void {
    for (const value of variations?.values() ?? []) {
      this.counts.set(typeOfValue(value), (this.counts.get(typeOfValue(value)) ?? 0) + each)
    }
  }
}

function checkTypes({ variations }: Step, at: Path, { isMixed }: TypeCounts, base: Flag): Note[] {
  const [first] = base.variations?.values() ?? []
  const type = typeOfValue(first)
  return [...(variations ?? [])]
    .filter(([, value]) => isMixed && type && typeOfValue(value) !== type)
    .map(([name]) => ({
      code: 'step-changes-type',
      path: [...at, 'variations', name],
      headline: 'Apps may refuse this value, and use their fallback.',
      cause: `The step makes ${quoted(name)} a different kind of value from the other variations.`,
    }))
}

function checkWritten(step: Step, index: number): Note[] {
  const at = ['scheduledRollout', index]
  const notes = Object.entries(FIXED_FIELDS)
    .filter(([field]) => field in step)
    .map(([field, what]): Note => {
      const path = [...at, field]
      const fixes = (): Fix[] => [fix('Remove it from the step', remove(path))]
      return { code: 'step-cannot-change', path, headline: IGNORED, cause: `A step cannot change ${what}.`, fixes }
    })
  if (step.date) return notes
  return [...notes, { code: 'step-no-date', path: at, headline: 'This step never happens.', cause: 'It has no date.' }]
}

/** What a switch means when it is left out, so that writing this changes nothing. */
const UNSET = new Map([
  ['disable', false],
  ['trackEvents', true],
])

/** Compares two states of a flag, which share all that the step left alone. */
function isSame(a: unknown, b: unknown): boolean {
  if (a === b) return true
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return false
  if (a instanceof Map && b instanceof Map) {
    return a.size === b.size && [...a].every(([name, value]) => sameValue(value, b.get(name)))
  }
  const read = (part: object, name: string): unknown => (part as Record<string, unknown>)[name] ?? UNSET.get(name)
  return Object.keys(b).every((name) => isSame(read(a, name), read(b, name)))
}

function idleStep(path: Path): Note {
  const cause = 'By its date, the flag is already just as the step would make it.'
  const fixes = (): Fix[] => [fix('Remove the step', remove(path))]
  return { code: 'step-does-nothing', path, headline: 'This step changes nothing.', cause, fixes }
}

const isFaultInStep = ({ path, code }: Note): boolean =>
  path[0] === 'scheduledRollout' && CODES[code].severity !== 'hint'

export function checkSteps({ flag, periods }: Timeline, notes: Note[]): void {
  const steps = flag.scheduledRollout!
  steps.forEach((step, index) => notes.push(...checkWritten(step, index)))
  const faulted = new Set(notes.filter(isFaultInStep).map(({ path }) => path[1]))
  const [rules, types] = [new KnownRules(), new TypeCounts()]
  types.add(flag, 1)
  for (const { step, changed } of periods) {
    if (step) {
      const { index, before, after } = step
      const at = ['scheduledRollout', index]
      types.add(before, -1)
      types.add(after, 1)
      const found = [
        ...changed.filter(isAdded).flatMap(({ parts }) => checkAddedRule(parts[0]!, rules) ?? []),
        ...changed.flatMap(checkChange),
        ...checkRepeats(steps[index]!, at, before),
        ...checkTypes(steps[index]!, at, types, flag),
      ]
      for (const note of found) notes.push(note)
      // Another note in the step may already say why it does nothing.
      if (isSame(before, after) && !faulted.has(index) && !found.some(isFaultInStep)) notes.push(idleStep(at))
    }
    rules.learn(changed)
  }
}
