import type { FlagFile } from './flag-file'
import { PlainFile } from './plain-file'
import { readFlagFile, updateFlagFile } from './read'
import { spliceBetween } from './splice'
import { excerptAround } from './write/excerpt'
import { sameValue } from '../flags/json'
import { readBack } from '../flags/read-back'
import type { Work } from '../work'

const BATCH = 100

/** Adds flags to a small copy of the file's end, and puts that back. Undefined unless they read the same there. */
function* byWayOfEnd(
  file: FlagFile,
  newKey: string,
  add: (to: FlagFile) => Work<FlagFile>,
): Work<FlagFile | undefined> {
  if (!(file instanceof PlainFile) || file.entries.length < BATCH) return undefined
  const { draft, shift } = excerptAround(file, newKey)
  const end = readFlagFile({ text: draft.page.text, format: file.format, encoding: file.encoding })
  const longer = yield* add(end)
  const splice = spliceBetween(end.text, longer.text)
  const whole = updateFlagFile(file, [{ ...splice, offset: splice.offset + shift }])
  const readsTheSame = longer.entries.every(({ key, flag, fate }) => {
    const entry = whole.entry(key)
    return entry?.fate === fate && sameValue(readBack(entry.flag), readBack(flag))
  })
  const hasAll = whole.entries.length - file.entries.length === longer.entries.length - end.entries.length
  return readsTheSame && hasAll && whole.faults.length === file.faults.length ? whole : undefined
}

/** Each edit copies the whole text, so new flags go in by the hundred. `add` may be called twice for a flag. */
export function* appendingEach<Item extends { readonly key: string }>(
  start: FlagFile,
  items: readonly Item[],
  add: (to: FlagFile, item: Item) => FlagFile,
): Work<FlagFile> {
  let file = start
  for (let from = 0; from < items.length; from += BATCH) {
    const batch = items.slice(from, from + BATCH)
    function* addBatch(to: FlagFile): Work<FlagFile> {
      let longer = to
      for (const [at, item] of batch.entries()) {
        longer = add(longer, item)
        yield (from + at) / items.length
      }
      return longer
    }
    file = (yield* byWayOfEnd(file, batch[0]!.key, addBatch)) ?? (yield* addBatch(file))
  }
  return file
}
