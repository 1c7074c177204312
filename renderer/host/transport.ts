import type { CallName, Events, Replies, Request, Transport } from '@shared/contract/calls'
import { BRIDGE_GLOBAL, type Bridge, type HostEvent } from '@shared/contract/wire'
import { createHttpBridge } from './http-bridge'
import { deliver } from './in-order'

const bridge = (Reflect.get(window, BRIDGE_GLOBAL) as Bridge | undefined) ?? createHttpBridge()
const events = new EventTarget()
bridge.listen(({ name, payload }: HostEvent) =>
  deliver(() => events.dispatchEvent(new CustomEvent(name, { detail: payload }))),
)

/** Calls reach the host after every `draft.change` that was made before them. */
export const host: Transport = {
  async call<Name extends CallName>(name: Name, request: Request<Name>) {
    // Vue's proxies cannot cross Electron's bridge, and this way both shells send exactly the same.
    const answer = await bridge.call(name, JSON.parse(JSON.stringify(request)))
    await new Promise<void>(deliver)
    if (!answer.ok) throw new Error(answer.message)
    return answer.value as Replies[Name]
  },
  on<Name extends keyof Events>(name: Name, listener: (payload: Events[Name]) => void) {
    const handle = (event: Event): void => listener((event as CustomEvent<Events[Name]>).detail)
    events.addEventListener(name, handle)
    return () => events.removeEventListener(name, handle)
  },
  pathOfDropped: (file) => bridge.pathOfDropped(file),
}
