import { useCohorts } from '@/cohorts/cohorts-store'
import { useDraft } from '@/draft/draft-store'
import { useOwnFiles } from '@/draft/own-store'
import { flagId } from '@/flags/flag-id'
import { useZone } from '@/time/use-zone'
import { runWork } from '@/ui/run-work'
import { tellError } from '@/ui/toasts'
import { useWorkspace } from '@/workspace/workspace-store'
import type { Severity } from '@shared/flags/finding'
import { checkingAhead, type Problem, problemsOf } from '@shared/lint/problems'
import { inTurn } from '@shared/work'
import { defineStore } from 'pinia'
import { computed, ref, watch } from 'vue'

const NONE: readonly Problem[] = []
/** A workspace with more flags is shown first, and checked after. */
const MOST_CHECKED_AT_ONCE = 200

/** Hints are shown, but are not counted as problems. */
export const counts = (problem: Problem): boolean => problem.severity !== 'hint'

export const worstOf = (problems: readonly Problem[]): Severity | undefined =>
  (['error', 'warning'] as const).find((severity) => problems.some((problem) => problem.severity === severity))

/** The problems in the draft of the chosen environment. */
export const useProblems = defineStore('problems', () => {
  const workspace = useWorkspace()
  const own = useOwnFiles()
  const zone = useZone()
  const cohorts = useCohorts()
  const minute = computed(() => zone.minuteOf(zone.now))
  const options = computed(() => ({
    now: minute.value,
    ignoredCodes: own.settings.ignoredCodes,
    // A lone file's cohorts may be in a folder that was not opened.
    cohorts: own.unavailable ? undefined : cohorts.draft,
    attributes: own.settings.attributes,
  }))
  /** While it is true there are no problems to show, which does not mean that there are none. */
  const checking = ref(false)
  watch(
    () => workspace.current?.id,
    (_id, _before, onCleanup) => {
      const files = [...useDraft().files.values()].map(({ path, draft }) => ({ path, file: draft }))
      checking.value = files.reduce((sum, { file }) => sum + file.entries.length, 0) > MOST_CHECKED_AT_ONCE
      if (!checking.value) return
      const running = new AbortController()
      onCleanup(() => running.abort())
      const { signal } = running
      requestIdleCallback(
        () =>
          runWork(inTurn(files.map((file) => checkingAhead(file))), { signal })
            .catch(tellError)
            .finally(() => signal.aborted || (checking.value = false)),
        { timeout: 500 },
      )
    },
    { immediate: true, flush: 'sync' },
  )
  const all = computed<readonly Problem[]>(() => {
    const files = workspace.files.map(({ path, draft }) => ({ path, file: draft }))
    return checking.value ? NONE : problemsOf(files, options.value)
  })

  const byFlag = computed(() => {
    const groups = new Map<string, Problem[]>()
    for (const problem of all.value) {
      if (problem.flag === undefined) continue
      const id = flagId(problem.file, problem.flag)
      if (groups.has(id)) groups.get(id)!.push(problem)
      else groups.set(id, [problem])
    }
    return groups
  })

  return {
    checking,
    all,
    options,
    byFlag,
    count: computed(() => all.value.filter(counts).length),
    worst: computed(() => worstOf(all.value)),
    ofFlag: (id: string): readonly Problem[] => byFlag.value.get(id) ?? NONE,
  }
})
