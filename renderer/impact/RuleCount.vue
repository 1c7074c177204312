<script setup lang="ts">
import { useCurrentFlag } from '@/flags/current-flag'
import { useSimulator } from '@/simulator/simulator-store'
import type { RuleSet } from '@/targeting/rule-set'
import { formatCount, plural } from '@/ui/words'
import { Users } from '@lucide/vue'
import { settledTime } from '@shared/impact/moments'
import { sideOf } from '@shared/impact/side'
import type { RulePlace } from '@shared/rollout/plan'
import { computed } from 'vue'
import { usePopulation } from './population-store'
import { useCounts } from './use-counts'
import { percentOf } from './words'

/** How many users a rule decides for. The cards of one flag ask the same question, so it is counted once. */
const props = defineProps<{ set: RuleSet; index: RulePlace; spelt?: boolean }>()
const current = useCurrentFlag()
const population = usePopulation()
const simulator = useSimulator()

const measure = useCounts(() => {
  const entry = current.showsPublished ? current.published : current.entry
  const side = entry && sideOf(entry.key, entry)
  if (!side?.flag) return undefined
  const followsClock = !props.set.fixedOrder && simulator.at === undefined
  const basis = population.loaded
    ? []
    : [current.published?.flag, current.entry?.flag].filter((flag) => flag !== undefined)
  return { side, basis, times: [followsClock ? settledTime([side.flag], props.set.at) : props.set.at] }
})
/** While the flag is off, no rule is reached, and there is nothing to say of each. */
const counts = computed(() => measure.reply?.find(({ caught }) => caught.size > 0))
const caught = computed(() => counts.value?.caught.get(props.index) ?? 0)
const share = computed(() => {
  const { total, uncertain } = counts.value!
  const doubt = uncertain > 0 ? ` The relay may answer otherwise for ${formatCount(uncertain)}.` : ''
  return `${formatCount(caught.value)} of ${plural(total, population.noun)} (${percentOf(caught.value, total)}).${doubt}`
})
const sentence = computed(() => `Catches ${share.value}`)
</script>

<template>
  <span
    v-if="counts"
    class="count row small hint"
    :class="{ spelt }"
    role="img"
    :aria-label="sentence"
    :title="sentence"
    :aria-busy="measure.status === 'working'"
  >
    <Users class="tiny" />
    <span v-if="spelt" class="clip">{{ share }}</span>
    <span v-else class="clip">
      {{ counts.uncertain ? '~' : '' }}{{ plural(caught, population.loaded ? 'user' : population.noun) }}
    </span>
  </span>
</template>

<style scoped>
.count {
  flex: none;
  gap: var(--space-2);
  margin-left: var(--space-2);
  font-variant-numeric: tabular-nums;
}
.spelt {
  margin: 0 var(--trace-width) 0 28px;
  padding: var(--space-1) 0 var(--space-3);
}
/* The last number stays while the next is counted, and fades only if that takes long. */
.count[aria-busy='true'] {
  opacity: 0.5;
  transition: opacity 0.2s 0.3s;
}
</style>
