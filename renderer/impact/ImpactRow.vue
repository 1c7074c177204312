<script setup lang="ts">
import { useZone } from '@/time/use-zone'
import { ChevronDown, ChevronRight, TriangleAlert } from '@lucide/vue'
import { laterMoments, settledTime } from '@shared/impact/moments'
import { useElementVisibility } from '@vueuse/core'
import { computed, ref, useTemplateRef, watch } from 'vue'
import ImpactPanel from './ImpactPanel.vue'
import MeasureState from './MeasureState.vue'
import { usePopulation } from './population-store'
import type { Subject } from './subject'
import { enrichedIn, useMeasure } from './use-measure'
import { doubtsOf, headlineOf } from './words'

/** A line of the review with how many it moves. `subject` is called only once the line has come into view. */
const props = defineProps<{ subject: (() => Subject) | undefined }>()
const population = usePopulation()
const zone = useZone()
const open = ref(false)
const seen = ref(false)
watch(useElementVisibility(useTemplateRef('line'), { rootMargin: '300px' }), () => (seen.value = true))

const found = computed(() => (seen.value ? props.subject?.() : undefined))
const measurable = computed(() => (found.value && 'before' in found.value ? found.value : undefined))
const flags = computed(() => [measurable.value?.before.flag, measurable.value?.after.flag])
const at = computed(() => settledTime(flags.value, zone.now))
const versus = computed(() => {
  if (!measurable.value) return undefined
  const { before, after, basis, environment } = measurable.value
  return { before, after, basis, enriched: enrichedIn(environment), at: at.value }
})
const today = useMeasure('compare', () => versus.value)
const peak = useMeasure('peak', () => {
  const times = laterMoments(flags.value, at.value)
  return versus.value && times.length > 0 ? { ...versus.value, times } : undefined
})
const later = computed(() =>
  peak.reply && today.reply && peak.reply.moved > today.reply.moved ? peak.reply : undefined,
)
/** That nobody moves today is not the whole answer until the later dates are in. */
const waitedFor = computed(() => (today.status === 'done' && today.reply?.moved === 0 && peak.status ? peak : today))
const leading = computed(() => (today.reply?.moved === 0 && later.value) || today.reply)
const headline = computed(
  () =>
    leading.value &&
    headlineOf(
      leading.value,
      !population.loaded,
      leading.value === later.value ? zone.day(leading.value.at) : undefined,
    ),
)
</script>

<template>
  <div ref="line" class="card-row">
    <div class="line">
      <slot />
      <div v-if="measurable" class="aside row tight small fixed">
        <button
          v-if="headline && waitedFor.status === 'done'"
          class="toggle row secondary"
          :aria-expanded="open"
          @click="open = !open"
        >
          <TriangleAlert
            v-if="doubtsOf(leading!).some(({ warns }) => warns)"
            class="tiny warning"
            role="img"
            aria-label="Warning"
          />
          {{ headline }}
          <component :is="open ? ChevronDown : ChevronRight" class="tiny" />
        </button>
        <MeasureState v-else :measure="waitedFor" />
      </div>
      <span v-else-if="found && 'verdict' in found" class="aside row small hint fixed">{{ found.verdict }}</span>
      <slot name="actions" />
    </div>
    <p v-if="found && 'reason' in found" class="below small hint">{{ found.reason }}</p>
    <ImpactPanel
      v-if="open && measurable && versus"
      class="below"
      :subject="measurable"
      :versus="versus"
      :today="today.reply"
      :later="later"
    />
  </div>
</template>

<style scoped>
.line {
  display: flex;
  align-items: flex-start;
  gap: var(--space-5);
}
.aside {
  height: var(--size-control-sm);
}
.toggle {
  gap: var(--space-2);
  height: 100%;
  border-radius: var(--radius-sm);
}
.toggle:hover {
  color: var(--text);
}
.below {
  margin: var(--space-5) 0 0 28px;
}
p.below {
  margin-top: var(--space-1);
}
/* Beside a sentence, the count would leave it a third of the line. */
@media (max-width: 1240px) {
  .line:has(> label) {
    flex-wrap: wrap;
    row-gap: 0;
  }
  .line:has(> label) > div.aside {
    order: 1;
    width: 100%;
    padding-left: 28px;
  }
}
</style>
