import { useDraft } from '@/draft/draft-store'
import { useSelection } from '@/shell/selection-store'
import { useZone } from '@/time/use-zone'
import { useWork } from '@/ui/run-work'
import { useWorkspace } from '@/workspace/workspace-store'
import { fieldEdits } from '@shared/authoring/rules'
import { sameItems } from '@shared/changes/diff/sequence'
import type { FlagFile } from '@shared/document/flag-file'
import { nameSorter } from '@shared/flags/by-name'
import { entriesOf, evidenceOf, type FlagUsage, isStale, reportingUsage, usageOf } from '@shared/usage/report'
import { type Evidence, isPermanent } from '@shared/usage/stale'
import type { Tally } from '@shared/usage/tally'
import type { Work } from '@shared/work'
import { defineStore } from 'pinia'
import { computed, ref, shallowRef, watch } from 'vue'
import { useUsage } from './usage-store'

/** Measured against the published flag, which is what the relay serves. The mark of permanence is the draft's. */
export interface UsageRow extends FlagUsage {
  /** The file whose draft defines it. */
  readonly path: string | undefined
}

interface Report {
  readonly subject: string
  readonly flags: ReadonlyMap<string, FlagUsage>
}

export type Column = 'key' | 'evaluations' | 'errors' | 'last'
type View = 'all' | 'stale' | 'missing'

const HOUR_MS = 3_600_000
const ORDERS: Record<Column, (a: UsageRow, b: UsageRow) => number> = {
  key: () => 0,
  evaluations: (a, b) => a.evaluations - b.evaluations,
  errors: (a, b) => a.errors - b.errors,
  last: (a, b) => (a.tally?.last ?? 0) - (b.tally?.last ?? 0),
}

export const isMissing = ({ entry, tally }: UsageRow): boolean => !entry && tally !== undefined
const VIEWS: Record<View, (row: UsageRow) => boolean> = { all: () => true, stale: isStale, missing: isMissing }

/** Every flag that exists or was asked for, and which of them the table shows. */
export const useUsageTable = defineStore('usage-table', () => {
  const workspace = useWorkspace()
  const draft = useDraft()
  const usage = useUsage()
  const zone = useZone()
  const selection = useSelection()
  const search = ref('')
  const view = ref<View>('all')
  const sort = shallowRef<{ column: Column; descending: boolean }>({ column: 'evaluations', descending: true })
  const chosenKey = ref<string>()

  // Staleness goes by days, so the table need not follow every tick of the clock.
  const hour = computed(() => Math.floor(zone.now / HOUR_MS))
  const nowMs = ref(zone.now)
  watch([hour, () => usage.tally], () => (nowMs.value = Date.now()))

  const published = computed((before?: FlagFile[]) => {
    const files = workspace.files.flatMap((file) => file.published ?? [])
    return before && sameItems(before, files) ? before : files
  })
  const evidence = computed(() => evidenceOf(usage.tally, nowMs.value))
  const sorted = nameSorter()
  function* reporting(files: readonly FlagFile[], tally: Tally, given: Evidence): Work<Report> {
    const all = yield* reportingUsage(entriesOf(files), tally, given)
    const flags = new Map(all.map((flag) => [flag.key, flag]))
    // So that sorting the rows finds that done.
    sorted(new Set(flags.keys()))
    return { subject: usage.subject, flags }
  }
  const { result, progress } = useWork(() =>
    selection.screen === 'usage' ? reporting(published.value, usage.tally, evidence.value) : undefined,
  )
  // The table stays while new events are counted in.
  const report = computed<Report | undefined>(
    (before) => result.value ?? (before?.subject === usage.subject ? before : undefined),
  )

  const rows = computed((): UsageRow[] => {
    if (!report.value) return []
    const { flags } = report.value
    const [keys, { files }] = [new Set(flags.keys()), workspace]
    for (const { readable } of files) for (const { key } of readable.entries) keys.add(key)
    return sorted(keys).map((key) => {
      const found = flags.get(key) ?? usageOf(key, undefined, usage.tally, evidence.value)
      const home = files.findLast(({ readable }) => readable.entry(key))
      const permanent = home ? isPermanent(home.readable.entry(key)!.flag) : found.permanent
      return { ...found, path: home?.path, permanent }
    })
  })

  const shown = computed(() => {
    const words = search.value.toLowerCase().split(/\s+/).filter(Boolean)
    const { column, descending } = sort.value
    const kept = rows.value.filter(
      (row) => VIEWS[view.value](row) && words.every((word) => row.key.toLowerCase().includes(word)),
    )
    if (column === 'key' && descending) return kept.reverse()
    return kept.sort((a, b) => (descending ? -1 : 1) * ORDERS[column](a, b))
  })
  // A flag that has just left the view, by being marked permanent, stays open so that this can be taken back.
  const chosen = computed(() => rows.value.find(({ key }) => key === chosenKey.value) ?? shown.value[0])
  watch([view, search, () => usage.subject], () => {
    if (!shown.value.some(({ key }) => key === chosenKey.value)) chosenKey.value = undefined
  })

  function sortBy(column: Column): void {
    chosenKey.value = chosen.value?.key
    sort.value = { column, descending: sort.value.column === column ? !sort.value.descending : column !== 'key' }
  }

  function showAll(): void {
    search.value = ''
    view.value = 'all'
  }

  function setPermanent({ key, path }: UsageRow, permanent: boolean): void {
    chosenKey.value = key
    const isLast = !permanent && draft.files.get(path!)?.draft.entry(key)?.flag.metadata?.size === 1
    const edits = isLast
      ? fieldEdits([key], { metadata: undefined })
      : fieldEdits([key, 'metadata'], { permanent: permanent || undefined })
    draft.edit(permanent ? `Mark ${key} as permanent` : `Mark ${key} as temporary`, path!, edits)
  }

  return {
    rows,
    /** Set while there are no rows yet. */
    progress: computed(() => (report.value ? undefined : progress.value)),
    shown,
    search,
    view,
    sort,
    chosenKey,
    chosen,
    nowMs,
    staleCount: computed(() => rows.value.filter(isStale).length),
    missingCount: computed(() => rows.value.filter(isMissing).length),
    sortBy,
    showAll,
    setPermanent,
  }
})
