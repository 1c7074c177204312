<script setup lang="ts">
import { useZone } from '@/time/use-zone'
import { Circle, CircleAlert, CircleCheck, CircleMinus, CircleQuestionMark, LoaderCircle } from '@lucide/vue'
import type { PublishReport } from '@shared/contract/publish'
import { outcomeWords, STEP_TITLES } from './report-words'

defineProps<{ report: PublishReport; unasked: readonly string[] }>()
const zone = useZone()
const MARKS = {
  waiting: { icon: Circle, tone: 'hint', name: 'Waiting' },
  running: { icon: LoaderCircle, tone: 'accent', name: 'In progress' },
  done: { icon: CircleCheck, tone: 'ok', name: 'Done' },
  skipped: { icon: CircleMinus, tone: 'hint', name: 'Skipped' },
  unknown: { icon: CircleQuestionMark, tone: 'warning', name: 'Not sure' },
  failed: { icon: CircleAlert, tone: 'error', name: 'Failed' },
}
</script>

<template>
  <div class="row">
    <h3 class="fixed">{{ report.outcome === 'running' ? 'Progress' : 'Last publish' }}</h3>
    <span class="outcome small push" :class="report.outcome === 'live' ? 'ok medium' : 'secondary'" role="status">
      {{ outcomeWords(report, unasked) }}
    </span>
  </div>
  <ol>
    <li
      v-for="{ id, status, detail, output, finishedAt } in report.steps"
      :key="id"
      class="step"
      :data-step="id"
      :data-status="status"
    >
      <component :is="MARKS[status].icon" class="mark" :class="[MARKS[status].tone, { spin: status === 'running' }]" />
      <span class="medium" :class="{ hint: status === 'waiting' || status === 'skipped' }">{{ STEP_TITLES[id] }}</span>
      <span class="small" :class="status === 'done' ? 'hint' : MARKS[status].tone">
        {{
          status === 'done' && finishedAt
            ? zone.time(finishedAt)
            : status === 'unknown' && report.outcome === 'waiting'
              ? 'Later'
              : MARKS[status].name
        }}
      </span>
      <p class="detail small secondary">{{ detail }}</p>
      <pre v-if="output" class="detail">{{ output }}</pre>
    </li>
  </ol>
</template>

<style scoped>
.outcome {
  text-align: right;
}
.step {
  position: relative;
  display: grid;
  grid-template-columns: 16px minmax(0, 1fr) auto;
  align-items: center;
  gap: 0 var(--space-5);
  padding-bottom: var(--space-5);
}
.step:not(:last-child)::before {
  position: absolute;
  top: 22px;
  bottom: 2px;
  left: 7px;
  border-left: 1px solid var(--border-strong);
  content: '';
}
.detail {
  grid-column: 2 / -1;
  white-space: pre-wrap;
  overflow-wrap: anywhere;
}
pre {
  margin-top: var(--space-2);
  padding: var(--space-3);
  border-radius: var(--radius-sm);
  background: var(--bg-muted);
  font-size: var(--text-xs);
  line-height: var(--leading-xs);
}
</style>
