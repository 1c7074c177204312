<script setup lang="ts">
import { byFlag } from '@/changes/by-flag'
import { useDraft } from '@/draft/draft-store'
import { baselineOf } from '@/draft/open-file'
import { ownBaseline } from '@/draft/own-file'
import { useOwnFiles } from '@/draft/own-store'
import { useProblems } from '@/problems/problems-store'
import { useSelection } from '@/shell/selection-store'
import EmptyState from '@/ui/EmptyState.vue'
import IconButton from '@/ui/IconButton.vue'
import { listOf, plural } from '@/ui/words'
import { useWorkspace } from '@/workspace/workspace-store'
import { ChevronLeft, Lock } from '@lucide/vue'
import { checksIn } from '@shared/testing/lint-options'
import { computed, ref, useTemplateRef } from 'vue'
import { useChanges } from './changes-store'
import { checksOf, conflictChecks } from './checks'
import ChecksCard from './ChecksCard.vue'
import FileChanges from './FileChanges.vue'
import FlagChanges from './FlagChanges.vue'
import OwnChanges from './OwnChanges.vue'
import { usePublishing } from './publish-store'
import PublishPanel from './PublishPanel.vue'
import { outcomeWords } from './report-words'
import { useReview } from './review-store'
import { useReviewTests } from './test-check'
import WaitingChanges from './WaitingChanges.vue'

const PAGE = 50
const changes = useChanges()
const draft = useDraft()
const own = useOwnFiles()
const problems = useProblems()
const review = useReview()
const selection = useSelection()
const workspace = useWorkspace()
const most = ref(PAGE)
const { checks: testChecks, overridden } = useReviewTests()

const groups = computed(() =>
  changes.files.flatMap((file) =>
    byFlag(changes.ofFile(file.path).changes).map(([flagKey, some]) => ({ file, flagKey, changes: some })),
  ),
)
const environments = computed(() =>
  (workspace.current?.environments ?? []).filter(({ files }) => review.paths.some((path) => files.includes(path))),
)
const names = computed(() => environments.value.map(({ name }) => name))
const isAnythingToShare = computed(() => review.paths.length + review.tickedOwn.length + changes.waitingOwn.length > 0)
const kind = computed(() => workspace.current?.kind ?? 'file')
const outgoingChecks = computed(() => checksIn(review.outgoingOwn, kind.value))
const publishedChecks = computed(() => checksIn(own.published, kind.value))
const checks = computed(() => [
  ...checksOf(
    environments.value.map(workspace.filesOf),
    review.outgoing,
    { ...outgoingChecks.value, now: problems.options.now },
    { ...publishedChecks.value, now: problems.options.now },
  ),
  ...(isAnythingToShare.value ? testChecks.value : []),
  ...conflictChecks([...review.outgoing.map(({ file }) => file), ...review.tickedOwn]),
])
const summary = computed(() => {
  const keysIn = (path: string): Set<string> => {
    const { flags: marked, changes: listed } = changes.ofFile(path)
    return new Set([...marked, ...listed.flatMap(({ flag }) => flag ?? [])])
  }
  // The count takes in cohorts, personas and tests, which are no flag's changes.
  const flags = changes.own.length > 0 ? 0 : changes.files.reduce((sum, { path }) => sum + keysIn(path).size, 0)
  return `${plural(changes.count, 'change')}${flags ? ` to ${plural(flags, 'flag')}` : ''}${names.value.length ? ` in ${listOf(names.value)}` : ''}`
})
const isWaiting = computed(() => changes.waiting.length + changes.waitingOwn.length > 0)
const notShown = computed(
  () => Math.max(0, groups.value.length - most.value) + Math.max(0, changes.own.length - most.value),
)
const allTicked = computed(() => review.count === changes.count)

function tickAll(on: boolean): void {
  for (const { path } of changes.own) review.tickOwn(path, on)
  for (const { path } of changes.files) review.tick(path, changes.ofFile(path).changes, on)
}

const checksCard = useTemplateRef('checksCard')
function showChecks(): void {
  const card = checksCard.value?.$el as HTMLElement | undefined
  card?.focus({ preventScroll: true })
  card?.scrollIntoView({ block: 'nearest' })
}

const emptyTitle = computed(() => {
  const { report, running, unasked } = usePublishing()
  if (running) return 'Publishing'
  if (report?.outcome === 'live' && unasked.length === 0) return 'Published, and confirmed live'
  return report && ['saved', 'shared', 'live'].includes(report.outcome)
    ? outcomeWords(report, unasked)
    : 'No changes to review'
})
</script>

<template>
  <main class="review">
    <header class="head row">
      <IconButton :icon="ChevronLeft" label="Back to the flags" @click="selection.screen = 'flags'" />
      <h1 class="fixed">Review and publish</h1>
      <span v-if="changes.count" class="clip secondary">{{ summary }}</span>
      <span v-if="draft.lock" class="row tight small secondary fixed push">
        <Lock class="tiny" />
        Locked while publishing
      </span>
      <button v-else-if="changes.count > 1" class="link small push" @click="tickAll(!allTicked)">
        {{ allTicked ? 'Untick all' : 'Tick all' }}
      </button>
    </header>
    <div v-if="changes.count || isWaiting" class="changes tab-page">
      <WaitingChanges v-if="isWaiting" />
      <FlagChanges
        v-for="group in groups.slice(0, most)"
        :key="`${group.file.path} ${group.flagKey}`"
        v-bind="group"
        :show-path="changes.files.length > 1"
      />
      <OwnChanges v-for="file in changes.own.slice(0, most)" :key="file.path" :file="file" />
      <button v-if="notShown" class="button" @click="most += PAGE">
        Show more of the other {{ notShown.toLocaleString('en-GB') }}
      </button>
      <ChecksCard
        v-if="isAnythingToShare"
        ref="checksCard"
        tabindex="-1"
        data-holds-focus
        v-model:overridden="overridden"
        :checks="checks"
      />
      <template v-for="{ file, result } in review.outgoing" :key="file.path">
        <FileChanges
          v-if="result.ok"
          :path="file.path"
          :format="file.draft.format"
          :before="baselineOf(file)?.text ?? ''"
          :after="result.file.text"
        />
      </template>
      <FileChanges
        v-for="file in review.tickedOwn.slice(0, most)"
        :key="file.path"
        :path="file.path"
        format="yaml"
        :before="ownBaseline(file)"
        :after="file.draft.text"
      />
    </div>
    <EmptyState v-else :title="emptyTitle" message="Your draft is the same as what is published.">
      <button class="button" @click="selection.screen = 'flags'">Back to the flags</button>
    </EmptyState>
  </main>
  <PublishPanel :environments="names" :blocker="checks.find(({ blocks }) => blocks)?.title" @show-checks="showChecks" />
</template>

<style scoped>
.review {
  display: flex;
  flex: 1;
  flex-direction: column;
  min-width: 0;
}
.head {
  flex: none;
  height: 60px;
  padding: 0 20px 0 var(--space-6);
  border-bottom: 1px solid var(--border);
  background: var(--bg-surface);
}
h1 {
  margin-right: var(--space-2);
  font-size: var(--text-lg);
}
.changes {
  gap: var(--space-5);
  padding: var(--space-6) 10px var(--space-6) 20px;
}
</style>
