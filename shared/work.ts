/** Work that pauses now and then, with how far it has come from 0 to 1, so that it can share a thread and be cancelled. */
export type Work<Result> = Generator<number, Result>

/** Few enough that a pause comes every few milliseconds, where an item is a flag or a small file. */
export const ITEMS_PER_PAUSE = 20

export function finish<Result>(work: Work<Result>): Result {
  for (;;) {
    const step = work.next()
    if (step.done) return step.value
  }
}

/** Work that has no place to pause in, where some is called for. */
export function* inOneGo<Result>(work: () => Result): Work<Result> {
  yield 0
  return work()
}

/** The same work, with another measure of how far it has come. */
export function* reporting<Result>(measure: (own: number) => number, work: Work<Result>): Work<Result> {
  let step = work.next()
  for (; !step.done; step = work.next()) yield measure(step.value)
  return step.value
}

/** The same work, as the stretch between `from` and `to` of a larger one. */
export const between = <Result>(from: number, to: number, work: Work<Result>): Work<Result> =>
  reporting((own) => from + own * (to - from), work)

export function* inTurn<Result>(works: readonly Work<Result>[]): Work<Result[]> {
  const results: Result[] = []
  for (const [at, work] of works.entries())
    results.push(yield* between(at / works.length, (at + 1) / works.length, work))
  return results
}

export function* mapping<Item, Result>(items: readonly Item[], convert: (item: Item) => Result): Work<Result[]> {
  const results: Result[] = []
  for (const item of items) if (results.push(convert(item)) % ITEMS_PER_PAUSE === 0) yield results.length / items.length
  return results
}
