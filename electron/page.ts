import { app, protocol, session } from 'electron'
import { pageResponse } from '@host/page'

const SCHEME = 'flagwright'
export const PAGE_URL = `${SCHEME}://app/`

/** Must run before the app is ready. */
export function confinePages(): void {
  protocol.registerSchemesAsPrivileged([
    { scheme: SCHEME, privileges: { standard: true, secure: true, supportFetchAPI: true, codeCache: true } },
  ])
  app.on('web-contents-created', (_event, contents) => {
    contents.setWindowOpenHandler(() => ({ action: 'deny' }))
    contents.on('will-attach-webview', (event) => event.preventDefault())
    contents.on('will-navigate', (event, url) => {
      const reloading = url === PAGE_URL
      if (!reloading) event.preventDefault()
    })
  })
}

export function servePage(folder: string, onScript: () => void): void {
  protocol.handle(SCHEME, async ({ url }) => {
    const response = await pageResponse(folder, new URL(url).pathname)
    if (url.endsWith('.js')) onScript()
    return response
  })
  // Copy buttons need this one permission, which cannot read the clipboard.
  const allowed = (permission: string): boolean => permission === 'clipboard-sanitized-write'
  session.defaultSession.setPermissionRequestHandler((_contents, permission, answer) => answer(allowed(permission)))
  session.defaultSession.setPermissionCheckHandler((_contents, permission) => allowed(permission))
  // The spelling checker would fetch its dictionaries from the network.
  session.defaultSession.setSpellCheckerLanguages([])
  session.defaultSession.setSpellCheckerEnabled(false)
}
