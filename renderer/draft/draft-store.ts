import { holdingHost } from '@/host/in-order'
import { useSelection, type Place } from '@/shell/selection-store'
import { tell, tellError } from '@/ui/toasts'
import { withProgress } from '@/ui/with-progress'
import { EMPTY_HISTORY, type FileChange, type History, rebaseHistory, record } from '@shared/changes/history'
import { lineSplices } from '@shared/changes/line-splices'
import type { WorkspaceFile } from '@shared/contract/workspace'
import { applyEdits } from '@shared/document/edit'
import type { EditResult, FlagFile } from '@shared/document/flag-file'
import { readFlagFile, updateFlagFile } from '@shared/document/read'
import { applySplices, invertSplices } from '@shared/document/splice'
import type { Edit } from '@shared/flags/edit'
import { isOwnPath } from '@shared/own/paths'
import { finish, inTurn, type Work } from '@shared/work'
import { defineStore } from 'pinia'
import { computed, ref, shallowRef } from 'vue'
import { createDraftKeeper, type DraftKeeper } from './draft-keeper'
import { cohortsForMerge, type DraftState, recompiledAfterMerge } from './follow-cohorts'
import { hasConflict, isUnsaved, type OpenFile, openingFile, sameContent, withDraft } from './open-file'
import { mergeDisk, withHostState } from './outside-change'
import { createOwnDrafts } from './own-drafts'
import { isOwnUnsaved, textOf, withOwnHostState } from './own-file'
import { type DraftChange, isLarge, readingChange, type Reported } from './read-ahead'

const BUSY = 'A large change is being worked out. You can edit again in a moment.'

