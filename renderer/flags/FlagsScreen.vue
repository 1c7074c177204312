<script setup lang="ts">
import { learnAttributesWhenIdle } from '@/builder/known-attributes'
import { runCommand } from '@/commands/registry'
import { useProblems } from '@/problems/problems-store'
import { loadPanes, panes } from '@/shell/late-panes'
import { useSelection } from '@/shell/selection-store'
import EmptyState from '@/ui/EmptyState.vue'
import { useStages } from '@/ui/use-stages'
import { provideColours } from '@/variations/colours'
import { useWorkspace } from '@/workspace/workspace-store'
import { useCurrentFlag } from './current-flag'
import FileNotices from './FileNotices.vue'
import FilePage from './FilePage.vue'
import FlagList from './list/FlagList.vue'

const current = useCurrentFlag()
const selection = useSelection()
const workspace = useWorkspace()
provideColours(() => current.entry)
learnAttributesWhenIdle()

const [LIST, SIMULATOR, PAGE] = [0, 1, 2]
const isLargeAndJustOpened = useProblems().checking
const stage = useStages(isLargeAndJustOpened || !panes.value ? LIST : PAGE, PAGE, loadPanes)
</script>

<template>
  <FlagList v-if="workspace.files.length" />
  <main class="centre">
    <FileNotices />
    <template v-if="current.entry"><component :is="panes?.FlagPage" v-if="stage >= PAGE" /></template>
    <FilePage v-else-if="current.file" :file="current.file" />
    <EmptyState
      v-else
      title="No flag files here"
      message="Flagwright looked for YAML, JSON and TOML files that hold GO Feature Flag flags, and found none."
    >
      <div class="row">
        <button class="button primary" @click="runCommand('workspace.openFolder')">Open another folder</button>
        <button class="button" @click="runCommand('workspace.create')">Start a new workspace</button>
      </div>
    </EmptyState>
    <component :is="panes.ProblemsPanel" v-if="panes && selection.problemsOpen" />
  </main>
  <component :is="panes?.SimulatorPanel" v-if="current.entry && stage >= SIMULATOR" />
</template>

<style scoped>
.centre {
  display: flex;
  flex: 1;
  flex-direction: column;
  min-width: 0;
}
@media (max-width: 1240px) {
  .centre {
    --size-trace: 132px;
  }
}
</style>
