<script setup lang="ts">
import { useOwnFiles } from '@/draft/own-store'
import { useRelays } from '@/relay/relays-store'
import { useSelection } from '@/shell/selection-store'
import { useSimulator } from '@/simulator/simulator-store'
import DateTimeField from '@/time/DateTimeField.vue'
import EmptyState from '@/ui/EmptyState.vue'
import SegmentedControl from '@/ui/SegmentedControl.vue'
import SuggestField from '@/ui/SuggestField.vue'
import { formatCount } from '@/ui/words'
import { useWorkspace } from '@/workspace/workspace-store'
import { Plus } from '@lucide/vue'
import { withEnrichment } from '@shared/environments/enrichment'
import { computed, ref } from 'vue'
import FilterField from '../FilterField.vue'
import { addPersona } from '../persona-actions'
import { useTesting } from '../testing-store'
import { cellOf, differs, type GridRow, isUntouched, rowsOf } from './cells'
import PersonaGrid from './PersonaGrid.vue'

const AGAINST = [
  { value: 'flags', label: 'Flags' },
  { value: 'environments', label: 'Environments' },
] as const
const own = useOwnFiles()
const relays = useRelays()
const simulator = useSimulator()
const testing = useTesting()
const workspace = useWorkspace()
const view = ref<'all' | 'changed'>('all')
const flag = ref(useSelection().place.key ?? '')

const byFlag = computed(() => testing.against === 'flags')
const environments = computed(() => workspace.current?.environments ?? [])
const heading = computed(() =>
  !byFlag.value ? 'Environment' : environments.value.length > 1 ? `Flags in ${workspace.environment?.name}` : 'Flag',
)
const keys = computed(() => {
  const files = byFlag.value ? workspace.files : environments.value.flatMap(workspace.filesOf)
  const entries = files.flatMap(({ readable, published }) => [...readable.entries, ...(published?.entries ?? [])])
  return [...new Set(entries.map(({ key }) => key))].sort(new Intl.Collator('en', { numeric: true }).compare)
})
const rows = computed(() => {
  if (!byFlag.value)
    return environments.value.map((one) => rowsOf(one.name, workspace.filesOf(one))(flag.value, one.name))
  const rowOf = rowsOf(workspace.environment?.name ?? '', workspace.files)
  return keys.value.map((key) => rowOf(key))
})
const found = computed(() => {
  const wanted = byFlag.value ? testing.flagSearch.trim().toLowerCase() : ''
  return wanted ? rows.value.filter(({ title }) => title.toLowerCase().includes(wanted)) : rows.value
})

function movesSomeone(row: GridRow): boolean {
  if (isUntouched(row)) return false
  const enrichment = relays.enrichedOf(row.environment)
  return [...testing.personas.values()].some((persona) => {
    const context = withEnrichment(persona, enrichment)
    return differs(cellOf(row.published, context, simulator.time), cellOf(row.draft, context, simulator.time))
  })
}
const changed = computed(() => found.value.filter(movesSomeone))
const shown = computed(() => (view.value === 'all' ? found.value : changed.value))
const views = computed(() => [
  { value: 'all' as const, label: `All ${formatCount(found.value.length)}` },
  {
    value: 'changed' as const,
    label: changed.value.length ? `Changed ${formatCount(changed.value.length)}` : 'Changed',
  },
])
</script>

<template>
  <EmptyState
    v-if="!testing.saved.personas.ok"
    title="The personas cannot be read"
    :message="testing.saved.personas.reason"
  />
  <template v-else-if="testing.personas.size">
    <div class="toolbar row">
      <span class="secondary fixed">Against</span>
      <SegmentedControl v-model="testing.against" label="Set the personas against" :options="AGAINST" />
      <FilterField v-if="byFlag" v-model="testing.flagSearch" label="Filter flags" />
      <SuggestField
        v-else
        v-model="flag"
        class="flag mono"
        label="Flag"
        placeholder="Choose a flag"
        :suggestions="keys"
      />
      <SegmentedControl v-model="view" label="Rows to show" :options="views" />
      <DateTimeField
        v-model="simulator.at"
        class="date push"
        label="Simulated date"
        placeholder="Now"
        clearable
        @clear="simulator.at = undefined"
      />
      <button class="button" @click="addPersona()">
        <Plus class="tiny" />
        New persona
      </button>
    </div>
    <PersonaGrid :rows="shown" :heading="heading" :mono="byFlag">
      {{ view === 'changed' ? 'Your draft changes nothing here for these personas.' : 'No flag matches.' }}
    </PersonaGrid>
  </template>
  <EmptyState
    v-else
    title="No personas yet"
    :message="
      own.unavailable ??
      'A persona is a typical user with a name. Add a few, and see at a glance what each gets from every flag, and what your draft changes for them.'
    "
  >
    <button v-if="!own.unavailable" class="button primary" @click="addPersona()">New persona</button>
  </EmptyState>
</template>

<style scoped src="../tabs.css"></style>
<style scoped>
.toolbar {
  align-items: flex-start;
  height: auto;
  padding-block: 10px;
}
.toolbar > :is(span, .segments) {
  margin-top: 2px;
  line-height: 24px;
}
.flag {
  flex: 0 1 200px;
}
.date {
  flex: 0 1 200px;
}
</style>
