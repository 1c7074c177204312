<script setup lang="ts">
import { useDraft } from '@/draft/draft-store'
import { useSelection } from '@/shell/selection-store'
import ActionMenu from '@/ui/ActionMenu.vue'
import IconButton from '@/ui/IconButton.vue'
import type { MenuEntry } from '@/ui/menu'
import { tell } from '@/ui/toasts'
import ToneIcon from '@/ui/ToneIcon.vue'
import { formatCount, plural } from '@/ui/words'
import { useWorkspace } from '@/workspace/workspace-store'
import { X } from '@lucide/vue'
import { lineAndColumn } from '@shared/document/locate'
import type { Problem } from '@shared/lint/problems'
import { computed, ref } from 'vue'
import { rangeOfProblem, remediesOf, remedyForAll, setCodeIgnored, showProblem } from './problem-actions'
import { useProblems } from './problems-store'
import { useUnreadableFiles } from './unreadable-files'

const PAGE = 20
const draft = useDraft()
const problems = useProblems()
const selection = useSelection()
const workspace = useWorkspace()
const unreadable = useUnreadableFiles()
const most = ref(PAGE)
const shown = computed(() =>
  (['error', 'warning', 'hint'] as const)
    .flatMap((severity) => problems.all.filter((problem) => problem.severity === severity))
    .slice(0, Math.max(0, most.value - unreadable.value.length)),
)
const hints = computed(() => problems.all.length - problems.count)

function placeOf(problem: Problem): string {
  const file = draft.files.get(problem.file)!.draft
  return `${problem.file.split('/').at(-1)}:${lineAndColumn(file, rangeOfProblem(file, problem).start).line}`
}

function switchOff({ code }: Problem): void {
  if (setCodeIgnored(code, true)) tell(`${code} is switched off for this workspace. Settings can switch it on again.`)
}

const menuOf = (problem: Problem): MenuEntry[] => [
  ...[...remediesOf(problem), remedyForAll(problem, problems.all)]
    .filter((remedy) => remedy !== undefined)
    .map(({ label, apply }) => ({ label, run: apply })),
  { label: 'Show in the source', run: () => showProblem(problem, true) },
  { label: `Switch off ${problem.code}`, disabled: workspace.current?.kind === 'file', run: () => switchOff(problem) },
]
</script>

<template>
  <section id="problems" class="panel" aria-label="Problems">
    <header class="head row">
      <h2>Problems</h2>
      <span v-if="problems.checking" class="secondary">Checking…</span>
      <span v-else class="secondary">
        {{ formatCount(problems.count + unreadable.length) }}{{ hints ? `, and ${plural(hints, 'hint')}` : '' }}
      </span>
      <IconButton class="push" :icon="X" label="Close the problems" @click="selection.problemsOpen = false" />
    </header>
    <ul class="scroll small">
      <li v-for="{ path, reason, show } in unreadable.slice(0, most)" :key="path" class="problem row">
        <component :is="show ? 'button' : 'div'" class="what row grow" @click="show?.()">
          <ToneIcon tone="error" />
          <span class="grow">{{ reason }}</span>
        </component>
      </li>
      <li v-for="(problem, index) in shown" :key="index" class="problem row" :data-code="problem.code">
        <button class="what row grow" @click="showProblem(problem)">
          <ToneIcon :tone="problem.severity" />
          <span class="text grow">
            <span>{{ problem.message }}</span>
            <span class="place clip hint">
              {{ [problem.flag, problem.code, placeOf(problem)].filter(Boolean).join(' · ') }}
            </span>
          </span>
        </button>
        <button
          v-for="remedy in remediesOf(problem).slice(0, 1)"
          :key="remedy.label"
          class="remedy button small"
          :title="remedy.label"
          :aria-label="`Fix: ${remedy.label}`"
          @click="remedy.apply"
        >
          <span class="clip">{{ remedy.label }}</span>
        </button>
        <ActionMenu label="More about this problem" :entries="() => menuOf(problem)" />
      </li>
      <li v-if="unreadable.length + problems.all.length > most" class="problem">
        <button class="link" @click="most += PAGE">Show more</button>
      </li>
      <li v-if="!shown.length && !unreadable.length && !problems.checking" class="problem hint">
        Nothing is wrong with these flags.
      </li>
    </ul>
  </section>
</template>

<style scoped>
.panel {
  display: flex;
  flex: none;
  flex-direction: column;
  height: clamp(140px, 26vh, 260px);
  border-top: 1px solid var(--border);
  background: var(--bg-surface);
}
.head {
  flex: none;
  height: 36px;
  padding: 0 var(--space-5) 0 var(--space-6);
}
.problem {
  padding: var(--space-3) var(--space-5) var(--space-3) var(--space-6);
  border-top: 1px solid var(--border);
}
.problem:hover {
  background: var(--bg-canvas);
}
.text {
  display: grid;
  grid-template-columns: 100%;
}
.place {
  font: var(--text-xs) / var(--leading-xs) var(--font-mono);
}
.remedy {
  max-width: 30%;
}
.what {
  align-items: flex-start;
  overflow-wrap: anywhere;
}
</style>
