import { useCohorts } from '@/cohorts/cohorts-store'
import { useSelection } from '@/shell/selection-store'
import { showTests } from '@/testing/actions'
import { useTesting } from '@/testing/testing-store'
import { useWorkspace } from '@/workspace/workspace-store'
import { PERSONAS_PATH } from '@shared/own/paths'
import { computed, type ComputedRef } from 'vue'

export interface UnreadableFile {
  readonly path: string
  readonly reason: string
  /** Opens the screen that lacks it, where that screen lists the file. */
  readonly show?: () => void
}

/** The files in `.flagwright/` that are not in use. Each counts as an error, in every environment. */
export function useUnreadableFiles(): ComputedRef<readonly UnreadableFile[]> {
  const cohorts = useCohorts()
  const testing = useTesting()
  const workspace = useWorkspace()

  function showPersonas(): void {
    testing.tab = 'personas'
    useSelection().screen = 'test'
  }

  return computed(() => {
    const { personas, suites } = testing.saved
    const files: UnreadableFile[] = [
      ...(workspace.current?.ownFaults ?? []),
      ...[...cohorts.faults].map(([path, reason]) => ({ path, reason, show: () => cohorts.show(path) })),
      ...(personas.ok ? [] : [{ path: PERSONAS_PATH, reason: personas.reason, show: showPersonas }]),
      ...[...suites].flatMap(([path, suite]) =>
        suite.ok ? [] : { path, reason: suite.reason, show: () => showTests() },
      ),
    ]
    return [...new Map(files.map((file) => [file.path, file])).values()]
  })
}
