import { applyChange } from '../../document/edit'
import type { EditResult, FlagFile } from '../../document/flag-file'
import { lineBreakOf } from '../../document/lines'
import type { PlainFile } from '../../document/plain-file'
import { holderOf } from '../../document/read'
import type { Splice } from '../../document/splice'
import { copyFlag } from '../../document/transfer'
import { Refusal } from '../../document/write/writer'
import { lineSplices } from '../line-splices'
import { assemble, type Block } from './assemble'
import { emptyPart } from './frame'
import { hunksOf, withHunks } from './sequence'
import { hasBraces, isMarker, leadOf, markerOf, skeletonOf, withLineFeeds } from './skeleton'
import { Version } from './version'

/** The lines of `target` with a place for the flag, among the neighbours that it has in `source`. */
function linesWithPlace(source: PlainFile, key: string, target: PlainFile): readonly string[] {
  const { lines, braces } = skeletonOf(target)
  if (target.entry(key)) return lines
  const [old, marker] = [skeletonOf(source).lines, markerOf(key)]
  const hunk = hunksOf(lines, old, isMarker).find(({ added }) => added.includes(marker))!
  // A removed flag leaves the comments above it behind, and now brings them back.
  const own = new Set(['', marker, ...withLineFeeds(source.piece(key)!.text).split('\n')])
  const isAlone = [...lines.slice(hunk.start, hunk.end), ...hunk.added].every((line) => own.has(line))
  if (isAlone && !braces) return withHunks(lines, [hunk])

  const at = old.indexOf(marker)
  const gap = !braces && (old[at - 1] === '' || (old[at + 1] === '' && at + 2 < old.length)) ? [''] : []
  const present = new Set(lines)
  const previous = old.slice(0, at).findLast((line) => isMarker(line) && present.has(line))
  const first = lines.findIndex(isMarker)
  const inserted = (start: number, ...added: string[]): string[] => withHunks(lines, [{ start, end: start, added }])
  if (previous !== undefined) return inserted(lines.indexOf(previous) + 1, ...gap, marker)
  return first >= 0 ? inserted(first, marker, ...gap) : inserted(lines.length - (lines.at(-1) === '' ? 1 : 0), marker)
}

function restoringSplices(from: PlainFile, key: string, target: PlainFile): Splice[] {
  const fits = from.format === target.format && (hasBraces(from) || !hasBraces(target))
  const copy = fits ? undefined : copyFlag(from, key, emptyPart(hasBraces(target) ? 'json' : target.format))
  if (copy && !copy.ok) throw new Refusal(copy.reason)
  const source = copy ? holderOf(copy.file, key)!.file : from
  const blocks = new Map<string, Block>(target.entries.map(({ key: id }) => [id, { flag: new Version(target, id) }]))
  blocks.set(key, { flag: new Version(source, key) })

  const lines = linesWithPlace(source, key, target)
  const { braces } = skeletonOf(target.entries.length > 0 || !hasBraces(target) ? target : source)
  const lead = (id: string): string => leadOf(target.entry(id) ? target : source, id)
  const result = assemble({
    skeleton: { lines, braces },
    blocks,
    lead,
    model: target,
    lineBreak: lineBreakOf(target.text),
  })
  if (!result) throw new Refusal(`“${key}” does not fit into this file as it was written. Copy it in Source instead.`)
  return lineSplices(target.text, result.text)
}

/** Puts a flag as `from` has it, with its comments, where it stands in `into` or where it once stood. */
export function restoreFlag(from: FlagFile, key: string, into: FlagFile): EditResult {
  const source = holderOf(from, key)?.file
  if (!source) return { ok: false, reason: `That version of the file has no flag “${key}”.` }
  return applyChange(into, key, (target) => restoringSplices(source, key, target))
}
