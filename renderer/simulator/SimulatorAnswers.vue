<script setup lang="ts">
import { useCurrentFlag } from '@/flags/current-flag'
import { useSelection } from '@/shell/selection-store'
import VariationName from '@/variations/VariationName.vue'
import { computed } from 'vue'
import AnswerFacts from './AnswerFacts.vue'
import { isUncertain, isUnknown, served } from './outcome'
import { causeOf, storyOf } from './outcome-words'
import { useSimulator } from './simulator-store'

const current = useCurrentFlag()
const selection = useSelection()
const simulator = useSimulator()

const sides = computed(() => [
  { version: 'published' as const, title: current.publishedTitle, outcome: simulator.published },
  { version: 'draft' as const, title: 'Draft', outcome: simulator.draft },
])
const comparison = computed(() => {
  if (sides.value.some(({ outcome }) => isUnknown(outcome) || isUncertain(outcome))) return 'Cannot be sure'
  return JSON.stringify(served(simulator.published)) === JSON.stringify(served(simulator.draft))
    ? 'Same in both'
    : current.past
      ? 'Different now'
      : 'Your draft changes this'
})
const codes = computed(() => {
  if (simulator.shown.kind !== 'answered') return isUnknown(simulator.shown) ? undefined : 'FLAG_NOT_FOUND'
  return simulator.shown.explanation.answer.errorCode ?? simulator.shown.explanation.answer.reason
})
</script>

<template>
  <section class="stack">
    <div class="heading row wrap">
      <h3 class="clip">{{ simulator.persona ?? 'This user' }} gets</h3>
      <span class="fixed small hint">{{ comparison }}</span>
    </div>
    <div class="sides">
      <button
        v-for="{ version, title, outcome } in sides"
        :key="version"
        class="side"
        :data-answer="version"
        :aria-pressed="(version === 'published') === current.showsPublished"
        :disabled="version === 'published' && !current.published"
        @click="selection.version = version"
      >
        <span class="small secondary">{{ title }}</span>
        <span v-if="isUnknown(outcome)" class="medium warning">No answer</span>
        <VariationName v-else :name="served(outcome)?.variant" />
        <span class="cause" :class="isUncertain(outcome) ? 'warning' : 'hint'">
          {{ isUncertain(outcome) ? 'Uncertain' : causeOf(outcome) }}
        </span>
      </button>
    </div>
    <p class="story small secondary">{{ storyOf(simulator.shown, selection.place.path) }}</p>
    <AnswerFacts :value="served(simulator.shown)?.value" :reason="codes" />
  </section>
</template>

<style scoped src="./sides.css"></style>
<style scoped>
.side[aria-pressed='true'] {
  border-color: var(--accent-text);
  background: var(--accent-soft);
}
.heading {
  justify-content: space-between;
}
.cause {
  font-size: var(--text-xs);
  line-height: var(--leading-xs);
}
.story {
  line-height: 18px;
  overflow-wrap: anywhere;
}
</style>
