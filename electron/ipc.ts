import type { BrowserWindow } from 'electron'
import type { HostEvent } from '@shared/contract/wire'
import { CHANNELS } from './channels'
import { PAGE_URL } from './page'

/** The only way that we listen to a window, so that the check of the sender cannot be forgotten. */
export function handle(window: BrowserWindow, channel: string, handler: (...args: unknown[]) => unknown): void {
  const contents = window.webContents
  contents.ipc.handle(channel, ({ senderFrame }, ...args) => {
    if (senderFrame !== contents.mainFrame || !senderFrame.url.startsWith(PAGE_URL)) {
      throw new Error('Only Flagwright’s own page may call the host.')
    }
    return handler(...args)
  })
}

export function sendEvent(window: BrowserWindow, event: HostEvent): void {
  if (!window.isDestroyed()) window.webContents.send(CHANNELS.event, event)
}
