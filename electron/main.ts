import { mkdirSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { app, nativeTheme } from 'electron'
import { z } from 'zod'
import { defaultDataFolder } from '@host/data/folder'
import { readPreferences } from '@host/data/preferences'
import type { Session } from '@host/session'
import { CHANNELS } from './channels'
import { handle, sendEvent } from './ipc'
import { installMenu, installTextMenu } from './menu'
import { confinePages, servePage } from './page'
import { createWindow } from './window'

/** From serving the page's script to the page being busy with it. Until then, the page needs this thread. */
const DELIVERY_MS = 200

const builtFolder = dirname(__dirname)
const dataFolder = defaultDataFolder()
const launch = z.object({ path: z.string().optional() })

function pathOnCommandLine(): string | undefined {
  const words = process.argv.slice(1).filter((word) => !word.startsWith('-'))
  const path = words[process.defaultApp ? 1 : 0]
  return path && resolve(path)
}

let startPath = pathOnCommandLine()
/** Until there is a window, a requested path is simply the one to start with. */
let request = (path: string | undefined): void => {
  startPath = path ?? startPath
}

function start(): void {
  nativeTheme.themeSource = readPreferences(dataFolder).theme
  let starting: Promise<Session> | undefined
  const session = (): Promise<Session> =>
    (starting ??= import('./session').then(({ startSession }) => startSession(window, dataFolder, startPath)))
  servePage(join(builtFolder, 'renderer'), () => setTimeout(session, DELIVERY_MS))
  const window = createWindow(builtFolder, dataFolder, async () => (await session()).close())
  handle(window, CHANNELS.call, async (name, body) => (await session()).answer(name, body))
  handle(window, CHANNELS.dropped, async (path) => (await session()).allow(z.string().parse(path)))
  installTextMenu(window)
  installMenu((id) => sendEvent(window, { name: 'menu.command', payload: { id } }))
  request = (path) => {
    if (window.isDestroyed()) return
    if (window.isMinimized()) window.restore()
    window.focus()
    if (path) void session().then((started) => started.request(path))
  }
}

const electronFolder = join(dataFolder, 'electron')
mkdirSync(electronFolder, { recursive: true, mode: 0o700 })
app.setName('Flagwright')
app.setPath('userData', electronFolder)

if (app.requestSingleInstanceLock({ path: startPath })) {
  confinePages()
  app.on('second-instance', (_event, _argv, _folder, data) => request(launch.safeParse(data).data?.path))
  app.on('open-file', (event, path) => {
    event.preventDefault()
    request(path)
  })
  app.on('window-all-closed', () => app.quit())
  void app.whenReady().then(start)
} else {
  app.quit()
}
