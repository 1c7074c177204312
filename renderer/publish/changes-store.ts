import { useDraft } from '@/draft/draft-store'
import { changesBetween } from '@/draft/file-changes'
import { baselineOf, type OpenFile, sameContent } from '@/draft/open-file'
import { isOwnChanged } from '@/draft/own-file'
import { useOwnFiles } from '@/draft/own-store'
import type { Change } from '@shared/changes/diff/change'
import type { FlagFile } from '@shared/document/flag-file'
import { ownKindOf } from '@shared/own/paths'
import { defineStore } from 'pinia'
import { computed } from 'vue'
import { withCohorts } from './cohort-effects'

interface FileChanges {
  /** The baseline, with its rules following the draft's cohorts: what a cohort's change does is told with the cohort. */
  readonly from: FlagFile | null
  readonly changes: readonly Change[]
  /** The keys of the changed flags that the draft still has. */
  readonly flags: ReadonlySet<string>
}

const NONE: FileChanges = { from: null, changes: [], flags: new Set() }
const changesByFile = new WeakMap<OpenFile, FileChanges>()

const isChanged = (file: OpenFile): boolean => !sameContent(file.draft, baselineOf(file))

function compare(file: OpenFile, from: FlagFile | null): FileChanges {
  const { draft, readable } = file
  if (!isChanged(file)) return { ...NONE, from }
  const changes = sameContent(from, draft) ? [] : changesBetween(from, draft).changes
  // While the text is half typed, the list keeps the marks that it had.
  return { from, changes, flags: changesBetween(baselineOf(file), readable).flags }
}

/** How the draft differs from what is published or already recorded, across the workspace. */
export const useChanges = defineStore('changes', () => {
  const draft = useDraft()
  const ownFiles = useOwnFiles()
  const own = computed(() => [...draft.ownFiles.values()].filter(isOwnChanged))
  const cohortsChanged = computed(() => own.value.some(({ path }) => ownKindOf(path) === 'cohort'))
  const files = computed(() => [...draft.files.values()].filter(isChanged))

  function startOf(file: OpenFile): FlagFile | null {
    const baseline = baselineOf(file)
    if (!baseline || !cohortsChanged.value || !isChanged(file)) return baseline
    const followed = withCohorts(baseline, ownFiles.baseline, ownFiles.draft)
    return followed.ok ? followed.file : baseline
  }

  function ofFile(path: string): FileChanges {
    const file = draft.files.get(path)
    if (!file) return NONE
    const from = startOf(file)
    if (changesByFile.get(file)?.from !== from) changesByFile.set(file, compare(file, from))
    return changesByFile.get(file)!
  }

  return {
    files,
    /** The files that earlier publishes changed, and that are not shared yet. */
    waiting: computed(() => [...draft.files.values()].filter(({ recorded }) => recorded !== undefined)),
    own,
    waitingOwn: computed(() => [...draft.ownFiles.values()].filter(({ recorded }) => recorded !== undefined)),
    ofFile,
    isChanged: (path: string, key: string): boolean => ofFile(path).flags.has(key),
    count: computed(() => files.value.reduce((sum, { path }) => sum + ofFile(path).changes.length, own.value.length)),
  }
})
