<script setup lang="ts">
import { formatShare } from '@/ui/words'
import ShareBar from '@/variations/ShareBar.vue'
import { sharesOf } from '@/variations/shares'
import VariationName from '@/variations/VariationName.vue'
import { ArrowRight } from '@lucide/vue'
import { serveMode } from '@shared/authoring/rules'
import type { Rule } from '@shared/flags/flag'
import { computed } from 'vue'
import type { RuleSet } from './rule-set'
import { showPosition } from './trace-words'
import type { RuleIndex } from './use-rule-list'

/** The bar of a split, or of a ramp at the simulated date, with the simulated user's place on it. */
const props = defineProps<{ set: RuleSet; index: RuleIndex; rule: Rule; before: Rule | undefined }>()

const mode = computed(() => serveMode(props.rule))
const shares = computed(() => sharesOf(props.rule, props.set.at))
const bucket = computed(() =>
  props.set.explanation?.decidedBy === props.index ? props.set.explanation.bucket : undefined,
)

function earlierShare(variation: string, share: number): string | undefined {
  if (!props.before || mode.value !== 'split') return undefined
  const was = formatShare(sharesOf(props.before, props.set.at).find((old) => old.variation === variation)?.share ?? 0)
  return was === formatShare(share) ? undefined : was
}
</script>

<template>
  <div v-if="mode !== 'variation' && shares.length" class="split">
    <div class="track" :class="{ marked: bucket }">
      <div class="scale">
        <ShareBar :shares="shares" />
        <span
          v-if="bucket"
          class="marker medium"
          :class="{ late: bucket.position > 60 }"
          :style="{ left: `${bucket.position}%` }"
        >
          <span class="who clip">{{ bucket.key }}, {{ showPosition(bucket.position) }}</span>
        </span>
      </div>
      <span v-if="bucket" class="trace-cell secondary">
        <ArrowRight class="accent" />
        <span class="clip">
          Lands at
          <strong>{{ showPosition(bucket.position) }}</strong>
          <span class="scale-end">of 100</span>
        </span>
      </span>
    </div>
    <ul class="legend row wrap small">
      <li v-for="({ variation, share }, position) in shares" :key="position" class="share row">
        <VariationName :name="variation" />
        <span class="medium">{{ formatShare(share) }}</span>
        <span v-if="earlierShare(variation, share)" class="hint fixed">was {{ earlierShare(variation, share) }}</span>
        <span v-if="mode === 'ramp' && position === 0" class="hint fixed">on this date</span>
      </li>
    </ul>
  </div>
</template>

<style scoped>
.split {
  padding: var(--space-3) var(--space-3) var(--space-1) 0;
}
.track {
  display: flex;
  align-items: center;
}
.track.marked {
  margin-top: 14px;
}
.scale {
  position: relative;
  flex: 1;
}
.marker {
  position: absolute;
  bottom: -4px;
  height: 32px;
  border-left: 2px solid var(--text);
  box-shadow: 0 0 0 1px var(--bg-surface);
  font-size: var(--text-xs);
  line-height: 14px;
}
.who {
  position: absolute;
  left: 4px;
  max-width: 150px;
}
.late .who {
  right: 6px;
  left: auto;
}
.legend {
  justify-content: space-between;
  margin-top: var(--space-3);
}
.share {
  gap: var(--space-2);
}
@media (max-width: 1240px) {
  .scale-end {
    display: none;
  }
}
</style>
