import { type Change, diffFiles } from '@shared/changes/diff/diff-files'
import type { FlagFile } from '@shared/document/flag-file'

interface Changes {
  readonly from: FlagFile | null
  readonly changes: readonly Change[]
  /** The keys of the changed flags that the later file still has. */
  readonly flags: ReadonlySet<string>
}

const latest = new WeakMap<FlagFile, Changes>()

/** Remembered, so that it can be worked out before the window asks. */
export function changesBetween(from: FlagFile | null, to: FlagFile): Changes {
  if (latest.get(to)?.from !== from) {
    const changes = diffFiles(from, to)
    const flags = new Set<string>()
    for (const { flag } of changes) if (flag !== undefined && to.entry(flag)) flags.add(flag)
    latest.set(to, { from, changes, flags })
  }
  return latest.get(to)!
}
