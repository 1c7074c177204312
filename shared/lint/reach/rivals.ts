import { foldCase } from '../../query/text/fold-case'
import type { Audience } from './audience'
import type { Atom, Formula } from './formula'
import { FRESH } from './samples'
import type { Witness } from './search'

/** Of one kind of earlier rule, a rule is compared with this many: the first ones, and those just before it. */
const MOST_COMPARED = 400
/** An atom that holds for none of these holds only for the values that it names. */
const UNNAMED = [undefined, '', FRESH, -(2 ** 62), 2 ** 62]

/** Values that an equality cannot tell apart have one key. */
const keyOf = (variable: string, value: unknown): string =>
  `${variable}\0${typeof value === 'string' ? foldCase(value) : typeof value === 'number' ? Math.trunc(value) : String(value)}`

function valuesOf({ exact, folded, numbers, prefix, suffix, part, version, holds }: Atom): unknown[] | undefined {
  if ((prefix ?? suffix ?? part ?? version) !== undefined || UNNAMED.some((value) => holds(value))) return undefined
  return [
    ...(exact ?? numbers ?? (folded === undefined ? [] : [folded])),
    ...[true, false].filter((value) => holds(value)),
  ]
}

/** Whoever the formula matches has one of these keys. Undefined where it names no such values. */
function keysOf(formula: Formula, choose: (choices: string[][]) => string[] | undefined): string[] | undefined {
  if (formula.kind === 'atom') return valuesOf(formula)?.map((value) => keyOf(formula.variable, value))
  if (formula.kind === 'not' || formula.kind === 'constant') return undefined
  const parts = formula.parts.map((part) => keysOf(part, choose))
  const named = parts.filter((keys) => keys !== undefined)
  if (formula.kind === 'all') return named.length > 0 ? choose(named) : undefined
  return named.length === parts.length ? named.flat() : undefined
}

/** Those of the rising `indexes` that are below `index`, as far as they are compared. */
function earlierOf(indexes: readonly number[], index: number): number[] {
  let [count, high] = [0, indexes.length]
  while (count < high) {
    const middle = (count + high) >> 1
    if (indexes[middle]! < index) count = middle + 1
    else high = middle
  }
  if (count <= MOST_COMPARED) return indexes.slice(0, count)
  return indexes.slice(0, MOST_COMPARED / 2).concat(indexes.slice(count - MOST_COMPARED / 2, count))
}

/** Gives, in order, the rules before `index` that may match a member of its audience. */
export type Rivals = (index: number, audience: Audience, member: Witness) => readonly number[]

/** `rules` holds every audience that each rule has at some time. Many rules are looked up by the values they name. */
export function rivalsAmong(rules: readonly (readonly Audience[])[]): Rivals {
  if (rules.length <= MOST_COMPARED) {
    const all = [...rules.keys()]
    return (index) => all.slice(0, index)
  }
  const uses = new Map<string, number>()
  function countUses(choices: string[][]): string[] {
    for (const key of choices.flat()) uses.set(key, (uses.get(key) ?? 0) + 1)
    return []
  }
  for (const { formula } of rules.flat()) keysOf(formula, countUses)
  const crowd = (keys: string[]): number => keys.reduce((most, key) => Math.max(most, uses.get(key) ?? 0), 0)
  const rarest = (choices: string[][]): string[] => choices.reduce((a, b) => (crowd(b) < crowd(a) ? b : a))

  const byKey = new Map<string | Formula | undefined, number[]>()
  rules.forEach((audiences, index) => {
    for (const { formula } of audiences) {
      for (const key of keysOf(formula, rarest) ?? [undefined, formula]) {
        const indexes = byKey.get(key)
        if (!indexes) byKey.set(key, [index])
        else if (indexes.at(-1) !== index) indexes.push(index)
      }
    }
  })
  return (index, { formula }, member) => {
    const keys = [undefined, formula, ...[...member].map(([variable, { value }]) => keyOf(variable, value))]
    const lists = keys.map((key) => earlierOf(byKey.get(key) ?? [], index)).filter(({ length }) => length > 0)
    return lists.length === 1 ? lists[0]! : [...new Set(lists.flat())].sort((a, b) => a - b)
  }
}
