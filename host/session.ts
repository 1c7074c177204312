import { isAbsolute } from 'node:path'
import { z } from 'zod'
import { requests, type CallName, type Opened, type Request } from '@shared/contract/calls'
import type { Preferences } from '@shared/contract/preferences'
import type { Answer, HostEvent } from '@shared/contract/wire'
import { handlerOf } from './calls/handlers'
import { listRecents } from './data/recents'
import { TAKEN_OVER } from './drafts/claim'
import { messageOf } from './errors'
import type { Host } from './host'
import type { OpenWorkspace } from './workspace/open-workspace'

/** What differs between Electron and browser mode. */
export interface Shell {
  readonly kind: 'electron' | 'browser'
  readonly startPath: string | undefined
  send(event: HostEvent): void
  choosePath?(purpose: Request<'dialog.choose'>['purpose']): Promise<string | null>
  /** Shows a page in the user's own browser. */
  openLink(url: string): void | Promise<void>
  applyPreferences?(preferences: Preferences): void
}

const isCall = (name: unknown): name is CallName => typeof name === 'string' && Object.hasOwn(requests, name)

/** One window's dealings with the host. */
export class Session {
  /** What the page opens when it loads. */
  path: string | undefined
  /** The page that proposes this window's last publish. */
  proposalUrl: string | null = null
  /** Cancels the download that is under way. */
  cloning: AbortController | undefined
  private current: OpenWorkspace | 'taken' | null = null
  private readonly allowed = new Set<string>()

  constructor(
    readonly host: Host,
    readonly shell: Shell,
  ) {
    this.path = shell.startPath && this.allow(shell.startPath)
  }

  /** The one way in from a transport. It never rejects. */
  async answer(name: unknown, request: unknown): Promise<Answer> {
    if (!isCall(name)) return { ok: false, message: 'The host has no such call.' }
    const parsed = requests[name].safeParse(request)
    if (!parsed.success) return { ok: false, message: `${name} was refused. ${z.prettifyError(parsed.error)}` }
    try {
      const handler = await handlerOf(name)
      return { ok: true, value: (await handler(parsed.data as never, this)) ?? null }
    } catch (error) {
      return { ok: false, message: messageOf(error) }
    }
  }

  get workspace(): OpenWorkspace {
    if (this.current === 'taken') throw new Error(TAKEN_OVER)
    if (!this.current) throw new Error('No workspace is open.')
    return this.current
  }

  get hasWorkspace(): boolean {
    return this.current !== null && this.current !== 'taken'
  }

  /** Lets the page open a path, because the user chose it outside the page. */
  allow(path: string): string {
    this.allowed.add(path)
    return path
  }

  /** In browser mode the page is itself the file dialog, so the token is what stands for the user. */
  assertAllowed(path: string): void {
    if (!isAbsolute(path)) throw new Error(`Give the whole path of ${path}, from the top of the disk.`)
    if (this.shell.kind === 'browser' || this.allowed.has(path)) return
    if (listRecents(this.host.dataFolder).some((recent) => recent.path === path)) return
    throw new Error('Flagwright opens only what you choose in its dialog, drop on it or have opened before.')
  }

  /** Passes on the system's wish to open a path. A page that is still loading finds it when it starts. */
  request(path: string): void {
    this.allow(path)
    if (!this.current) this.path = path
    this.shell.send({ name: 'workspace.requested', payload: { path } })
  }

  async open(path: string): Promise<Opened> {
    const workspace = await this.host.open(path)
    if (this.current !== workspace) {
      this.close()
      workspace.send({ name: 'workspace.taken', payload: null })
      workspace.send = (event) => {
        if (this.current !== workspace) return
        if (event.name === 'workspace.taken') this.current = 'taken'
        this.shell.send(event)
      }
    }
    this.current = workspace
    this.path = this.allow(workspace.place.id)
    return workspace.opened()
  }

  close(): void {
    if (this.current && this.current !== 'taken') this.host.close(this.current)
    this.current = null
    this.path = undefined
  }
}
