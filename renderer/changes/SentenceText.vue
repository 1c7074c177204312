<script setup lang="ts">
import { useZone } from '@/time/use-zone'
import VariationName from '@/variations/VariationName.vue'
import type { Sentence } from '@shared/changes/diff/phrase'
import { useCohortNames } from './cohort-names'

defineProps<{ sentence: Sentence }>()
const cohortName = useCohortNames()
const zone = useZone()
</script>

<template>
  <span class="sentence">
    <template v-for="(phrase, index) in sentence" :key="index">
      <span v-if="typeof phrase === 'string'" v-text="phrase" />
      <strong v-else-if="'strong' in phrase" v-text="phrase.strong" />
      <strong v-else-if="'cohort' in phrase" v-text="cohortName(phrase.cohort)" />
      <code v-else-if="'code' in phrase" v-text="phrase.code" />
      <VariationName v-else-if="'variation' in phrase" :name="phrase.variation" />
      <span v-else v-text="zone.full(phrase.date)" />
    </template>
  </span>
</template>

<style scoped>
.sentence {
  overflow-wrap: anywhere;
}
.hint strong {
  font-weight: inherit;
}
</style>
