import type { Block } from '../diff/assemble'
import { idOf } from '../diff/change'
import { without, type Comment } from '../diff/comments'
import { diffFlag } from '../diff/diff-flag'
import { valueAt, WHOLE, type Address, type Outline } from '../diff/outline'
import type { Sentence } from '../diff/phrase'
import { hasData, reshape, type Wanted } from '../diff/reshape'
import { lineByLine, lineHunks, sameItems, withHunks, type Hunk } from '../diff/sequence'
import { faresWorse, hasNewLooseEnd } from '../diff/soundness'
import { alone, isEntangled, linesOf, readAlone, textsOf } from '../diff/standalone'
import type { Version } from '../diff/version'
import { Referee } from './conflict'
import { partConflict, wholeSide } from './describe-conflict'
import { mergeOutlines, type Decide } from './merge-outline'

const sizeOf = (hunks: readonly Hunk[]): number =>
  hunks.reduce((total, { start, end, added }) => total + end - start + added.length, 0)

/** The lines with all edits of the first side, and those of the second that they leave room for. */
function overlaid(base: readonly string[], first: readonly string[], second: readonly string[]): string[] {
  const kept = lineByLine(lineHunks(base, first))
  const busy = new Uint8Array(base.length * 2 + 1)
  for (const { start, end } of kept) busy.fill(1, start * 2 + 1, end * 2)
  const insertions = new Map(kept.filter(({ start, end }) => start === end).map(({ start, added }) => [start, added]))
  for (const start of insertions.keys()) busy[start * 2] = 2
  const fits = ({ start, end, added }: Hunk): boolean =>
    start === end
      ? busy[start * 2] !== 1 && !sameItems(insertions.get(start) ?? [], added)
      : busy.subarray(start * 2 + 1, end * 2).every((mark) => mark === 0)
  const hunks = [...kept, ...lineByLine(lineHunks(base, second)).filter(fits)]
  return withHunks(
    base,
    hunks.sort((a, b) => a.start - b.start || a.end - b.end),
  )
}

/** Each comment that either side added or changed, and no comment that either removed. */
function mergeComments(base: readonly Comment[], ours: readonly Comment[], theirs: readonly Comment[]): Comment[] {
  const removed = without(without(base, theirs), without(base, ours))
  const added = without(without(theirs, base), without(ours, base))
  return [...without(ours, removed), ...added]
}

/** A side's comments, and those that went with a part which it removed and the merge has kept after all. */
function commentsOf(side: Version, base: Version, merged: Outline): Comment[] {
  const isBack = (part: Address): boolean =>
    valueAt(side.outline, part) === undefined && valueAt(merged, part) !== undefined
  const back = without(base.comments, side.comments).filter(({ address = [] }) =>
    address.some((_, at) => isBack(address.slice(0, at + 1))),
  )
  return [...side.comments, ...back]
}

const commentMark = ({ address, text }: Comment): string => `${address?.join()} ${text}`

/** One flag that both sides changed. A version is undefined where that file does not have the flag. */
export class FlagMerge {
  constructor(
    private readonly referee: Referee,
    private readonly part: number,
    private readonly base: Version | undefined,
    private readonly ours: Version | undefined,
    private readonly theirs: Version | undefined,
  ) {}

  /** Undefined when the flag is removed. */
  block(): Block | undefined {
    const { base, ours, theirs } = this
    if (!ours || !theirs) {
      const isOnlyLayout = diffFlag(base!, (ours ?? theirs)!).every(({ kind }) => kind === 'layout')
      return isOnlyLayout ? undefined : this.whole(['One side removed this flag, and the other changed it.'])
    }
    if (!base) {
      const wanted = { outline: ours.outline, comments: mergeComments([], ours.comments, theirs.comments) }
      const block = hasData(theirs, ours.outline) && this.written(wanted, [ours, theirs], ours)
      return block || this.whole(['Both sides added this flag, in different ways.'])
    }
    const merged = !this.referee.choices.has(this.idOf(WHOLE)) && this.byParts(base, ours, theirs)
    return merged || this.whole(['Both sides changed this flag, and it would not work with the changes of both.'])
  }

  private idOf(...place: readonly string[]): string {
    return idOf(this.part, (this.base ?? this.ours)!.key, ...place)
  }

  private whole(title: Sentence): Block | undefined {
    const { base, ours, theirs } = this
    const choice = this.referee.decide(this.idOf(WHOLE), () => ({
      flag: (ours ?? theirs)!.key,
      title,
      ours: wholeSide(base, ours),
      theirs: wholeSide(base, theirs),
    }))
    const flag = choice === 'ours' ? ours : theirs
    return flag && { flag }
  }

  private byParts(base: Version, ours: Version, theirs: Version): Block | undefined {
    const referee = new Referee(this.referee.choices, this.referee.cohorts)
    const isOdd = [base, ours, theirs].some(({ outline }) => outline.has(WHOLE))
    const plainSide = [ours, theirs].find((side) => side.key === base.key && hasData(side, base.outline))
    if (isOdd && !plainSide && !(ours.key === theirs.key && hasData(ours, theirs.outline))) return undefined
    const decide: Decide = (parent, fields) => {
      const addresses = fields.map((field) => [...parent, field])
      return referee.decide(this.idOf(...addresses[0]!), () => partConflict(base, ours, theirs, addresses))
    }
    const outline = isOdd
      ? (plainSide === ours ? theirs : ours).outline
      : mergeOutlines(base.outline, ours.outline, theirs.outline, decide, referee.cohorts)
    if (hasNewLooseEnd(outline, [ours, theirs])) return undefined

    // What cannot be replayed is layout, so the text starts from the side that is likelier to have changed that.
    const size = (side: Version): number => sizeOf(lineHunks(linesOf(base), linesOf(side)))
    const first = plainSide ?? (size(theirs) > size(ours) ? theirs : ours)
    const comments = mergeComments(base.comments, commentsOf(ours, base, outline), commentsOf(theirs, base, outline))
    const wanted = { outline, comments }
    const block = this.written(wanted, [ours, theirs], first)
    if (block) for (const conflict of referee.conflicts) this.referee.conflicts.push(conflict)
    return block
  }

  private written(wanted: Wanted, sides: readonly [Version, Version], first: Version): Block | undefined {
    const { base } = this
    const lines = base && overlaid(linesOf(base), linesOf(first), linesOf(sides[first === sides[0] ? 1 : 0]))
    const isTangled = sides.some(isEntangled)
    const places = new Set(sides.flatMap(({ comments }) => comments.map(commentMark)))
    const draft = lines && readAlone(lines, first)
    const isSane = draft?.comments.every((comment) => places.has(commentMark(comment)))
    const fromText = (start: Version | undefined): Version | undefined => {
      const result = start && reshape(start, wanted)
      return result && !faresWorse(result, sides) ? result : undefined
    }
    const flag = fromText(isSane && !isTangled ? draft : undefined) ?? fromText(alone(first))
    if (!flag || !isTangled) return flag && { flag }
    const own = { key: first.key, texts: textsOf(first) }
    const mixed = lines && first.file.format === 'yaml' ? [{ key: first.key, texts: [lines.join('\n')] }] : []
    return { flag, drafts: [...mixed, own] }
  }
}
