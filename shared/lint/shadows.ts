import { removeRuleEdits } from '../authoring/rules'
import type { Fix } from '../flags/finding'
import type { Flag, Rule } from '../flags/flag'
import { sameValue } from '../flags/json'
import { readBack } from '../flags/read-back'
import { fix, type Note } from './note'
import { audienceOf, type Audience } from './reach/audience'
import { rivalsAmong, type Rivals } from './reach/rivals'
import { accepts, findUser } from './reach/search'
import { DEFAULT_RULE, takesTime, type LiveRule, type Timeline } from './timeline'
import { capitalised, listed, ruleTitle } from './wording'

/** Proving that several rules cover one together grows quickly with their number. */
const MAX_COMBINED = 12

/** The audiences of a flag's rules, in order. One that is switched off has none. */
type Audiences = readonly (Audience | undefined)[]

const audienceOfRule = ({ query = '', disable }: Rule): Audience | undefined =>
  disable ? undefined : audienceOf(query)

/** The first `most` of the indexes that pass. */
function firstOf(indexes: Iterable<number>, most: number, passes: (at: number) => unknown): number[] {
  const found: number[] = []
  for (const at of indexes) if (passes(at) && found.push(at) === most) break
  return found
}

/** The indexes of earlier rules that leave nobody for the rule at `index`. Empty unless that is proved. */
function shadowsOn(audiences: Audiences, index: number, rivalsOf: Rivals): number[] {
  const audience = audiences[index]!
  const { formula, member } = audience
  if (typeof member === 'string') return []
  // Nearly always, the one user whom we know to match gets past all the earlier rules.
  const takesMember = (at: number): unknown => audiences[at] && accepts(audiences[at].formula, member)
  const suspects = firstOf(rivalsOf(index, audience, member), MAX_COMBINED, takesMember)
  if (suspects.length === 0) return []

  const coveredBy = (indexes: readonly number[]): boolean => {
    const rivals = indexes.map((at) => audiences[at]!.formula)
    return rivals.includes(formula) || findUser(formula, rivals) === 'nobody'
  }
  const single = suspects.find((at) => coveredBy([at]))
  if (single !== undefined) return [single]
  const earlier = firstOf(audiences.keys(), MAX_COMBINED + 1, (at) => audiences[at]).filter((at) => at < index)
  if (earlier.length < 2 || earlier.length > MAX_COMBINED || !coveredBy(earlier)) return []
  return earlier.reduce((needed, at) => {
    const without = needed.filter((other) => other !== at)
    return coveredBy(without) ? without : needed
  }, earlier)
}

function fixesFor(flag: Flag, { rule, index }: LiveRule, by: readonly LiveRule[]): Fix[] {
  if (index >= (flag.targeting?.length ?? 0)) return []
  const { rule: first, index: to } = by[0]!
  const resultOf = ({ name: _name, query: _query, disable: _disable, ...result }: Rule): ReturnType<typeof readBack> =>
    readBack({ defaultRule: result })
  const differs = by.some((other) => !sameValue(resultOf(other.rule), resultOf(rule)))
  // Moving it must not just swap which of the two is never reached.
  const helps = differs && shadowsOn([rule, first].map(audienceOfRule), 1, () => [0]).length === 0
  const move = fix(`Move it above ${ruleTitle(first, to)}`, { kind: 'move', path: ['targeting', index], to })
  return [...(helps ? [move] : []), fix('Remove this rule', ...removeRuleEdits(flag, index))]
}

function shadowNote(flag: Flag, live: LiveRule, by: readonly LiveRule[], until: number): Note {
  const names = capitalised(listed(by.map(({ rule, index }) => ruleTitle(rule, index))))
  const takes = by.length === 1 ? 'comes first, and takes' : 'come first, and between them take'
  return {
    code: 'shadowed-rule',
    path: live.parts[0]!.path,
    headline: 'Nobody reaches this rule.',
    cause: `${names} ${takes} everyone whom it would match.`,
    until,
    fixes: () => fixesFor(flag, live, by),
  }
}

function audiencesOver(last: LiveRule): Audience[] {
  const all: Audience[] = []
  for (let live: LiveRule | undefined = last; live; live = live.earlier) {
    const audience = audienceOfRule(live.rule)
    if (audience && audience !== all.at(-1)) all.push(audience)
  }
  return all
}

/**
 * A rule counts as shadowed only from the time after which no step lets anyone reach it again. So this goes back in
 * time, and looks at a rule again only when a step changed whom it matches, or whom one that shadows it matches.
 */
export function checkShadows({ flag, periods, targeting }: Timeline, notes: Note[]): void {
  if (targeting.length < 2) return
  const rules: (LiveRule | undefined)[] = [...targeting]
  const audiences = targeting.map(({ rule }) => audienceOfRule(rule))
  const rivalsOf = rivalsAmong(targeting.map(audiencesOver))
  const found = new Map<number, Note>()
  const reachedUntil: number[] = []
  /** The rules that each rule helps to shadow. */
  const shadowed = new Map<number, number[]>()
  let unsettled = [...targeting.keys()]

  function settle(index: number, until: number): void {
    if (!audiences[index] || reachedUntil[index] !== undefined) return
    const by = shadowsOn(audiences, index, rivalsOf)
    if (by.length === 0) reachedUntil[index] = until
    else if (!found.has(index))
      found.set(
        index,
        shadowNote(
          flag,
          rules[index]!,
          by.map((at) => rules[at]!),
          until,
        ),
      )
    for (const at of by) if (!shadowed.get(at)?.push(index)) shadowed.set(at, [index])
  }

  function undo({ index, earlier }: LiveRule): void {
    if (index === DEFAULT_RULE) return
    rules[index] = earlier
    const audience = earlier && audienceOfRule(earlier.rule)
    if (audience === audiences[index]) return
    audiences[index] = audience
    unsettled.push(index)
    for (const other of shadowed.get(index) ?? []) unsettled.push(other)
    shadowed.delete(index)
  }

  for (let at = periods.length - 1; at >= 0; at--) {
    const period = periods[at]!
    if (takesTime(period)) {
      for (const index of new Set(unsettled)) settle(index, period.until)
      unsettled = []
    }
    if (period.step) period.changed.forEach(undo)
  }
  for (const [index, note] of [...found].sort(([a], [b]) => a - b)) {
    notes.push({ ...note, from: reachedUntil[index] ?? -Infinity })
  }
}
