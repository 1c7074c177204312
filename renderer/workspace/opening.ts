import { useUnfinished } from '@/builder/unfinished-store'
import { useDraft } from '@/draft/draft-store'
import type { OpenFile } from '@/draft/open-file'
import { loadingAhead } from '@/draft/read-ahead'
import { useFlagList } from '@/flags/list/list-store'
import { holdingHost } from '@/host/in-order'
import { host } from '@/host/transport'
import { usePublishing } from '@/publish/publish-store'
import { useApp } from '@/shell/app-store'
import { NOWHERE, useSelection } from '@/shell/selection-store'
import { showDialog } from '@/ui/dialogs'
import { runWork } from '@/ui/run-work'
import type { Opened, Request } from '@shared/contract/calls'
import { shallowRef } from 'vue'
import PathDialog from './PathDialog.vue'
import { preparing } from './prepare'
import { rememberView, restoreView } from './remembered-view'
import { useWorkspace } from './workspace-store'

export type ChoosePurpose = Request<'dialog.choose'>['purpose']

export interface Underway {
  readonly name: string
  readonly progress: number
  readonly cancel: () => void
}

/** Set while a large workspace is being read. */
export const underway = shallowRef<Underway>()
let showing: Promise<unknown> = Promise.resolve()

function display(opened: Opened | null, files?: OpenFile[]): void {
  const selection = useSelection()
  useDraft().load(opened?.workspace, files)
  useWorkspace().describe(opened?.workspace ?? null)
  usePublishing().reset()
  useUnfinished().clear()
  useFlagList().clearFilters()
  selection.version = 'draft'
  selection.go(NOWHERE)
  if (opened) restoreView(opened.view)
}

/** False if the user cancels. */
async function prepareAndDisplay(opened: Opened): Promise<boolean> {
  const stop = new AbortController()
  try {
    return await runWork(preparing(opened.workspace), {
      signal: stop.signal,
      onProgress(progress) {
        // The host has let go of the workspace that is still in view.
        if (!underway.value) display(null)
        underway.value = { name: opened.workspace.name, progress, cancel: () => stop.abort() }
      },
      onDone: (files) => display(opened, files),
    })
  } finally {
    underway.value = undefined
  }
}

export async function show(opened: Opened | null): Promise<void> {
  if (!opened) return display(null)
  const shown = holdingHost(() => prepareAndDisplay(opened)).then((done) => done || host.call('workspace.close', {}))
  showing = shown.catch(() => undefined)
  await shown
}

const OPENING = 'Other files are being opened. You can edit again in a moment.'

/** Shows the same workspace on another branch, keeping the user's place. */
export async function reopen({ workspace }: Opened): Promise<void> {
  const draft = useDraft()
  const { lock } = draft
  function take(): void {
    draft.load(workspace)
    useWorkspace().describe(workspace)
    useSelection().past = undefined
  }
  const watching = { onProgress: () => (draft.lock = OPENING), onDone: take }
  await holdingHost(() => runWork(loadingAhead(draft.files, workspace), watching)).finally(() => (draft.lock = lock))
}

async function handOver(): Promise<void> {
  await showing
  if (usePublishing().running) throw new Error('Publishing is still under way. Try again when it has finished.')
  await rememberView()
}

/** `open` gives null for no workspace, and undefined to stay in the present one. */
export async function replaceWith(open: () => Promise<Opened | null | undefined>): Promise<void> {
  await handOver()
  const opened = await useDraft().whileStill(OPENING, open)
  if (opened !== undefined) await show(opened)
}

export async function reopenWith(open: () => Promise<Opened>): Promise<void> {
  await handOver()
  await reopen(await useDraft().whileStill(OPENING, open))
  usePublishing().reset()
}

export const openPath = (path: string): Promise<void> => replaceWith(() => host.call('workspace.open', { path }))
export const openSample = (): Promise<void> => replaceWith(() => host.call('workspace.openSample', {}))
export const closeWorkspace = (): Promise<void> => replaceWith(() => host.call('workspace.close', {}))

/** False if the user cancels. */
export async function chooseAndOpen(purpose: ChoosePurpose): Promise<boolean> {
  const path = useApp().native
    ? await host.call('dialog.choose', { purpose })
    : await showDialog<string>(PathDialog, { purpose })
  if (!path) return false
  await (purpose === 'new-workspace' ? replaceWith(() => host.call('workspace.create', { path })) : openPath(path))
  return true
}
