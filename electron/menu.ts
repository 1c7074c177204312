import { type BrowserWindow, Menu, webContents, type MenuItemConstructorOptions as Item } from 'electron'
import { MENU_COMMANDS, type MenuCommandId } from '@shared/contract/commands'

const isMac = process.platform === 'darwin'
const separator: Item = { type: 'separator' }
const roles = (...names: Item['role'][]): Item[] => names.map((role) => ({ role }))

/** macOS registers accelerators regardless. The page has seen the key already; only a text field still needs it. */
function passOnKey(id: MenuCommandId): void {
  if (id === 'edit.undo') webContents.getFocusedWebContents()?.undo()
  if (id === 'edit.redo') webContents.getFocusedWebContents()?.redo()
}

/** Electron gives text no menu of its own. */
export function installTextMenu(window: BrowserWindow): void {
  window.webContents.on('context-menu', (_event, { editFlags: { canCut, canCopy, canPaste } }) => {
    if (!canCopy && !canPaste) return
    Menu.buildFromTemplate([
      { role: 'cut', enabled: canCut },
      { role: 'copy', enabled: canCopy },
      { role: 'paste', enabled: canPaste },
    ]).popup({ window })
  })
}

export function installMenu(run: (id: MenuCommandId) => void): void {
  const commands = (...ids: MenuCommandId[]): Item[] =>
    ids.map((id) => {
      const { label, shortcut } = MENU_COMMANDS.find((command) => command.id === id)!
      return {
        id,
        label,
        accelerator: shortcut?.replace('Mod', 'CmdOrCtrl'),

        registerAccelerator: false,
        click: (_item, _window, event) => (event?.triggeredByAccelerator ? passOnKey(id) : run(id)),
      }
    })
  const menu = (label: string, ...groups: Item[][]): Item => ({
    label,
    submenu: groups.flatMap((group, index) => (index === 0 ? group : [separator, ...group])),
  })
  const [settings, quit] = [commands('settings.open'), roles('quit')]

  Menu.setApplicationMenu(
    Menu.buildFromTemplate([
      ...(isMac ? [menu('Flagwright', roles('about'), settings, roles('hide', 'hideOthers', 'unhide'), quit)] : []),
      menu(
        '&File',
        commands('flag.new', 'workspace.create'),
        commands('workspace.openFolder', 'workspace.openFile', 'workspace.clone', 'workspace.close'),
        commands('draft.save', 'publish.review'),
        ...(isMac ? [roles('close')] : [settings, quit]),
      ),
      menu(
        '&Edit',
        commands('edit.undo', 'edit.redo'),
        roles('cut', 'copy', 'paste', 'selectAll'),
        commands('flag.find'),
      ),
      menu(
        '&View',
        commands('palette.open', 'problems.toggle', 'history.open'),
        roles('resetZoom', 'zoomIn', 'zoomOut'),
        roles('togglefullscreen'),
      ),
      ...(isMac ? roles('windowMenu') : []),
      menu('&Help', commands('guide.open')),
    ]),
  )
}
