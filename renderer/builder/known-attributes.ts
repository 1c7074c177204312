import { useDraft } from '@/draft/draft-store'
import { useOwnFiles } from '@/draft/own-store'
import { usePopulation } from '@/impact/population-store'
import { runWork } from '@/ui/run-work'
import { useWorkspace } from '@/workspace/workspace-store'
import { allRules } from '@shared/authoring/rules'
import type { Flag } from '@shared/flags/flag'
import type { DeclaredAttribute } from '@shared/own/settings'
import { attributesOf } from '@shared/query/attributes'
import type { ValueType } from '@shared/query/builder/tree'
import { mapping } from '@shared/work'
import { defineStore } from 'pinia'
import { computed, shallowRef } from 'vue'

export interface KnownAttribute {
  /** The type that it is first compared as. */
  type: ValueType | undefined
  readonly values: Set<string>
}
export type KnownAttributes = ReadonlyMap<string, KnownAttribute>

const MOST_VALUES = 200
const MOST_READ_AT_ONCE = 200
const usesByFlag = new WeakMap<Flag, ReturnType<typeof attributesOf>>()

function usesOf(flag: Flag): ReturnType<typeof attributesOf> {
  if (!usesByFlag.has(flag))
    usesByFlag.set(
      flag,
      allRules(flag).flatMap(({ rule }) => (rule.query ? attributesOf(rule.query) : [])),
    )
  return usesByFlag.get(flag)!
}

const noAttributes = (): Map<string, KnownAttribute> =>
  new Map([['targetingKey', { type: 'exactText', values: new Set() }]])

function learn(known: Map<string, KnownAttribute>, flag: Flag): void {
  for (const { attribute, type, values } of usesOf(flag)) {
    let entry = known.get(attribute)
    if (!entry) known.set(attribute, (entry = { type, values: new Set() }))
    if (entry.type === undefined || entry.type === 'presence') entry.type = type ?? entry.type
    for (const value of values) if (entry.values.size < MOST_VALUES) entry.values.add(value)
  }
}

/** The attributes that these flags' rules read, in order of first use, after those of `earlier`. */
export function attributesIn(
  flags: Iterable<Flag>,
  earlier: KnownAttributes = noAttributes(),
): Map<string, KnownAttribute> {
  const known = new Map([...earlier].map(([name, { type, values }]) => [name, { type, values: new Set(values) }]))
  for (const flag of flags) learn(known, flag)
  return known
}

/** What the rules of a large workspace read, as of the last time that they were all gone through. */
const useLearned = defineStore('learned-attributes', () => {
  const [draft, workspace] = [useDraft(), useWorkspace()]
  const flags = computed(() => {
    const all: Flag[] = []
    for (const { readable } of draft.files.values()) for (const { flag } of readable.entries) all.push(flag)
    return all
  })
  const last = shallowRef<{
    workspace: string | undefined
    flags: WeakSet<Flag>
    count: number
    known: KnownAttributes
  }>()
  const learned = computed(() => (last.value?.workspace === workspace.current?.id ? last.value : undefined))
  let isLearning = false

  async function learnAll(): Promise<void> {
    const [all, known, id] = [flags.value, noAttributes(), workspace.current?.id]
    await runWork(
      mapping(all, (flag) => learn(known, flag)),
      {},
    )
    isLearning = false
    last.value = { workspace: id, flags: new WeakSet(all), count: all.length, known }
  }

  function learnWhenIdle(): void {
    if (!isLearning) requestIdleCallback(learnAll)
    isLearning = true
  }

  return { flags, learned, learnWhenIdle }
})

/**
 * It passes over every flag, so callers take it once and not on every edit. In a large workspace it may lag for a
 * moment, and a `computed` that calls it runs again when it has caught up.
 */
export function attributesOfRules(): KnownAttributes {
  const { flags, learned, learnWhenIdle } = useLearned()
  if (flags.length <= MOST_READ_AT_ONCE) return attributesIn(flags)
  const fresh = flags.filter((flag) => !learned?.flags.has(flag))
  if (fresh.length > 0 || learned?.count !== flags.length) learnWhenIdle()
  return attributesIn(fresh.slice(0, MOST_READ_AT_ONCE), learned?.known)
}

/** Rules say more about a text: whether they mind its case. */
const comparedAs = (type: DeclaredAttribute['type'], inRules: ValueType | undefined): ValueType =>
  type !== 'string' ? type : inRules === 'exactText' ? inRules : 'text'

/** Adds the population's and the declared ones. On the type, a declaration beats the rules, and they the population. */
export function withOtherSources(inRules: KnownAttributes): KnownAttributes {
  const known = new Map(inRules)
  for (const [name, { type, values }] of usePopulation().attributes) {
    const seen = known.get(name)
    known.set(name, {
      type: seen?.type && seen.type !== 'presence' ? seen.type : comparedAs(type, undefined),
      values: new Set([...(seen?.values ?? []), ...values.slice(0, MOST_VALUES)]),
    })
  }
  for (const [name, { type, values }] of useOwnFiles().settings.attributes) {
    const seen = known.get(name)
    known.set(name, { type: comparedAs(type, seen?.type), values: new Set([...values, ...(seen?.values ?? [])]) })
  }
  return known
}

/** From every source. It is as dear as `attributesOfRules`. */
export const workspaceAttributes = (): KnownAttributes => withOtherSources(attributesOfRules())

/** Reads every rule while the window is idle, so that the first builder to open need not. */
export const learnAttributesWhenIdle = (): void => useLearned().learnWhenIdle()
