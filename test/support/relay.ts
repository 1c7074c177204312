import { once } from 'node:events'
import { createServer } from 'node:http'
import { text } from 'node:stream/consumers'
import { parse } from 'yaml'
import { afterTest } from './temp'

/** A real HTTP server on loopback, closed after the test. Gives its address. */
export async function listen(handler) {
  const server = createServer(handler).listen(0, '127.0.0.1')
  await once(server, 'listening')
  afterTest(() => {
    server.closeAllConnections()
    server.close()
  })
  return `http://127.0.0.1:${server.address().port}`
}

/** A server whose `answer({ method, path, headers, body })` gives `{ status?, headers?, body?, text? }`. */
export async function serve(answer) {
  const requests = []
  const url = await listen(async (incoming, response) => {
    const body = JSON.parse((await text(incoming)) || 'null')
    requests.push({ method: incoming.method, path: incoming.url, headers: incoming.headers, body })
    const reply = answer(requests.at(-1)) ?? { status: 404, body: { message: 'Not Found' } }
    response.writeHead(reply.status ?? 200, reply.headers).end(reply.text ?? JSON.stringify(reply.body))
  })
  return { url, requests }
}

/**
 * Stands in for a relay. `load` gives the YAML or JSON that it serves, such as `() => team.shared('flags.yaml')`.
 * It reads that with a plain parser, not with Flagwright's reader, so a confirmed publish is an independent check.
 *
 * To make it fail, set `failures.refresh` or `failures.readBack` to a status or to a function that takes the response,
 * or `failures.refresh` to 'not-refreshed' or to 'stale' (which says that it refreshed, and does not).
 */
export async function standInRelay(load, { key = 'test-admin-key', openReadBack = false } = {}) {
  const relay = {
    key,
    url: '',
    flags: {},
    requests: [],
    failures: {},
    /** What the relay's own polling does. */
    poll() {
      // A relay keeps no field that it does not know.
      relay.flags = parse(load(), (key, value) => (key === 'x-query-source' ? undefined : value), { merge: true }) ?? {}
    },
  }
  const routes = {
    '/admin/v1/retriever/refresh': [
      'refresh',
      () => {
        if (relay.failures.refresh === 'not-refreshed') return { refreshed: false }
        if (relay.failures.refresh !== 'stale') relay.poll()
        return { refreshed: true }
      },
    ],
    '/v1/flag/configuration': [
      'readBack',
      (body) => {
        const wanted = JSON.parse(body || '{}').flags ?? []
        const flags = Object.entries(relay.flags).filter(([name]) => wanted.length === 0 || wanted.includes(name))
        return flags.length > 0 ? { flags: Object.fromEntries(flags) } : {}
      },
    ],
  }
  relay.poll()
  relay.url = await listen(async (request, response) => {
    const body = await text(request)
    const reply = (status, value) =>
      response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(value))
    const { authorization } = request.headers
    relay.requests.push({ method: request.method, path: request.url, authorization })
    if (request.method !== 'POST' || !Object.hasOwn(routes, request.url)) return reply(404, { message: 'Not Found' })
    const [name, answer] = routes[request.url]
    const failure = relay.failures[name]
    if (typeof failure === 'function') return failure(response)
    if (typeof failure === 'number') return reply(failure, { message: 'Told to fail' })
    const open = openReadBack && name === 'readBack'
    if (!open && authorization !== `Bearer ${key}`) return reply(401, { message: 'Unauthorized' })
    reply(200, answer(body))
  })
  return relay
}
