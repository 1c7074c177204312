import type { PlainFile } from '../../document/plain-file'
import { mapping, type Work } from '../../work'
import { assembling, marginIn, type Block } from '../diff/assemble'
import { PlainDiff } from '../diff/diff-plain'
import { renamedFlags } from '../diff/pair-flags'
import { changedOf, weave } from '../diff/sequence'
import { isMarker, leadOf, type Skeleton } from '../diff/skeleton'
import { Version } from '../diff/version'
import type { Referee } from './conflict'
import { FlagMerge } from './merge-flag'

/** A rename to a key that the other side gave to another flag counts as a removal and an addition. */
function sideDiffs(base: PlainFile, ours: PlainFile, theirs: PlainFile, part: number): [PlainDiff, PlainDiff] {
  const [mine, others] = [renamedFlags(base, ours), renamedFlags(base, theirs)]
  const clear = (own: typeof mine, other: typeof mine, file: PlainFile): typeof mine =>
    new Map([...own].filter(([key, origin]) => !file.entry(key) || other.get(key) === origin))
  return [
    new PlainDiff(base, ours, part, clear(mine, others, theirs)),
    new PlainDiff(base, theirs, part, clear(others, mine, ours)),
  ]
}

function mergedBlock(ours: PlainDiff, theirs: PlainDiff, id: string, referee: Referee): Block | undefined {
  const base = ours.before.entry(id) && new Version(ours.before, id)
  const versionIn = (diff: PlainDiff, model: Version | undefined): Version | undefined => {
    const key = diff.keyOf(id)
    return key === undefined ? undefined : new Version(diff.after, key, model)
  }
  const mine = versionIn(ours, base)
  const others = versionIn(theirs, base ?? mine)
  const isUntouched = (diff: PlainDiff, version: Version | undefined): boolean =>
    base && version ? diff.isUntouched(id) : !base && !version
  if (isUntouched(theirs, others) || (!mine && !others)) return mine && { flag: mine }
  if (isUntouched(ours, mine)) return others && { flag: others }
  return new FlagMerge(referee, ours.part, base, mine, others).block()
}

/** Space and comments between braces. Where both sides changed them, the comments of both stay. */
function mergedGap(base: string | undefined, ours: string | undefined, theirs: string | undefined): string {
  const gap = changedOf(base, ours ?? base, theirs ?? base) ?? ''
  const missing = (theirs?.match(/#.*/g) ?? []).filter((comment) => !gap.includes(comment) && !base?.includes(comment))
  return missing.map((comment) => ` ${comment}\n`).join('') + gap
}

function mergedSkeleton(ours: PlainDiff, theirs: PlainDiff, blocks: ReadonlyMap<string, Block>): Skeleton {
  const { before } = ours.outside
  const takes = (diff: PlainDiff) => (id: string | undefined) => {
    if (id === undefined) return true
    if (diff.keyOf(id) === undefined) return !blocks.has(id)
    return diff === ours || diff.before.entry(id) !== undefined || ours.keyOf(id) === undefined
  }
  const lines = weave(
    before.lines,
    ours.outside.linesWith(takes(ours)),
    theirs.outside.linesWith(takes(theirs)),
    isMarker,
  )
  const holding = [ours, theirs].filter(({ after }) => after.entries.length > 0 || blocks.size === 0)
  const [mine, others = mine] = holding.map(({ outside }) => outside.after.braces)
  if (!holding.every(({ outside }) => outside.after.braces) || !mine || !others) return { lines }
  const base = before.braces
  return {
    lines,
    braces: {
      open: mergedGap(base?.open, mine.open, others.open),
      close: mergedGap(base?.close, mine.close, others.close),
    },
  }
}

/** Undefined when the merged flags cannot be written as one file. */
export function* mergingPlain(
  files: readonly [base: PlainFile, ours: PlainFile, theirs: PlainFile],
  part: number,
  lineBreak: string,
  referee: Referee,
): Work<PlainFile | undefined> {
  const [ours, theirs] = sideDiffs(...files, part)
  yield 0
  const blocks = new Map<string, Block>()
  yield* mapping([...new Set([...ours.ids(), ...theirs.ids()])], (id) => {
    const block = mergedBlock(ours, theirs, id, referee)
    if (block) blocks.set(id, block)
  })
  for (const diff of [ours, theirs]) yield* diff.comparingOutside()
  const leadIn = (file: PlainFile, key: string | undefined): string | undefined =>
    key !== undefined && file.entry(key) ? leadOf(file, key) : undefined
  const lead = (id: string): string =>
    mergedGap(leadIn(files[0], id), leadIn(files[1], ours.keyOf(id)), leadIn(files[2], theirs.keyOf(id)))
  const [old, mine, others] = files.map(marginIn)
  const isReindented = mine === old && others !== old && files[2].entries.length > 0
  const model = files[1].entries.length === 0 || isReindented ? files[2] : files[1]
  const skeleton = mergedSkeleton(ours, theirs, blocks)
  yield 1
  return yield* assembling({ skeleton, blocks, lead, model, lineBreak })
}
