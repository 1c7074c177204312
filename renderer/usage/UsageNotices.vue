<script setup lang="ts">
import NoticeBar from '@/ui/NoticeBar.vue'
import { plural } from '@/ui/words'
import { describeFaults, describeIntake, unlistedNote } from '@shared/usage/words'
import { computed } from 'vue'
import { useReading } from './reading-store'
import ReceiverNotice from './receiver/ReceiverNotice.vue'
import { clearCounts } from './usage-actions'
import { useUsage } from './usage-store'

const usage = useUsage()
const reading = useReading()
const faults = computed(() => (reading.report ? describeFaults(reading.report) : []))
</script>

<template>
  <div class="notices">
    <NoticeBar v-if="usage.failure" tone="error" :message="usage.failure">
      <button class="button small" @click="clearCounts">Clear the counts</button>
    </NoticeBar>
    <ReceiverNotice v-if="usage.receiver" :receiver="usage.receiver" />
    <div v-if="reading.progress" class="reading row small">
      <strong class="fixed">Reading for {{ reading.progress.environment }}</strong>
      <progress max="100" :value="reading.progress.share" aria-label="Reading events" />
      <span class="grow secondary">{{ plural(reading.progress.events, 'event') }}</span>
      <button class="button small" @click="reading.cancel">Cancel</button>
    </div>
    <div role="status">
      <template v-if="reading.report">
        <NoticeBar :tone="faults.length ? 'warning' : 'ok'" :message="describeIntake(reading.report)">
          <button class="button small quiet" @click="reading.dismiss">Dismiss</button>
        </NoticeBar>
        <div v-for="{ headline, lines } in faults" :key="headline" class="faults small">
          <strong>{{ headline }}</strong>
          <ul class="secondary">
            <li v-for="(line, index) in lines" :key="index">{{ line }}</li>
          </ul>
        </div>
      </template>
    </div>
    <NoticeBar v-if="usage.tally.unlisted" tone="warning" :message="unlistedNote(usage.tally.unlisted)" />
  </div>
</template>

<style scoped>
.notices {
  flex: none;
}
.notices > :not(:empty) {
  border-bottom: 1px solid var(--border);
}
.reading {
  gap: var(--space-5);
  padding: 5px var(--space-4) 5px var(--space-6);
  background: var(--accent-soft);
  font-variant-numeric: tabular-nums;
}
progress {
  width: 240px;
}
.faults {
  padding: 0 var(--space-6) var(--space-4) 30px;
  background: var(--warn-soft);
  overflow-wrap: anywhere;
}
</style>
