import type { Cohort } from '@shared/cohorts/cohort'
import { ownIdOf } from '@shared/own/paths'
import { byName } from '@shared/flags/by-name'
import { defineStore } from 'pinia'
import { computed, ref } from 'vue'
import { useCohorts } from '../cohorts-store'
import { hasMember, isAbout, searchTerm } from '../search'

/** A cohort, or a file that cannot be read as one. */
export interface CohortRow {
  /** The cohort's id, or the file's path. */
  readonly key: string
  readonly name: string
  readonly cohort?: Cohort
}

/** Starts from the last order, which an edit seldom disturbs, so that sorting takes one pass. */
function sorted(rows: Map<string, CohortRow>, before: readonly CohortRow[] = []): CohortRow[] {
  const known = before.flatMap(({ key }) => rows.get(key) ?? [])
  const isSettled = known.length === rows.size && known.every(({ name }, at) => name === before[at]!.name)
  return isSettled ? known : [...new Set([...known, ...rows.values()])].sort((a, b) => byName(a.name, b.name))
}

export const useCohortList = defineStore('cohort-list', () => {
  const cohorts = useCohorts()
  const search = ref('')
  const kind = ref<Cohort['kind'] | 'all'>('all')
  const term = computed(() => searchTerm(search.value))

  const rows = computed<CohortRow[]>((before) => {
    const all = new Map<string, CohortRow>()
    for (const cohort of cohorts.draft.values()) all.set(cohort.id, { key: cohort.id, name: cohort.name, cohort })
    for (const path of cohorts.faults.keys()) all.set(path, { key: path, name: ownIdOf(path) })
    return sorted(all, before)
  })
  const found = computed(() => {
    const wanted = term.value
    const matches = ({ name, cohort }: CohortRow): boolean =>
      cohort ? isAbout(cohort, wanted) || hasMember(cohort, wanted) : name.toLowerCase().includes(wanted)
    return wanted ? rows.value.filter(matches) : rows.value
  })
  const ofKind = (wanted: Cohort['kind']): CohortRow[] => found.value.filter(({ cohort }) => cohort?.kind === wanted)
  const shown = computed(() => (kind.value === 'all' ? found.value : ofKind(kind.value)))

  function clearFilters(): void {
    search.value = ''
    kind.value = 'all'
  }

  return {
    search,
    term,
    kind,
    rows,
    shown,
    counts: computed(() => ({
      list: ofKind('list').length,
      rule: ofKind('rule').length,
      synced: ofKind('synced').length,
    })),
    current: computed<CohortRow | undefined>(() => {
      const { chosen } = cohorts
      return rows.value.find(({ key }) => key === chosen) ?? rows.value[0]
    }),
    clearFilters,
  }
})
