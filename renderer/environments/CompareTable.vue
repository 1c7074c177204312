<script setup lang="ts">
import { useChanges } from '@/publish/changes-store'
import EmptyState from '@/ui/EmptyState.vue'
import { plural } from '@/ui/words'
import type { Side } from '@shared/environments/definitions'
import { useVirtualizer } from '@tanstack/vue-virtual'
import { computed, useTemplateRef, watch } from 'vue'
import { useComparison } from './compare-store'
import ComparedFlag from './ComparedFlag.vue'
import './compare.css'

const props = defineProps<{ from: Side; to: Side }>()

const ROW_HEIGHT = 35
const changes = useChanges()
const comparison = useComparison()
const scroller = useTemplateRef('scroller')
const virtual = useVirtualizer(
  computed(() => ({
    count: comparison.shown.length,
    getScrollElement: () => scroller.value,
    estimateSize: () => ROW_HEIGHT,
    overscan: 8,
  })),
)
// Once all rows are in, so that the page is laid out once, and not for each.
const measure = (element: unknown): void =>
  queueMicrotask(() => virtual.value.measureElement(element as Element | null))
watch([() => comparison.view, () => comparison.search], () => scroller.value?.scrollTo(0, 0))

const headings = computed(() =>
  (['source', 'target'] as const).map((end) => {
    const { name, files } = end === 'source' ? props.from : props.to
    const hasDraft = changes.files.some((changed) => files.some(({ path }) => path === changed.path))
    const count = plural(comparison.rows.filter((row) => row[end]).length, 'flag')
    return { name, about: hasDraft ? `${count}, including your draft` : count }
  }),
)
</script>

<template>
  <div ref="scroller" class="table" role="table" aria-label="Flags side by side" :aria-rowcount="-1" tabindex="0">
    <div class="heading compare-row small secondary" role="row">
      <span class="name" role="columnheader">Flag</span>
      <span v-for="{ name, about } in headings" :key="name" class="side row tight" role="columnheader">
        <strong class="clip environment">{{ name }}</strong>
        <span class="clip">{{ about }}</span>
      </span>
      <span class="difference" role="columnheader">Difference</span>
    </div>
    <div class="extent" :style="{ height: `${virtual.getTotalSize()}px` }">
      <div
        v-for="{ index, start } in virtual.getVirtualItems()"
        :key="`${index} ${comparison.shown[index]!.key}`"
        :ref="measure"
        class="item"
        role="rowgroup"
        :data-index="index"
        :data-flag="comparison.shown[index]!.key"
        :style="{ top: `${start}px` }"
      >
        <ComparedFlag :row="comparison.shown[index]!" :from="from" :to="to" @gone="scroller?.focus()" />
      </div>
    </div>
  </div>
  <EmptyState
    v-if="comparison.shown.length === 0"
    :title="comparison.rows.length ? 'No flags match' : 'No flags yet'"
    :message="comparison.rows.length ? 'The filters hide every flag of the two.' : 'Neither environment has a flag.'"
  >
    <button v-if="comparison.rows.length" class="button" @click="comparison.clearFilters">Show all flags</button>
  </EmptyState>
</template>

<style scoped>
.table {
  min-height: 0;
  overflow: hidden auto;
  scroll-padding-top: 39px;
}
.table:has(.item) {
  flex: 1;
}
.heading {
  position: sticky;
  z-index: 1;
  top: 0;
  height: 39px;
  background: var(--bg-canvas);
}
.environment {
  color: var(--text);
  font-size: var(--text-md);
}
.extent {
  position: relative;
}
.item {
  position: absolute;
  width: 100%;
}
</style>
