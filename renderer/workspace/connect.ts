import { runCommand } from '@/commands/registry'
import { useDraft } from '@/draft/draft-store'
import { followingAhead } from '@/draft/read-ahead'
import { holdingHost } from '@/host/in-order'
import { host } from '@/host/transport'
import { usePublishing } from '@/publish/publish-store'
import { useApp } from '@/shell/app-store'
import { loadPanes } from '@/shell/late-panes'
import { useSelection } from '@/shell/selection-store'
import { useSimulator } from '@/simulator/simulator-store'
import { runWork } from '@/ui/run-work'
import { tellError } from '@/ui/toasts'
import { afterFrame } from '@/ui/use-stages'
import { watchDebounced } from '@vueuse/core'
import { openPath, reopen, show } from './opening'
import { rememberView } from './remembered-view'
import { useWorkspace } from './workspace-store'

/** Characters of flags. With so many, the list is shown before the rest of the screen is loaded. */
const LIST_FIRST_FROM = 100_000

/** Listens to the host, and shows whatever the window was started with. */
export async function connect(): Promise<void> {
  const app = useApp()
  const draft = useDraft()
  const workspace = useWorkspace()

  host.on('workspace.changed', (changed) => {
    if (changed.id !== workspace.current?.id) return
    function onDone(): void {
      draft.followAll(changed)
      workspace.describe(changed)
    }
    // Where little has changed, this is over before it returns.
    const work = followingAhead({ files: draft.files, own: draft.ownFiles }, changed)
    holdingHost(() => runWork(work, { onDone })).catch(tellError)
  })
  host.on('workspace.reopened', (opened) => {
    if (opened.workspace.id === workspace.current?.id) reopen(opened).catch(tellError)
  })
  host.on('workspace.requested', ({ path }) => openPath(path).catch(tellError))
  host.on('workspace.taken', () => {
    void show(null)
    tellError('This workspace was opened in another window, and its draft went with it.')
  })
  host.on('publish.progress', usePublishing().follow)
  host.on('menu.command', ({ id }) => runCommand(id))

  watchDebounced(() => [useSelection().place, useSimulator().context], rememberView, { debounce: 300 })
  addEventListener('beforeunload', (event) => {
    if (draft.keepFailure || (draft.keeping && !app.native)) event.preventDefault()
  })

  try {
    const reply = await host.call('app.start', {})
    app.start(reply)
    const size = reply.opened?.workspace.files.reduce((sum, { disk }) => sum + (disk?.text.length ?? 0), 0) ?? 0
    if (size < LIST_FIRST_FROM) await holdingHost(loadPanes)
    show(reply.opened).then(afterFrame).then(loadPanes).catch(tellError)
    if (reply.failure) tellError(reply.failure)
  } finally {
    app.started = true
  }
}
