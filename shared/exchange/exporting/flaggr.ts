import type { FlagEntry } from '../../document/flag-file'
import type { Value } from '../../flags/flag'
import { stringifyValue } from '../../flags/json'
import { between, mapping, type Work } from '../../work'
import { exportFlag } from '../flaggr/export/flag'
import { ENVIRONMENTS } from '../flaggr/schema'
import type { Exported } from '../report'
import { eachServed } from './each-flag'

export interface FlaggrPlace {
  readonly projectId: string
  readonly serviceId: string
  readonly environment: string
}

export const UNNAMED = 'default'
const LARGEST_BATCH = 100
const CONVERTING_SHARE = 0.8

/** Which of Flaggr's environments a file's or an environment's name suggests. */
export const environmentLike = (name: string): string =>
  ENVIRONMENTS.find((known) => name.toLowerCase().includes(known.slice(0, known === 'development' ? 3 : 4))) ??
  'development'

/** The envelope as indented JSON, with `flags` as its last member. */
function* writing(envelope: Record<string, Value>, flags: readonly Value[]): Work<string> {
  const empty = `${stringifyValue({ ...envelope, flags: [] }, 2)}\n`
  // Joining them all at the end would be one long pause.
  let items = ''
  yield* mapping(flags, (flag) => (items += `${items && ','}\n${stringifyValue(flag, 2)}`.replaceAll('\n', '\n    ')))
  return items ? `${empty.slice(0, empty.lastIndexOf(']'))}${items}\n  ]\n}\n` : empty
}

/** The flags as they are at that time, in the envelope of Flaggr's own export. */
export function* exportingFlaggr(
  entries: readonly FlagEntry[],
  { projectId, ...place }: FlaggrPlace,
  at: number,
): Work<Exported> {
  const converting = eachServed(entries, ({ key, flag }, warn) => exportFlag(key, flag, at, place, warn))
  const { values: flags, ...report } = yield* between(0, CONVERTING_SHARE, converting)
  const envelope = { version: '1.0', exportedAt: new Date(at).toISOString(), projectId, flagCount: flags.length }
  const text = yield* between(CONVERTING_SHARE, 1, writing(envelope, flags))
  const batches = { message: `Flaggr imports at most ${LARGEST_BATCH} flags in one request, so send these in parts.` }
  return {
    ...report,
    warnings: flags.length > LARGEST_BATCH ? [batches, ...report.warnings] : report.warnings,
    text,
  }
}
