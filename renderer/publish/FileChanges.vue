<script setup lang="ts">
import { FileDiff } from '@/source/lazy'
import { ChevronDown, ChevronRight } from '@lucide/vue'
import { lineSplices } from '@shared/changes/line-splices'
import type { Format } from '@shared/document/flag-file'
import { invertSplices } from '@shared/document/splice'
import { computed, ref } from 'vue'

const props = defineProps<{ path: string; format: Format; before: string; after: string }>()
const open = ref(false)

const lines = computed(() => {
  const splices = lineSplices(props.before, props.after, Infinity)
  const count = (some: readonly { text: string }[]): number =>
    some.reduce((sum, { text }) => sum + (text.match(/[^\n]*\n|[^\n]+/g)?.length ?? 0), 0)
  return { added: count(splices), removed: count(invertSplices(props.before, splices)) }
})
</script>

<template>
  <section class="file card">
    <button class="card-head" :aria-expanded="open" @click="open = !open">
      <component :is="open ? ChevronDown : ChevronRight" class="secondary" />
      <strong class="fixed">File changes</strong>
      <span class="mono clip grow secondary">{{ path }}</span>
      <span class="mono ok">+{{ lines.added }}</span>
      <span class="mono error">−{{ lines.removed }}</span>
    </button>
    <div v-if="open" class="diff"><FileDiff :path="path" :format="format" :before="before" :after="after" /></div>
  </section>
</template>

<style scoped>
.file {
  overflow: hidden;
}
.card-head {
  gap: var(--space-5);
  width: 100%;
  border-radius: var(--radius-lg);
}
.diff {
  border-top: 1px solid var(--border);
}
</style>
