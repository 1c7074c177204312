import { counts, useProblems } from '@/problems/problems-store'
import { useChanges } from '@/publish/changes-store'
import { useZone } from '@/time/use-zone'
import { useWorkspace } from '@/workspace/workspace-store'
import { metadataList, metadataText } from '@shared/authoring/metadata'
import type { FlagEntry } from '@shared/document/flag-file'
import { flagAt } from '@shared/evaluate/steps'
import { byName } from '@shared/flags/by-name'
import { defineStore } from 'pinia'
import { computed, ref, shallowRef } from 'vue'
import { flagId, type FlagRef } from '../flag-id'
import { matchesSearch } from './search'

export interface FlagRow extends FlagRef {
  readonly id: string
  readonly entry: FlagEntry
}

export interface Narrowing {
  readonly state?: 'on' | 'off'
  readonly tag?: string
  readonly owner?: string
}

const rowsByEntry = new WeakMap<FlagEntry, FlagRow>()

function rowOf(path: string, entry: FlagEntry): FlagRow {
  let row = rowsByEntry.get(entry)
  if (row?.path !== path) rowsByEntry.set(entry, (row = { id: flagId(path, entry.key), path, key: entry.key, entry }))
  return row
}

/** The flags of the chosen environment, and which of them the list shows. */
export const useFlagList = defineStore('flag-list', () => {
  const workspace = useWorkspace()
  const problems = useProblems()
  const changes = useChanges()
  const zone = useZone()
  const search = ref('')
  const view = ref<'all' | 'changed' | 'problems'>('all')
  const narrowing = shallowRef<Narrowing>({})
  /** Ids of the flags chosen for one action on them all. */
  const ticked = shallowRef<ReadonlySet<string>>(new Set())

  // Sorting is the slow part, and most edits leave every key where it was.
  let sorted: { inFileOrder: readonly FlagRow[]; order: readonly number[] } = { inFileOrder: [], order: [] }
  const rows = computed<readonly FlagRow[]>(() => {
    const all: FlagRow[] = []
    for (const { path, readable } of workspace.files) for (const entry of readable.entries) all.push(rowOf(path, entry))
    const same =
      all.length === sorted.order.length && all.every(({ key }, index) => key === sorted.inFileOrder[index]!.key)
    sorted = {
      inFileOrder: all,
      order: same ? sorted.order : [...all.keys()].sort((a, b) => byName(all[a]!.key, all[b]!.key)),
    }
    return sorted.order.map((index) => all[index]!)
  })

  const isChanged = ({ path, key }: FlagRow): boolean => changes.isChanged(path, key)
  const hasProblems = ({ id }: FlagRow): boolean => problems.ofFlag(id).some(counts)

  function isKept(row: FlagRow, words: readonly string[]): boolean {
    const { state, tag, owner } = narrowing.value
    const { flag } = row.entry
    return (
      (view.value === 'all' || (view.value === 'changed' ? isChanged(row) : hasProblems(row))) &&
      (words.length === 0 || matchesSearch(row.entry, words)) &&
      (state === undefined || (state === 'off') === (flagAt(flag, zone.now).disable === true)) &&
      (tag === undefined || metadataList(flag, 'tags').includes(tag)) &&
      (owner === undefined || metadataText(flag, 'owner') === owner)
    )
  }

  const narrowed = computed(() => Object.values(narrowing.value).some((value) => value !== undefined))
  const shown = computed(() => {
    const words = search.value.toLowerCase().split(/\s+/).filter(Boolean)
    return words.length || narrowed.value || view.value !== 'all'
      ? rows.value.filter((row) => isKept(row, words))
      : rows.value
  })

  function clearFilters(): void {
    search.value = ''
    view.value = 'all'
    narrowing.value = {}
    ticked.value = new Set()
  }

  function known(valuesOf: (row: FlagRow) => readonly string[]): string[] {
    const values = new Set<string>()
    for (const row of rows.value) for (const value of valuesOf(row)) values.add(value)
    return [...values].filter(Boolean).sort(byName)
  }

  return {
    rows,
    shown,
    search,
    view,
    narrowing,
    narrowed,
    ticked,
    clearFilters,
    tickedRows: computed(() => (ticked.value.size ? rows.value.filter(({ id }) => ticked.value.has(id)) : [])),
    changedCount: computed(() => workspace.files.reduce((sum, { path }) => sum + changes.ofFile(path).flags.size, 0)),
    problemCount: computed(() => [...problems.byFlag.values()].filter((some) => some.some(counts)).length),
    tags: computed(() => known(({ entry }) => metadataList(entry.flag, 'tags'))),
    owners: computed(() => known(({ entry }) => [metadataText(entry.flag, 'owner')])),
  }
})
