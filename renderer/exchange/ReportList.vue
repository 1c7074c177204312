<script setup lang="ts">
import ToneIcon from '@/ui/ToneIcon.vue'
import { formatCount } from '@/ui/words'
import type { Report } from '@shared/exchange/report'
import { computed, ref } from 'vue'

interface Note {
  tone: 'error' | 'warning'
  rule?: string
  message: string
}

/** `outcomes` lists flags that have nothing to report too, each with a word for what happens to it. */
const props = defineProps<{ title: string; summary: string; report: Report; outcomes?: ReadonlyMap<string, string> }>()

const PAGE = 25
const shown = ref(PAGE)

/** What needs a look comes first. The row without a key is about all the flags. */
const rows = computed(() => {
  const notes = new Map<string | undefined, Note[]>()
  const of = (key: string | undefined): Note[] => notes.get(key) ?? notes.set(key, []).get(key)!
  if (props.report.warnings.some(({ key }) => key === undefined)) of(undefined)
  for (const { key, error } of props.report.errors) of(key)[0] = { tone: 'error', message: error }
  for (const { key, rule, message } of props.report.warnings) of(key).push({ tone: 'warning', rule, message })
  for (const key of props.outcomes?.keys() ?? []) of(key)
  return [...notes]
})
</script>

<template>
  <section class="card report" :aria-label="title">
    <header class="card-head">
      <h3 class="fixed">{{ title }}</h3>
      <p class="small secondary" role="status">{{ summary }}</p>
    </header>
    <ul v-if="rows.length > 0" class="rows scroll" tabindex="0" aria-label="Flags">
      <li v-for="[key, notes] in rows.slice(0, shown)" :key="key ?? 0" class="flag stack tight" :data-flag="key">
        <div v-if="key !== undefined" class="row">
          <span class="mono clip grow">{{ key }}</span>
          <span class="small fixed" :class="notes[0]?.tone === 'error' ? 'error medium' : 'secondary'">
            {{ notes[0]?.tone === 'error' ? 'Left out' : outcomes?.get(key) }}
          </span>
        </div>
        <p v-for="({ tone, rule, message }, index) in notes" :key="index" class="note row tight small secondary">
          <ToneIcon :tone="tone" class="tiny" />
          <span>
            <span v-if="rule !== undefined" class="medium rule">{{ rule }}:</span>
            {{ message }}
          </span>
        </p>
      </li>
      <li v-if="rows.length > shown" class="flag">
        <button type="button" class="link small" @click="shown += PAGE * 4">
          Show more of the other {{ formatCount(rows.length - shown) }}
        </button>
      </li>
    </ul>
  </section>
</template>

<style scoped>
.report {
  display: flex;
  flex: 0 1 auto;
  flex-direction: column;
  min-height: 0;
  overflow: hidden;
}
.report:has(.flag + .flag) {
  min-height: 112px;
}
.card-head {
  flex: none;
  background: var(--bg-canvas);
}
.flag {
  padding: var(--space-4) var(--space-6);
  border-top: 1px solid var(--border);
}
.note {
  align-items: flex-start;
}
.note .lucide {
  margin-top: 2px;
}
.rule {
  color: var(--text);
}
</style>