/** The text of every open file, and the one history through which it changes. */
export const useDraft = defineStore('draft', () => {
  const selection = useSelection()
  const files = shallowRef<ReadonlyMap<string, OpenFile>>(new Map())
  const history = shallowRef<History<Place>>(EMPTY_HISTORY)
  /** Why edits are refused for the moment. */
  const lock = ref<string>()
  const keeper: DraftKeeper = createDraftKeeper((path) => files.value.get(path) ?? own.files.value.get(path))
  const own = createOwnDrafts(keeper, (path, splices) => (history.value = rebaseHistory(history.value, path, splices)))

  const put = (file: OpenFile): void => void (files.value = new Map(files.value).set(file.path, file))

  const reopened = (file: WorkspaceFile): OpenFile => finish(openingFile(file, files.value.get(file.path)?.readable))

  /** `opened` are the reported flag files, where they have been read already. */
  function load(reported: Reported | undefined, opened = reported?.files.map(reopened)): void {
    keeper.forget()
    history.value = EMPTY_HISTORY
    // As they were stored, so that merging them with the disk is like any later merge.
    files.value = new Map(opened?.map((file) => [file.path, file]))
    own.files.value = new Map(reported?.ownFiles.map((file) => [file.path, withOwnHostState(undefined, file)]))
    if (reported) merging(() => followAll(reported))
  }

  /** Returns the change that takes this one back. */
  function applyChange({ path, splices, encoding, file: read }: DraftChange): FileChange {
    if (isOwnPath(path)) return own.apply({ path, splices })
    const file = files.value.get(path)!
    const { text, format } = file.draft
    const draft = encoding
      ? readFlagFile({ text: applySplices(text, splices), format, encoding })
      : (read ?? updateFlagFile(file.draft, splices))
    put(withDraft(file, draft, splices))
    keeper.keep(path, sameContent(file.draft, file.base) || !file.base ? undefined : splices)
    return { path, splices: invertSplices(text, splices), encoding: encoding && file.draft.encoding }
  }

  function refused(): boolean {
    if (lock.value) tell(lock.value)
    return lock.value !== undefined
  }

  /** For work during which the host changes the files under the draft. An edit made meanwhile could be lost. */
  async function whileStill<Result>(why: string, work: () => Promise<Result>): Promise<Result> {
    lock.value = why
    try {
      await keeper.settled()
      return await work()
    } finally {
      lock.value = undefined
    }
  }

  /** Works something out from a draft that stays as it is until the caller has the result. Undefined if given up. */
  async function slowly<Result>(title: string, workOf: () => Work<Result>): Promise<Result | undefined> {
    if (refused()) return undefined
    return whileStill(BUSY, () => holdingHost(() => withProgress(title, workOf())))
  }

  /** One undoable action, on one file or several. */
  function change(label: string, changes: readonly DraftChange[], joinKey?: string): boolean {
    if (refused()) return false
    const real = changes.filter(({ splices, encoding }) => splices.length > 0 || encoding)
    if (real.length === 0) return true
    const place = selection.place
    const join = joinKey === undefined ? undefined : { key: joinKey, at: performance.now() }
    history.value = record(history.value, { label, changes: real.map(applyChange), place, join })
    return true
  }

  /** Takes every result or, with the reason shown, none. */
  function commit(
    label: string,
    results: ReadonlyMap<string, EditResult>,
    joinKey?: string,
    ownTexts: ReadonlyMap<string, string> = new Map(),
  ): boolean {
    const changes: DraftChange[] = [...ownTexts].map(([path, text]) => ({
      path,
      splices: lineSplices(textOf(own.files.value.get(path)?.draft), text),
    }))
    for (const [path, result] of results) {
      if (!result.ok) {
        tellError(`Nothing was changed. ${result.reason}`)
        return false
      }
      changes.push({ path, splices: result.splices, file: result.file })
    }
    return change(label, changes, joinKey)
  }

  function edit(label: string, path: string, edits: readonly Edit[], joinKey?: string): boolean {
    const file = files.value.get(path)
    return file !== undefined && commit(label, new Map([[path, applyEdits(file.draft, edits)]]), joinKey)
  }

  async function travel(from: 'undo' | 'redo', to: 'undo' | 'redo'): Promise<void> {
    const due = (): readonly FileChange[] => history.value[from].at(-1)?.changes ?? []
    const reading = (): Work<DraftChange[]> => inTurn(due().map((one) => readingChange(files.value.get(one.path), one)))
    const changes = due().some(isLarge) ? await slowly(from === 'undo' ? 'Undo' : 'Redo', reading) : due()
    const entry = history.value[from].at(-1)
    if (!entry || !changes || refused()) return
    const { place } = selection
    const back = { label: entry.label, changes: changes.map(applyChange), place: entry.place }
    history.value = { ...history.value, [from]: history.value[from].slice(0, -1), [to]: [...history.value[to], back] }
    selection.revisit(entry.place, place, (path, key) => files.value.get(path)?.readable.entry(key) !== undefined)
  }

  /** Brings the draft in step with the disk, as a change that is not the user's to undo. */
  function adopt(file: OpenFile, merged: FlagFile): void {
    const splices = lineSplices(file.draft.text, merged.text)
    put({ ...withDraft(file, merged, splices), base: file.disk })
    history.value = rebaseHistory(history.value, file.path, splices)
    keeper.keep(file.path)
  }

  /** Runs a merge of others' changes into the draft, and then has the rules follow their merged cohorts. */
  function merging(merge: () => void): void {
    const state = (): DraftState => ({ files: files.value, own: own.files.value })
    const before = state()
    merge()
    for (const [file, next] of recompiledAfterMerge(before, state())) {
      const splices = lineSplices(file.draft.text, next.text)
      put(withDraft(file, next, splices))
      history.value = rebaseHistory(history.value, file.path, splices)
      keeper.keep(file.path)
    }
  }

  /** Takes in what the host reports of a file, and merges another program's change where it can. */
  function follow(reported: WorkspaceFile, cohorts = cohortsForMerge(own.files.value)): void {
    const known = files.value.get(reported.path)
    const file = known ? withHostState(known, reported) : finish(openingFile(reported))
    put(file)
    if (!hasConflict(file)) return
    const outcome = mergeDisk(file, cohorts)
    if (outcome.conflicts.length > 0) return
    adopt(file, outcome.file)
    if (!file.disk) tell(`${file.path} was deleted by another program. Its flags are still in your draft.`)
    else if (!sameContent(file.draft, outcome.file) && !lock.value) {
      const merged = sameContent(file.draft, file.base) ? '' : ' Your own edits are still in the draft.'
      tell(`${file.path} now shows changes that were made elsewhere.${merged}`)
    }
  }

  function followAll({ files: reported, ownFiles }: Reported): void {
    const before = own.files.value
    own.followAll(ownFiles)
    const cohorts = cohortsForMerge(before, own.files.value)
    const listed = new Set(reported.map(({ path }) => path))
    for (const file of files.value.values()) {
      if (listed.has(file.path) || !sameContent(file.draft, file.base)) continue
      files.value = new Map([...files.value].filter(([path]) => path !== file.path))
      history.value = rebaseHistory(history.value, file.path)
    }
    for (const file of reported) follow(file, cohorts)
  }

  return {
    files,
    ownFiles: own.files,
    /** The paths of the files whose draft is not what is on disk. */
    unsaved: computed(() =>
      [...[...own.files.value.values()].filter(isOwnUnsaved), ...[...files.value.values()].filter(isUnsaved)].map(
        ({ path }) => path,
      ),
    ),
    conflicts: computed(() =>
      [...files.value.values(), ...own.files.value.values()].filter(hasConflict).map(({ path }) => path),
    ),
    lock,
    keeping: keeper.busy,
    keepFailure: keeper.failure,
    undoLabel: computed(() => history.value.undo.at(-1)?.label),
    redoLabel: computed(() => history.value.redo.at(-1)?.label),
    settled: keeper.settled,
    whileStill,
    slowly,
    load,
    adopt,
    adoptOwn: own.adopt,
    merging,
    follow,
    followAll: (reported: Reported): void => merging(() => followAll(reported)),
    change,
    commit,
    edit,
    undo: (): Promise<void> => travel('undo', 'redo'),
    redo: (): Promise<void> => travel('redo', 'undo'),
  }
})
