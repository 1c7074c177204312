import { counts, useProblems } from '@/problems/problems-store'
import { useChanges } from '@/publish/changes-store'
import { useZone } from '@/time/use-zone'
import { useWorkspace } from '@/workspace/workspace-store'
import { metadataList, metadataText } from '@shared/authoring/metadata'
import type { FlagEntry } from '@shared/document/flag-file'
import { flagAt } from '@shared/evaluate/steps'
import { byName } from '@shared/flags/by-name'
import { remapping } from '@shared/flags/remap'
import { defineStore } from 'pinia'
import { computed, type ComputedRef, ref, shallowRef, watch } from 'vue'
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

/** The rows' places, by key. Starting from those that were sorted before makes that one pass. */
function orderOf(rows: readonly FlagRow[], before: readonly FlagRow[]): number[] {
  const places = new Map(rows.map((row, at) => [row, at]))
  const start = new Set([...before.map((row) => places.get(row)).filter((at) => at !== undefined), ...rows.keys()])
  return [...start].sort((a, b) => byName(rows[a]!.key, rows[b]!.key) || a - b)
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

  const mappers = new Map<string, (entries: readonly FlagEntry[]) => readonly FlagRow[]>()
  watch(
    () => workspace.current?.id,
    () => mappers.clear(),
    { flush: 'sync' },
  )
  const inFileOrder = computed(() =>
    new Array<FlagRow>().concat(
      ...workspace.files.map(({ path, readable }) => {
        const rowOf = (entry: FlagEntry): FlagRow => ({ id: flagId(path, entry.key), path, key: entry.key, entry })
        if (!mappers.has(path)) mappers.set(path, remapping(rowOf))
        return mappers.get(path)!(readable.entries)
      }),
    ),
  )

  // Sorting is the slow part, and most edits leave every key where it was.
  let sorted: { from: readonly FlagRow[]; order: readonly number[] } = { from: [], order: [] }
  const rows = computed<readonly FlagRow[]>(() => {
    const [all, { from, order }] = [inFileOrder.value, sorted]
    const same = all.length === from.length && all.every((row, at) => row === from[at] || row.key === from[at]!.key)
    sorted = {
      from: all,
      order: same
        ? order
        : orderOf(
            all,
            order.map((at) => from[at]!),
          ),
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

  function known(valuesOf: (row: FlagRow) => readonly string[]): ComputedRef<string[]> {
    const ofEach = remapping(valuesOf)
    return computed(() => {
      const values = new Set<string>()
      for (const some of ofEach(inFileOrder.value)) for (const value of some) values.add(value)
      return [...values].filter(Boolean).sort(byName)
    })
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
    tags: known(({ entry }) => metadataList(entry.flag, 'tags')),
    owners: known(({ entry }) => [metadataText(entry.flag, 'owner')]),
  }
})
