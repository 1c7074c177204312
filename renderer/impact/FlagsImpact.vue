<script setup lang="ts">
import FlagColours from '@/changes/FlagColours.vue'
import { placeWords } from '@/changes/place-words'
import { plural } from '@/ui/words'
import { Flag as FlagIcon } from '@lucide/vue'
import type { Flag } from '@shared/flags/flag'
import { computed, ref } from 'vue'
import ImpactRow from './ImpactRow.vue'
import { type Subject, subjectOfFlag } from './subject'

const PAGE = 10
/** A row of a review card for each flag that one change rewrites. */
const props = defineProps<{
  flags: readonly { path: string; key: string; before: Flag | undefined; after: Flag | undefined }[]
}>()
const most = ref(PAGE)
const rows = computed(() =>
  props.flags.slice(0, most.value).map((flag) => ({ ...flag, subject: (): Subject => subjectOfFlag(flag) })),
)
</script>

<template>
  <FlagColours v-for="{ path, key, subject } in rows" :key="`${path} ${key}`" :path="path" :flag-key="key">
    <ImpactRow class="flag" :subject="subject">
      <div class="name row grow">
        <FlagIcon class="secondary" />
        <span class="mono clip">{{ key }}</span>
        <span class="small hint clip">in {{ placeWords(path) }}</span>
      </div>
    </ImpactRow>
  </FlagColours>
  <div v-if="flags.length > most" class="card-row small">
    <button class="link" @click="most += 5 * PAGE">
      Show more of the other {{ plural(flags.length - most, 'flag') }}
    </button>
  </div>
</template>

<style scoped>
.flag {
  padding-block: var(--space-4);
}
.name {
  gap: var(--space-5);
  height: var(--size-control-sm);
}
</style>
