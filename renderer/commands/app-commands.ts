import { useDraft } from '@/draft/draft-store'
import { saveAll } from '@/draft/save'
import { useApp } from '@/shell/app-store'
import { loadPanes } from '@/shell/late-panes'
import { useSelection } from '@/shell/selection-store'
import { openDialogs, showDialog } from '@/ui/dialogs'
import { chooseAndOpen, closeWorkspace, openSample } from '@/workspace/opening'
import { useWorkspace } from '@/workspace/workspace-store'
import { nextTick } from 'vue'
import { useCommands } from './registry'
import { inOwnUndoField } from './shortcuts'

/** Fields hand their text over when they lose the focus, which a shortcut does not make them do. */
async function afterTyping(action: () => unknown): Promise<void> {
  const field = document.activeElement
  if (field instanceof HTMLInputElement) {
    field.blur()
    field.focus()
    await nextTick()
  }
  await action()
}

/** The commands that belong to no one screen. */
export function useAppCommands(): void {
  const app = useApp()
  const draft = useDraft()
  const selection = useSelection()
  const workspace = useWorkspace()
  const isOpen = (): boolean => workspace.current !== null
  const travel = (way: 'undo' | 'redo') => (): unknown => (inOwnUndoField() ? document.execCommand(way) : draft[way]())

  async function openPalette(): Promise<void> {
    if (openDialogs.value.length > 0) return
    const chosen = await showDialog<() => unknown>((await loadPanes()).CommandPalette)
    await new Promise((resolve) => setTimeout(resolve))
    await chosen?.()
  }

  useCommands([
    {
      id: 'publish.review',
      label: 'Review and publish',
      enabled: isOpen,
      run: () => afterTyping(() => (selection.screen = 'review')),
    },
    { id: 'draft.save', label: 'Save to disk', enabled: isOpen, run: () => afterTyping(saveAll) },
    { id: 'edit.undo', label: 'Undo', run: travel('undo') },
    { id: 'edit.redo', label: 'Redo', run: travel('redo') },
    {
      id: 'problems.toggle',
      label: 'Show or hide problems',
      enabled: isOpen,
      run: () => {
        selection.problemsOpen = !selection.problemsOpen || selection.screen !== 'flags'
        selection.screen = 'flags'
      },
    },
    { id: 'workspace.openFolder', label: 'Open a folder', run: () => chooseAndOpen('folder') },
    { id: 'workspace.openFile', label: 'Open a flag file', run: () => chooseAndOpen('file') },
    { id: 'workspace.create', label: 'Start a new workspace', run: () => chooseAndOpen('new-workspace') },
    { id: 'workspace.sample', label: 'Try the sample', run: openSample },
    { id: 'workspace.close', label: 'Close the workspace', enabled: isOpen, run: closeWorkspace },
    { id: 'palette.open', label: 'Search or run a command', run: openPalette },
    { id: 'settings.open', label: 'Settings', run: () => (selection.screen = 'settings') },
    { id: 'guide.open', label: 'Open the guide', run: () => (selection.screen = 'guide') },
    { id: 'theme.light', label: 'Use the light theme', run: () => app.prefer({ theme: 'light' }) },
    { id: 'theme.dark', label: 'Use the dark theme', run: () => app.prefer({ theme: 'dark' }) },
    { id: 'theme.system', label: 'Follow the system’s theme', run: () => app.prefer({ theme: 'system' }) },
  ])
}
