<script setup lang="ts">
import type { OpenFile } from '@/draft/open-file'
import { rangeOfProblem } from '@/problems/problem-actions'
import ProblemBar from '@/problems/ProblemBar.vue'
import { useProblems } from '@/problems/problems-store'
import { useSelection } from '@/shell/selection-store'
import { runWork } from '@/ui/run-work'
import SegmentedControl from '@/ui/SegmentedControl.vue'
import { tellError } from '@/ui/toasts'
import WorkProgress from '@/ui/WorkProgress.vue'
import type { Problem } from '@shared/lint/problems'
import { mapping } from '@shared/work'
import { watchThrottled } from '@vueuse/core'
import { computed, onBeforeUnmount, ref, useTemplateRef } from 'vue'
import { boundSources } from './bound-sources'
import { monaco } from './monaco'
import { useSourceEditor } from './use-source-editor'

/** Without a flag's key it shows the whole file. */
const props = defineProps<{ file: OpenFile; flagKey?: string }>()

const SCOPES = [
  { value: 'flag', label: 'This flag' },
  { value: 'file', label: 'Whole file' },
] as const
const SEVERITIES = {
  error: monaco.MarkerSeverity.Error,
  warning: monaco.MarkerSeverity.Warning,
  hint: monaco.MarkerSeverity.Info,
}
const MOST_MARKERS = 300
const problems = useProblems()
const selection = useSelection()
selection.version = 'draft'
selection.reveal ??= props.file.draft.parsed ? undefined : props.file.draft.faults[0]?.range

const wholeFile = ref(props.flagKey === undefined)
const { window, revision, progress } = useSourceEditor(useTemplateRef('element'), props, wholeFile)

const inView = computed(() =>
  problems.all.filter(
    ({ file, flag }) => file === props.file.path && (wholeFile.value || flag === undefined || flag === props.flagKey),
  ),
)
const worst = computed(
  () =>
    inView.value.find(({ flag }) => flag === undefined) ??
    inView.value.find(({ flag, severity }) => flag === props.flagKey && severity === 'error'),
)
boundSources.set(window.model, { window, file: () => props.file, problems: () => inView.value })

let marking: AbortController | undefined
onBeforeUnmount(() => marking?.abort())

function mark(): void {
  marking?.abort()
  if (window.model.isDisposed() || progress.value !== undefined) return
  const isChosen = ({ flag }: Problem): boolean => flag === props.flagKey
  const chosenFirst = [...inView.value.filter(isChosen), ...inView.value.filter((problem) => !isChosen(problem))]
  const { draft } = props.file
  const markers = mapping(chosenFirst.slice(0, MOST_MARKERS), (problem) => ({
    ...window.rangeAt(rangeOfProblem(draft, problem)),
    severity: SEVERITIES[problem.severity],
    message: problem.message,
    code: problem.code,
  }))
  marking = new AbortController()
  const onDone = (found: monaco.editor.IMarkerData[]): void =>
    monaco.editor.setModelMarkers(window.model, 'flagwright', found)
  runWork(markers, { signal: marking.signal, onDone }).catch(tellError)
}
watchThrottled([revision, inView], mark, { throttle: 100, flush: 'post' })

const storage = computed(() => {
  const { format, encoding, embedded } = props.file.draft
  const charset =
    encoding.charset === 'utf-8' && !encoding.byteOrderMark
      ? ''
      : `${encoding.charset.toUpperCase()}${encoding.byteOrderMark ? ' with a byte-order mark' : ''}`
  return [embedded ? `${embedded.name}, inside a ConfigMap` : format.toUpperCase(), charset].filter(Boolean).join(' · ')
})
</script>

<template>
  <div class="source">
    <div class="bar row">
      <SegmentedControl
        v-if="flagKey !== undefined"
        label="Text to show"
        :model-value="wholeFile ? 'file' : 'flag'"
        :options="SCOPES"
        @update:model-value="wholeFile = $event === 'file'"
      />
      <span class="clip small hint push">{{ storage }}</span>
    </div>
    <WorkProgress v-if="progress !== undefined" class="waiting" label="Showing the whole file" :value="progress" />
    <div ref="element" class="editor" :class="{ filling: progress !== undefined }" />
    <ProblemBar v-if="worst" :problem="worst" />
  </div>
</template>

<style scoped>
.source {
  position: relative;
  display: flex;
  flex: 1;
  flex-direction: column;
  min-height: 0;
}
.bar {
  flex: none;
  height: 40px;
  padding: 0 var(--space-6);
  border-bottom: 1px solid var(--border);
}
.editor {
  flex: 1;
  min-height: 0;
  overflow: hidden;
}
.filling {
  visibility: hidden;
}
.waiting {
  position: absolute;
  top: 40%;
  left: calc(50% - 160px);
  width: 320px;
}
</style>
