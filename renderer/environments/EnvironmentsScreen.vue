<script setup lang="ts">
import { useCommands } from '@/commands/registry'
import { useOwnFiles } from '@/draft/own-store'
import ExchangeMenu from '@/exchange/ExchangeMenu.vue'
import EmptyState from '@/ui/EmptyState.vue'
import { useWork } from '@/ui/run-work'
import WorkProgress from '@/ui/WorkProgress.vue'
import { comparingAhead } from '@shared/environments/compare'
import type { Work } from '@shared/work'
import { computed } from 'vue'
import { arrangeEnvironments } from './arrange'
import { useComparison } from './compare-store'
import CompareFilters from './CompareFilters.vue'
import CompareNotices from './CompareNotices.vue'
import ComparePicker from './ComparePicker.vue'
import CompareTable from './CompareTable.vue'

const comparison = useComparison()
const own = useOwnFiles()
const title = computed(() => (comparison.to ? `${comparison.to.name} is the only environment` : 'No environments yet'))
const ADVICE =
  'With two, you can compare them flag by flag, and copy what you have tried in one to the other. An environment is a list of flag files.'

function* comparing(): Work<void> {
  if (comparison.from && comparison.to) yield* comparingAhead(comparison.from, comparison.to)
  // Working the rows out here keeps that apart from drawing them.
  if (comparison.rows.length > 0) yield 1
}
// Only a new pair is slow. After an edit the table stays, with its place.
const pair = computed(() => JSON.stringify([comparison.from?.name, comparison.to?.name]))
const { progress } = useWork(() => (pair.value ? comparing() : undefined))

useCommands([
  {
    id: 'environments.swap',
    label: 'Swap the compared environments',
    enabled: () => !!comparison.from,
    run: comparison.swap,
  },
])
</script>

<template>
  <main class="environments">
    <header class="head row wrap">
      <h1>Environments</h1>
      <ComparePicker v-if="comparison.from" />
      <div class="tools row push">
        <CompareFilters v-if="comparison.from && progress === undefined" />
        <ExchangeMenu />
        <button v-if="!own.unavailable" class="button" @click="arrangeEnvironments()">Set up…</button>
      </div>
    </header>
    <WorkProgress v-if="progress !== undefined" class="comparing" label="Comparing" :value="progress" />
    <template v-else-if="comparison.from && comparison.to">
      <CompareNotices />
      <CompareTable :from="comparison.from" :to="comparison.to" />
    </template>
    <EmptyState v-else :title="title" :message="own.unavailable ?? ADVICE">
      <div v-if="!own.unavailable" class="row">
        <button class="button primary" @click="arrangeEnvironments('new')">Add an environment</button>
        <button class="button" @click="arrangeEnvironments('config')">Read a relay’s config…</button>
      </div>
    </EmptyState>
  </main>
</template>

<style scoped>
.environments {
  display: flex;
  flex: 1;
  flex-direction: column;
  min-width: 0;
  background: var(--bg-surface);
}
.head.row {
  flex: none;
  gap: var(--space-4) 20px;
  min-height: 60px;
  padding: var(--space-5) 20px;
  border-bottom: 1px solid var(--border);
}
h1 {
  font-size: var(--text-lg);
  line-height: var(--leading-lg);
}
.comparing {
  width: 320px;
  margin: auto;
}
</style>
