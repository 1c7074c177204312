import { isPastLimits } from '../document/file-faults'
import type { FlagEntry, FlagFile } from '../document/flag-file'

export interface Version {
  readonly path: string
  readonly file: FlagFile | null
}

export type Serving =
  | { readonly kind: 'served'; readonly path: string; readonly entry: FlagEntry }
  | { readonly kind: 'absent' }
  | { readonly kind: 'dropped' | 'refused' | 'crashed' | 'unchecked'; readonly path: string }

/** What a relay that loads these files, in this order, has under a key. */
export function servingOf(versions: readonly Version[], key: string): Serving {
  const broken = versions.find(({ file }) => file?.outcome === 'rejected' || file?.outcome === 'crashed')
  if (broken && isPastLimits(broken.file!)) return { kind: 'unchecked', path: broken.path }
  if (broken) return { kind: broken.file!.outcome === 'crashed' ? 'crashed' : 'refused', path: broken.path }
  const winner = versions.findLast(({ file }) => file?.entry(key))
  if (!winner) return { kind: 'absent' }
  const { path } = winner
  const entry = winner.file!.entry(key)!
  return entry.fate === 'dropped' ? { kind: 'dropped', path } : { kind: 'served', path, entry }
}
