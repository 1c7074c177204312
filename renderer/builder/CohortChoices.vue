<script setup lang="ts">
import { useSelection } from '@/shell/selection-store'
import { formatCount } from '@/ui/words'
import { Search } from '@lucide/vue'
import type { Cohort } from '@shared/cohorts/cohort'
import { ListboxContent, ListboxFilter, ListboxItem, ListboxRoot } from 'reka-ui'
import { byName } from '@shared/flags/by-name'
import { computed, ref } from 'vue'
import { cohortSize } from './cohort-size'

const props = defineProps<{ cohorts: readonly Cohort[]; chosen: string | undefined }>()
const emit = defineEmits<{ pick: [id: string] }>()

const MOST_SHOWN = 50
const selection = useSelection()
const search = ref('')
const sorted = computed(() =>
  [...props.cohorts]
    .sort((a, b) => byName(a.name, b.name))
    .map((cohort) => ({ cohort, words: `${cohort.name}\n${cohort.id}`.toLowerCase() })),
)
const matches = computed(() => {
  const typed = search.value.trim().toLowerCase()
  const parts = typed.split(/\s+/)
  const found = sorted.value.filter(({ words }) => parts.every((part) => words.includes(part)))
  // Names that start with what was typed come first, or a short name could never be reached among longer ones.
  const leads = ({ words }: (typeof found)[number]): boolean => words.startsWith(typed)
  return [...found.filter(leads), ...found.filter((one) => !leads(one))]
})
</script>

<template>
  <div v-if="cohorts.length === 0" class="foot stack tight">
    <p class="secondary">There are no cohorts to choose from yet.</p>
    <p><button class="link" @click="selection.screen = 'cohorts'">Go to Cohorts</button></p>
  </div>
  <ListboxRoot
    v-else
    class="choices"
    :model-value="chosen"
    selection-behavior="replace"
    highlight-on-hover
    @update:model-value="emit('pick', String($event))"
  >
    <label class="field">
      <Search class="tiny" />
      <ListboxFilter v-model="search" aria-label="Search cohorts" placeholder="Search cohorts" auto-focus />
    </label>
    <ListboxContent v-show="matches.length" class="list" aria-label="Cohorts" tabindex="0">
      <ListboxItem
        v-for="{ cohort } in matches.slice(0, MOST_SHOWN)"
        :key="cohort.id"
        :value="cohort.id"
        class="option"
      >
        <span class="clip grow" :class="{ medium: cohort.id === chosen }">{{ cohort.name }}</span>
        <span class="fixed small secondary">{{ cohortSize(cohort) }}</span>
      </ListboxItem>
    </ListboxContent>
    <p v-if="matches.length === 0" class="foot small hint" role="status">No cohort has that name.</p>
    <p v-else-if="matches.length > MOST_SHOWN" class="foot small hint">
      Type to find the other {{ formatCount(matches.length - MOST_SHOWN) }}.
    </p>
  </ListboxRoot>
</template>

<style scoped>
.choices {
  display: flex;
  flex-direction: column;
  gap: var(--space-2);
}
.list {
  max-height: min(calc(var(--reka-popper-available-height) - 80px), 252px);
  overflow: hidden auto;
}
.foot {
  padding: var(--space-2) var(--space-4);
}
</style>
