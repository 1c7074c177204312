import { portableFlag } from '../exchange/portable-flag'
import { FILE } from './decode/shape'
import { quoted } from './decode/wording'
import { applyChange } from './edit'
import { flagExtent } from './flag-extent'
import type { EditResult, FlagFile } from './flag-file'
import { columnOf } from './lines'
import type { PlainFile } from './plain-file'
import { rawFlag } from './raw'
import { sameRaw } from './raw-value'
import { holderOf } from './read'
import { applySplices, type Splice } from './splice'
import { isCollection, SyntaxFault, walk, type Collection, type Node, type Slot } from './syntax/tree'

import { editPlain } from './write/edit-plain'
import { excerptAround } from './write/excerpt'
import { Sharing } from './write/sharing'
import { put, Refusal, spliced, UnsuitedLayout } from './write/writer'
import { anchorCuts } from './write/yaml-writer'

/** The flag's own text under its new key, standing alone, with its key at `column`. */
function portableText(from: PlainFile, key: string, as: string, column: number): string {
  const { format } = from
  const { draft } = excerptAround(from, key)
  new Sharing(draft).expandAll([key])
  const site = draft.site([key])!
  const slot = site.slot!
  const { text } = draft.page
  const { slots, layout } = draft.root as Collection
  const changes = [...(as === key ? [] : draft.writer.rename(site, as)), ...anchorCuts(text, slot)]
  const runs = flagExtent(text, format, slot, layout === 'brackets', slots[slots.indexOf(slot) - 1]?.end ?? 0)
  const written = runs
    .map((run) =>
      spliced(
        text,
        run,
        changes.filter(({ offset }) => offset >= run.start && offset < run.end),
      ),
    )
    .join('\n\n')
  if (format !== 'yaml') return written
  const margin = new RegExp(`^ {0,${columnOf(text, slot.start)}}(?=.)`, 'gm')
  return written.replace(margin, ' '.repeat(column)).trimStart()
}

const hasHeader = (slot: Slot): boolean => slot.mentions!.every(({ statement }) => statement.isHeader)

function isOnOneLine(text: string, node: Node): boolean {
  let found = false
  walk(node, (part) => (found ||= isCollection(part) && part.layout === 'block'))
  return !found && !text.slice(node.start, node.end).includes('#')
}

/** Swaps the flag that a plain edit wrote for the source's own text, where that reads the same. */
function withOwnText(from: PlainFile, key: string, to: PlainFile, as: string): Splice[] {
  const { draft, shift } = excerptAround(to, as)
  const { text, lineBreak } = draft.page
  const slot = draft.site([as])!.slot!
  const inBrackets = to.format === 'yaml' && (draft.root as Collection).layout === 'brackets'
  if (to.format === 'toml' && !hasHeader(from.slot(key)!)) return []
  if (inBrackets && !isOnOneLine(from.text, from.slot(key)!.value)) return []
  const intended = draft.raw()
  try {
    const written = portableText(from, key, as, columnOf(text, slot.start))
    draft.apply([put(slot, written.replace(/\r\n?|\n/g, lineBreak))])
  } catch (error) {
    if (error instanceof SyntaxFault || error instanceof UnsuitedLayout) return []
    throw error
  }
  if (!sameRaw(draft.raw(), intended, FILE, to.format)) return []
  return draft.splices.map((splice) => ({ ...splice, offset: splice.offset + shift }))
}

/** Adds a flag of one file to another, or to the same one under the key `as`. Comments go too if the formats are equal. */
export function copyFlag(from: FlagFile, key: string, to: FlagFile, as = key): EditResult {
  const source = holderOf(from, key)?.file
  if (!source) return { ok: false, reason: `There is no flag ${quoted(key)} to copy.` }
  if (to.entry(as)) return { ok: false, reason: `There is already a flag ${quoted(as)} in that file.` }
  const splices = (target: PlainFile): Splice[] => {
    const isAlike = source.format === target.format
    const { value, warnings } = isAlike
      ? { value: rawFlag(source, key)!, warnings: [] }
      : portableFlag(source, key, target.format)
    if (warnings.length > 0) throw new Refusal(`Nothing was copied, since the copy would differ. ${warnings[0]}`)
    const added = editPlain(target, { kind: 'set', path: [as], value })
    if (!isAlike) return added
    return [...added, ...withOwnText(source, key, target.updated(applySplices(target.text, added), added), as)]
  }
  return applyChange(to, as, splices)
}
