<script setup lang="ts">
import { useZone } from '@/time/use-zone'
import { formatShare } from '@/ui/words'
import { sharesOf } from '@/variations/shares'
import VariationName from '@/variations/VariationName.vue'
import { serveMode } from '@shared/authoring/rules'
import type { Rule } from '@shared/flags/flag'
import { computed } from 'vue'

const props = defineProps<{ rule: Rule }>()

const MOST_SHOWN = 4
const zone = useZone()
const mode = computed(() => serveMode(props.rule))
const shares = computed(() => sharesOf(props.rule, zone.now).slice(0, mode.value === 'ramp' ? 1 : undefined))
</script>

<template>
  <span class="shares row">
    <span v-if="shares.length === 0" class="hint">nothing</span>
    <span v-for="{ variation, share } in shares.slice(0, MOST_SHOWN)" :key="variation" class="share row">
      <span v-if="mode === 'ramp'" class="fixed secondary">ramp to</span>
      <VariationName :name="variation" />
      <span v-if="mode !== 'variation'" class="fixed secondary">{{ formatShare(share) }}</span>
    </span>
    <span v-if="shares.length > MOST_SHOWN" class="fixed secondary">and {{ shares.length - MOST_SHOWN }} more</span>
  </span>
</template>

<style scoped>
.shares {
  flex-wrap: wrap;
  gap: 0 var(--space-5);
  overflow: hidden;
}
.share {
  flex-wrap: wrap;
  gap: 0 var(--space-2);
  max-width: 100%;
}
</style>
