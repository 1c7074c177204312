<script setup lang="ts">
import EmptyState from '@/ui/EmptyState.vue'
import NoticeBar from '@/ui/NoticeBar.vue'
import WorkProgress from '@/ui/WorkProgress.vue'
import { SILENCE_IS_NOT_PROOF } from '@shared/usage/words'
import FlagUsagePage from './flag/FlagUsagePage.vue'
import UsageList from './table/UsageList.vue'
import { useUsageTable } from './table-store'
import { useUsage } from './usage-store'
import UsageHeader from './UsageHeader.vue'
import UsageNotices from './UsageNotices.vue'
import UsageStart from './UsageStart.vue'

const usage = useUsage()
const table = useUsageTable()
</script>

<template>
  <main class="usage grow">
    <EmptyState
      v-if="usage.environment === undefined"
      title="No flag files here"
      message="Usage is shown for the flags of an environment, and this workspace has none."
    />
    <template v-else>
      <UsageHeader />
      <UsageNotices />
      <div class="body">
        <WorkProgress
          v-if="table.progress !== undefined"
          class="waiting"
          label="Looking at the flags"
          :value="table.progress"
        />
        <template v-else-if="usage.coverage.evaluations > 0 || (usage.loaded && table.view !== 'all')">
          <UsageList />
          <FlagUsagePage v-if="table.chosen" :key="table.chosen.key" :row="table.chosen" />
        </template>
        <UsageStart v-else-if="usage.loaded" />
      </div>
      <NoticeBar class="foot" tone="hint" :message="SILENCE_IS_NOT_PROOF" />
    </template>
  </main>
</template>

<style scoped>
.usage {
  display: flex;
  flex-direction: column;
}
.body {
  display: flex;
  flex: 1;
  min-height: 0;
}
.waiting {
  width: 320px;
  margin: auto;
}
.usage .foot {
  border-top: 1px solid var(--border);
  background: var(--bg-surface);
}
</style>
