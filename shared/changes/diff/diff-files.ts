import { CHARSET_NAMES } from '../../document/encoding'
import { cannotCheck, isPastLimits } from '../../document/file-faults'
import type { Encoding, FlagFile } from '../../document/flag-file'
import { lineBreakOf } from '../../document/lines'
import { lineAndColumn } from '../../document/locate'
import { holderOf, original } from '../../document/read'
import { inTurn, type Work } from '../../work'
import { affecting, harmless, idOf, type Change, type Description } from './change'
import { betweenChanged } from './diff-outside'
import { BETWEEN, flagAdded, flagChanges, flagRemoved, PlainDiff, withoutPlaces } from './diff-plain'
import { emptyPart, frameOf, haveSameParts, partsOf } from './frame'
import { withLineFeeds } from './skeleton'
import { Version } from './version'

export type { Change } from './change'

export const FILE_IDS = {
  whole: idOf(0, null, 'whole'),
  encoding: idOf(0, null, 'encoding'),
  lineEnds: idOf(0, null, 'line-ends'),
  frame: idOf(0, null, 'frame'),
}

const ofFile = (id: string, description: Description): Change => ({ ...description, id, flag: undefined })

export const encodingName = ({ charset, byteOrderMark }: Encoding): string =>
  CHARSET_NAMES[charset] +
  (charset === 'utf-16be' ? ' big-endian' : '') +
  (byteOrderMark ? ' with a byte-order mark' : '')

const LINE_END_NAMES: Record<string, string> = { '\n': 'LF', '\r\n': 'CRLF', '\r': 'CR' }

export const sameBytes = (a: FlagFile, b: FlagFile): boolean =>
  a.text === b.text && encodingName(a.encoding) === encodingName(b.encoding)

function unreadable(after: FlagFile): Description {
  if (after.parsed) {
    const detail = ['The earlier text cannot be read, so the changes cannot be listed one by one.']
    return affecting('file-mended', ['The file’s syntax error is mended.'], detail)
  }
  const fault = after.faults[0]
  const detail = fault && [`Line ${lineAndColumn(after, fault.range.start).line}: ${fault.message}`]
  if (isPastLimits(after)) return affecting('file-broken', [`${cannotCheck('the file')}.`], detail)
  return affecting('file-broken', ['The file cannot be read, so the relay would refuse it.'], detail)
}

/** By key and by meaning only, for files whose flags are not in the same number of parts. */
function changesAcrossParts(before: FlagFile, after: FlagFile): Change[] {
  const changes = after.entries.flatMap((entry) => {
    const { key } = entry
    if (!before.entry(key)) return [flagAdded(entry, 0)]
    const old = new Version(holderOf(before, key)!.file, key)
    return flagChanges(old, new Version(holderOf(after, key)!.file, key, old), 0, false).map(withoutPlaces)
  })
  return [...changes, ...before.entries.filter(({ key }) => !after.entry(key)).map(({ key }) => flagRemoved(key, 0))]
}

/** A new file is compared with one that has no flags. */
export function partDiffs(before: FlagFile | null, after: FlagFile): PlainDiff[] {
  const old = before && partsOf(before)
  return partsOf(after).map((part, at) => new PlainDiff(old?.[at] ?? emptyPart(part.format), part, at))
}

/** Does the slow part of `diffFiles` beforehand. */
export function* diffingAhead(before: FlagFile | null, after: FlagFile): Work<void> {
  if (before === after || !after.parsed || (before && !(before.parsed && haveSameParts(before, after)))) return
  yield* inTurn(partDiffs(before, after).map((diff) => diff.comparingAhead()))
}

function storageChanges(before: FlagFile, after: FlagFile): Change[] {
  const changes: Change[] = []
  const note = (id: string, kind: string, lead: string, old: string, now: string): void => {
    const describe = before.outcome === after.outcome || kind !== 'encoding' ? harmless : affecting
    if (old !== now) changes.push(ofFile(id, describe(kind, [lead, { strong: now }, '.'], [`Was ${old}.`])))
  }
  const frame = (file: FlagFile): string => withLineFeeds(frameOf(file))
  if (frame(before) !== frame(after)) {
    changes.push(ofFile(FILE_IDS.frame, harmless('config-map', ['The ConfigMap around the flags is changed.'])))
  }
  note(
    FILE_IDS.encoding,
    'encoding',
    'The file is now saved as ',
    encodingName(before.encoding),
    encodingName(after.encoding),
  )
  if (/[\r\n]/.test(before.text) && /[\r\n]/.test(after.text)) {
    const [old, now] = [before, after].map(({ text }) => LINE_END_NAMES[lineBreakOf(text)]!)
    note(FILE_IDS.lineEnds, 'line-ends', 'Lines now end with ', old!, now!)
  }
  return changes
}

/**
 * One change for each thing that was done. Files of one format that differ in any byte have at least one; across
 * formats only meaning counts. Flags whose entries the two files share cost nothing.
 */
export function diffFiles(earlier: FlagFile | null, later: FlagFile): Change[] {
  const [before, after] = [earlier && original(earlier), original(later)]
  if (before && before.format === after.format && sameBytes(before, after)) return []
  if (!after.parsed || (before && !before.parsed)) return [ofFile(FILE_IDS.whole, unreadable(after))]
  const isComparable = !before || haveSameParts(before, after)
  const changes = isComparable
    ? partDiffs(before, after).flatMap((diff) => diff.changes())
    : changesAcrossParts(before, after)
  if (!before)
    return changes.length > 0
      ? changes
      : [ofFile(FILE_IDS.whole, harmless('file-added', ['The file is new, and has no flags.']))]
  if (before.format !== after.format) return changes
  changes.push(...storageChanges(before, after))
  if (changes.length === 0) changes.push(ofFile(idOf(0, null, BETWEEN), betweenChanged()))
  if (before.outcome === after.outcome || changes.some(({ affectsAnswers }) => affectsAnswers)) return changes
  return changes.map((change) => ({ ...change, affectsAnswers: true }))
}
