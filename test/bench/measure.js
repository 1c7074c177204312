import { spawnSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { outputFolder } from '../../build/output'
import { tempFolder } from '../support/temp'

const RUNS = 5

export const median = (numbers) => [...numbers].sort((a, b) => a - b)[numbers.length >> 1]

/** Runs Node to its end. Gives its output, its wall time in milliseconds and its peak memory in megabytes. */
export function node(args, cwd) {
  const start = performance.now()
  const { stdout, stderr, output, status } = spawnSync(
    process.execPath,
    ['--require', resolve('test/bench/peak.cjs'), ...args],
    {
      cwd,
      encoding: 'utf8',
      maxBuffer: 2 ** 30,
      stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
    },
  )
  if (status !== 0) throw new Error(`${args.join(' ')} ended with ${status}. ${stderr}`)
  return { stdout, ms: performance.now() - start, megabytes: Number(output[3]) / 1024 }
}

export const flagwright = (args, cwd) => node([join(outputFolder, 'cli/index.cjs'), ...args], cwd)

/** Runs two measurements in turn, after one round to warm up, so that a machine's drift touches both alike. */
export async function paired(first, second, runs = RUNS) {
  const pairs = []
  for (let run = 0; run <= runs; run++) pairs.push([await first(), await second()])
  pairs.shift()
  return {
    last: pairs.at(-1),
    /** The median of each side's figure, and of the ratios. */
    of: (figure) => ({
      ours: median(pairs.map(([ours]) => ours[figure])),
      beside: median(pairs.map(([, beside]) => beside[figure])),
      ratio: median(pairs.map(([ours, beside]) => ours[figure] / beside[figure])),
    }),
  }
}

/** In milliseconds, since a time on the page's clock. The browser reports none under 50. */
export const longestTask = (page, since = 0) =>
  page.evaluate(async (from) => {
    await new Promise((resolve) => requestIdleCallback(resolve))
    const observer = new PerformanceObserver(() => undefined)
    observer.observe({ type: 'longtask', buffered: true })
    return Math.max(
      0,
      ...observer.takeRecords().flatMap(({ startTime, duration }) => (startTime >= from ? duration : [])),
    )
  }, since)

/** The processor time of the page's longest task during `act`. Unlike the clock's, it leaves out other work on the machine. */
export async function busiestTask(electron, act) {
  await electron.evaluate(({ contentTracing }) =>
    contentTracing.startRecording({ included_categories: ['toplevel'], excluded_categories: ['*'] }),
  )
  await act()
  const file = join(tempFolder(), 'trace.json')
  await electron.evaluate(({ contentTracing }, path) => contentTracing.stopRecording(path), file)
  const { traceEvents } = JSON.parse(readFileSync(file, 'utf8'))
  const page = traceEvents.find(({ name, args }) => name === 'thread_name' && args.name === 'CrRendererMain')
  return traceEvents.reduce((most, { tid, tdur = 0 }) => (tid === page.tid ? Math.max(most, tdur / 1000) : most), 0)
}

const figure = (number) => number.toLocaleString('en-GB', { maximumSignificantDigits: 3 })
const verdict = (holds) => (holds ? 'holds' : 'MISSED')

/** A missed target is reported and fails nothing, as it depends on the machine. Wrong answers do fail. */
export function report(work, unit, { ours, beside, ratio }, { atMost, atLeast }) {
  const target = atMost
    ? `at most ${atMost}: ${verdict(ratio <= atMost)}`
    : `at least ${atLeast}: ${verdict(ratio >= atLeast)}`
  console.log(`${work}: ${figure(ours)} beside ${figure(beside)} ${unit}, ${figure(ratio)} times (${target})`)
}

export const reportAlone = (work, unit, ours, atMost) =>
  console.log(`${work}: ${figure(ours)} ${unit} (at most ${figure(atMost)}: ${verdict(ours <= atMost)})`)
