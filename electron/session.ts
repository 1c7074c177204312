import { type BrowserWindow, nativeTheme, shell } from 'electron'
import { Host } from '@host/host'
import { Session } from '@host/session'
import { choosePath } from './dialogs'
import { sendEvent } from './ipc'
import { keychain } from './keychain'

export function startSession(window: BrowserWindow, dataFolder: string, startPath: string | undefined): Session {
  const host = new Host({ dataFolder, keychain })
  // Reads the workspace while the page loads. The page's own request reports any failure.
  if (startPath) host.open(startPath).catch(() => undefined)
  return new Session(host, {
    kind: 'electron',
    startPath,
    send: (event) => sendEvent(window, event),
    choosePath: (purpose) => choosePath(window, purpose),
    openLink: (url) => shell.openExternal(url),
    applyPreferences: ({ theme }) => (nativeTheme.themeSource = theme),
  })
}
