import type { Edit } from '../../flags/edit'
import type { Fix } from '../../flags/finding'
import type { Flag, Path, Ramp, Rule } from '../../flags/flag'
import { checkQuery } from '../../query/check-query'
import { placeName, quoted, reason, type Reason } from './wording'

function splitTotalIsZero(weights: ReadonlyMap<string, number>): boolean {
  let total = 0
  for (const weight of weights.values()) total += weight
  return total === 0
}

const fix = (label: string, edit: Edit): Fix => ({ label, edits: [edit], keepsAnswers: false })

const loose = (name: string): string => name.toLowerCase().replace(/[\s_-]/g, '')

function bySpelling(names: Iterable<string>): Map<string, string[]> {
  const found = new Map<string, string[]>()
  for (const name of names) if (!found.get(loose(name))?.push(name)) found.set(loose(name), [name])
  return found
}

/** Finds why the relay would drop a decoded flag, or crash on it. */
class Validation {
  private spellings: Map<string, string[]> | undefined
  private ruleNames: Set<string | undefined> | undefined
  private readonly freeNumbers = new Map<string, number>()

  constructor(
    private readonly key: string,
    private readonly flag: Flag,
    readonly reasons: Reason[],
  ) {}

  run(): void {
    const { variations, defaultRule, targeting = [] } = this.flag
    if (!variations?.size) this.drop('no-variations', variations ? ['variations'] : [], 'it has no variations')
    if (defaultRule) this.checkResult(defaultRule, ['defaultRule'])
    else this.drop('no-default-rule', [], 'it has no default rule')
    const names = new Set<string>()
    for (const [index, rule] of targeting.entries()) {
      const path = ['targeting', index]
      if (!rule.disable) this.checkRule(rule, path)
      if (rule.name && names.has(rule.name)) this.dropForName(rule.name, [...path, 'name'])
      if (rule.name) names.add(rule.name)
    }
  }

  private drop(code: string, path: Path, cause: string, fixes?: Fix[]): void {
    this.reasons.push(reason('dropped', code, path, cause, fixes))
  }

  private dropForName(name: string, path: Path): void {
    this.ruleNames ??= new Set(this.flag.targeting!.map((rule) => rule.name))
    let number = this.freeNumbers.get(name) ?? 2
    while (this.ruleNames.has(`${name}-${number}`)) number++
    this.freeNumbers.set(name, number)
    const value = `${name}-${number}`
    const rename = fix(`Rename it to ${quoted(value)}`, { kind: 'set', path: [this.key, ...path], value })
    this.drop('repeated-rule-name', path, `two rules are named ${quoted(name)}`, [rename])
  }

  private checkRule(rule: Rule, path: Path): void {
    if (rule.query === undefined) this.drop('no-query', path, `${placeName(path)} has no conditions`)
    else if (checkQuery(rule.query) === 'drops') {
      this.drop('invalid-query', [...path, 'query'], `it cannot run the conditions of ${placeName(path)}`)
    }
    this.checkResult(rule, path)
  }

  private checkResult({ variation, percentage, progressiveRollout }: Rule, path: Path): void {
    if (percentage) {
      const splitPath = [...path, 'percentage']
      for (const name of percentage.keys()) this.checkVariation(name, [...splitPath, name], percentage)
      if (splitTotalIsZero(percentage)) {
        const remove = fix('Remove the split', { kind: 'remove', path: [this.key, ...splitPath] })
        const fixes = variation === undefined && !progressiveRollout ? [] : [remove]
        this.drop('zero-split', splitPath, `the split of ${placeName(path)} adds up to zero`, fixes)
      }
    }
    if (progressiveRollout) this.checkRamp(progressiveRollout, path)
    if (percentage || progressiveRollout) return
    if (variation === undefined) this.drop('no-result', path, `${placeName(path)} does not say what to serve`)
    else this.checkVariation(variation, [...path, 'variation'])
  }

  private checkRamp({ initial, end }: Ramp, rulePath: Path): void {
    const path = [...rulePath, 'progressiveRollout']
    const subject = `the ramp of ${placeName(rulePath)}`
    if (!initial || !end) {
      const cause = `${subject} has no ${quoted(initial ? 'end' : 'initial')}`
      // The relay stops checking a flag at its first fault, so an earlier one hides the crash.
      if (this.reasons.length === 0) this.reasons.push(reason('crashes-relay', 'incomplete-ramp', path, cause))
      else
        this.drop('incomplete-ramp', path, `${cause}. Once the flag's other faults are mended, this crashes the relay`)
      return
    }
    const [from, to] = [initial.percentage ?? 0, end.percentage ?? 0]
    if (to < from) {
      const toAll = fix('End it at 100%', { kind: 'set', path: [this.key, ...path, 'end', 'percentage'], value: 100 })
      const cause = `${subject} goes down from ${from}% to ${to}%`
      if (end.percentage !== undefined) this.drop('ramp-goes-down', path, cause)
      else this.drop('ramp-goes-down', path, `${cause}: an end with no percentage counts as 0 here`, [toAll])
    }
    for (const [name, point] of Object.entries({ initial, end })) {
      this.checkVariation(point.variation ?? '', [...path, name, 'variation'])
    }
  }

  private checkVariation(name: string, path: Path, split?: ReadonlyMap<string, number>): void {
    const { variations } = this.flag
    if (!variations?.size || variations.has(name)) return
    const fixes = ((this.spellings ??= bySpelling(variations.keys())).get(loose(name)) ?? [])
      .filter((known) => !split?.has(known))
      .map((to) => {
        const place = [this.key, ...path]
        return fix(
          `Use ${quoted(to)}`,
          split ? { kind: 'rename', path: place, to } : { kind: 'set', path: place, value: to },
        )
      })
    const what = name ? `serves ${quoted(name)}, which is not one of the flag's variations` : 'names no variation'
    this.drop('unknown-variation', path, `${placeName(path.slice(0, -1))} ${what}`, fixes)
  }
}

/** `earlier` holds faults of the variations, which the relay checks first. */
export function validate(key: string, flag: Flag, earlier: readonly Reason[]): Reason[] {
  const validation = new Validation(key, flag, [...earlier])
  validation.run()
  return validation.reasons
}
