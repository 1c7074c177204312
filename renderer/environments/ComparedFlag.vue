<script setup lang="ts">
import { useZone } from '@/time/use-zone'
import { provideColours } from '@/variations/colours'
import { ChevronDown, ChevronRight, EqualNot, Plus } from '@lucide/vue'
import type { Compared } from '@shared/environments/compare'
import type { Side } from '@shared/environments/definitions'
import { computed, nextTick, useTemplateRef } from 'vue'
import { useComparison } from './compare-store'
import FlagGist from './FlagGist.vue'
import FlagParts from './FlagParts.vue'
import { differenceWords } from './part-words'

const props = defineProps<{ row: Compared; from: Side; to: Side }>()
/** The row has nothing left that can hold the focus. */
const emit = defineEmits<{ gone: [] }>()
const comparison = useComparison()
const zone = useZone()
const opener = useTemplateRef('opener')
const differs = computed(() => props.row.status !== 'same')
const isOpen = computed(() => differs.value && comparison.opened?.key === props.row.key)
const words = computed(() => differenceWords(props.row, props.from.name, props.to.name, zone.now))
provideColours(() => (props.row.source ?? props.row.target)?.entry)

async function close(): Promise<void> {
  comparison.opened = undefined
  emit('gone')
  await nextTick()
  opener.value?.focus()
}
</script>

<template>
  <div
    class="flag compare-row"
    :class="{ differs, open: isOpen }"
    role="row"
    @click="differs && comparison.toggle(row.key)"
    @keydown.esc="isOpen && close()"
  >
    <div role="rowheader" :title="row.key">
      <button v-if="differs" ref="opener" class="opener row" :aria-expanded="isOpen">
        <component :is="isOpen ? ChevronDown : ChevronRight" class="tiny secondary" />
        <span class="mono clip medium">{{ row.key }}</span>
      </button>
      <p v-else class="plain mono clip secondary">{{ row.key }}</p>
    </div>
    <FlagGist class="side" role="cell" :definition="row.source" :environment="from.name" />
    <FlagGist class="side" role="cell" :definition="row.target" :environment="to.name" />
    <div v-if="differs" class="verdict row tight small" role="cell">
      <component :is="row.status === 'missing' ? Plus : EqualNot" />
      <strong class="status fixed medium">{{ row.status === 'missing' ? 'Missing' : 'Differs' }}</strong>
      <span class="words secondary">{{ words }}</span>
    </div>
    <div v-else class="difference small hint" role="cell">Same</div>
  </div>
  <template v-if="isOpen">
    <FlagParts v-if="row.source" :source="row.source" :target="row.target" :to="to" @close="close" />
    <div v-else role="row">
      <div class="other-way row small secondary" role="cell">
        Copying goes from {{ from.name }} to {{ to.name }}, and never removes a flag.
        <button class="link" @click="comparison.swap">Swap the two, to copy it to {{ from.name }}</button>
      </div>
    </div>
  </template>
</template>

<style scoped>
.differs {
  cursor: pointer;
}
.differs:hover {
  background: var(--bg-canvas);
}
.flag.open {
  background: var(--accent-soft);
}
.side {
  min-height: 26px;
  margin: var(--space-2) 0;
  border-radius: var(--radius-sm);
}
.differs:not(.open) .side {
  background: var(--bg-muted);
}
.opener {
  gap: 11px;
  width: 100%;
  height: 34px;
  padding-left: 20px;
}
.plain {
  padding-left: 44px;
}
.verdict {
  padding: var(--space-2) 0 var(--space-2) var(--space-4);
}
.words {
  min-width: 0;
  overflow-wrap: anywhere;
}
.status {
  min-width: 50px;
}
.other-way {
  min-height: 48px;
  padding: 0 20px 0 44px;
  border-bottom: 1px solid var(--border);
  background: var(--bg-canvas);
}
</style>
