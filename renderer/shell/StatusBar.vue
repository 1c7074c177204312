<script setup lang="ts">
import { useUnfinished } from '@/builder/unfinished-store'
import { runCommand } from '@/commands/registry'
import { useDraft } from '@/draft/draft-store'
import PreviewStatus from '@/preview/PreviewStatus.vue'
import { useProblems } from '@/problems/problems-store'
import { useUnreadableFiles } from '@/problems/unreadable-files'
import ToneIcon from '@/ui/ToneIcon.vue'
import { plural } from '@/ui/words'
import { useWorkspace } from '@/workspace/workspace-store'
import { computed } from 'vue'
import { panes } from './late-panes'
import { useSelection } from './selection-store'

const draft = useDraft()
const problems = useProblems()
const selection = useSelection()
const unfinished = useUnfinished()
const workspace = useWorkspace()
const unreadable = useUnreadableFiles()
const count = computed(() => problems.count + unreadable.value.length)
const worst = computed(() => (unreadable.value.length > 0 ? 'error' : problems.worst))
const isListed = computed(() => selection.problemsOpen && selection.screen === 'flags')
const keeping = computed(() => {
  if (draft.unsaved.length === 0) return ''
  return draft.keeping ? 'Keeping the draft…' : 'Draft kept on this computer'
})
</script>

<template>
  <footer class="statusbar row secondary">
    <template v-if="workspace.current">
      <button
        class="row tight fixed"
        :class="worst"
        aria-controls="problems"
        :aria-expanded="isListed"
        @click="runCommand('problems.toggle')"
      >
        <ToneIcon v-if="worst" :tone="worst" class="tiny" aria-hidden="true" />
        {{ problems.checking ? 'Checking for problems…' : count ? plural(count, 'problem') : 'No problems' }}
      </button>
      <component :is="panes.TestStatus" v-if="panes" />
      <button
        v-if="selection.screen === 'flags' && selection.place.path"
        class="path clip"
        title="Show the whole file"
        @click="selection.go({ key: null })"
      >
        {{ selection.place.path }}
      </button>
      <span v-if="draft.keepFailure" class="clip error" role="alert">
        Your latest edits are only in this window. {{ draft.keepFailure }}
      </span>
      <span v-else class="fixed">{{ keeping }}</span>
      <button v-if="unfinished.first" class="clip warning" @click="selection.go(unfinished.first.place)">
        An unfinished rule of {{ unfinished.first.place.key }} is not in the draft
      </button>
      <span class="row push"><PreviewStatus /></span>
      <component :is="panes.RelayStatus" v-if="panes" />
    </template>
    <span v-else>No file open</span>
  </footer>
</template>

<style scoped>
.statusbar {
  flex: none;
  gap: var(--space-6);
  height: var(--size-statusbar);
  padding: 0 var(--space-5) 0 var(--space-6);
  border-top: 1px solid var(--border);
  background: var(--bg-frame);
  font-size: var(--text-xs);
}
.statusbar :deep(:focus-visible) {
  outline-offset: 1px;
}
.path {
  font-family: var(--font-mono);
}
</style>
