import { runCommand } from '@/commands/registry'
import { useDraft } from '@/draft/draft-store'
import { host } from '@/host/transport'
import { usePublishing } from '@/publish/publish-store'
import { useApp } from '@/shell/app-store'
import { useSelection } from '@/shell/selection-store'
import { useSimulator } from '@/simulator/simulator-store'
import { tellError } from '@/ui/toasts'
import { watchDebounced } from '@vueuse/core'
import { openPath, reopen, show, takeIn } from './opening'
import { rememberView } from './remembered-view'
import { useWorkspace } from './workspace-store'

/** Listens to the host, and shows whatever the window was started with. */
export async function connect(): Promise<void> {
  const app = useApp()
  const draft = useDraft()
  const workspace = useWorkspace()

  host.on('workspace.changed', (changed) => {
    if (changed.id !== workspace.current?.id) return
    takeIn(changed, () => {
      draft.followAll(changed)
      workspace.describe(changed)
    }).catch(tellError)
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
    show(reply.opened).catch(tellError)
    if (reply.failure) tellError(reply.failure)
  } finally {
    app.started = true
  }
}
