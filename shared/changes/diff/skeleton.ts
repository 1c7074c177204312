import { flagExtent } from '../../document/flag-extent'
import { indexAt } from '../../document/lines'
import type { PlainFile } from '../../document/plain-file'
import { type Range, spliceBetween } from '../../document/splice'

/** A file with its flags taken out. */
export interface Skeleton {
  /** Its lines, with a marker for each stretch of a flag. Between braces there are only markers. */
  readonly lines: readonly string[]
  /** Where the flags are between braces, the text up to the opening one and from the last flag on. */
  readonly braces?: { readonly open: string; readonly close: string }
}

const MARKER = '\0'

export const withLineFeeds = (text: string): string => text.replace(/\r\n?/g, '\n')

export const isMarker = (line: string): boolean => line.charCodeAt(0) === 0

/** TOML can scatter a flag, so the stretches after its first are numbered. */
export const markerOf = (key: string, run = 0): string => MARKER + (run || '') + MARKER + key

export function readMarker(marker: string): { key: string; run: number } {
  const split = marker.indexOf(MARKER, 1)
  return { key: marker.slice(split + 1), run: Number(marker.slice(1, split)) }
}

export function hasBraces(file: PlainFile): boolean {
  if (file.format === 'json' || file.pieces.separable) return file.format === 'json'
  const root = file.root()
  return root.kind === 'map' && root.layout === 'brackets' && root.slots.length > 0
}

function extentAt(file: PlainFile, at: number): Range[] {
  const { text, format, pieces } = file
  let start = pieces.starts[at]!
  if (!pieces.separable) return flagExtent(text, format, file.slotAt(at), hasBraces(file), start)
  if (format === 'json') start = text.indexOf('"', start)
  return [{ start, end: start + pieces.list[at]!.text.length }]
}

/** The stretches of text that a flag takes, with its comments and without a final line break. */
export const runsOf = (file: PlainFile, key: string): Range[] => extentAt(file, file.index.get(key)!)

/** Between braces: the space and comments before a flag, without the comma. */
export const leadOf = (file: PlainFile, key: string): string => leadAt(file, file.index.get(key)!)

function leadAt(file: PlainFile, at: number): string {
  const from = at === 0 ? afterBrace(file) : extentAt(file, at - 1)[0]!.end
  return file.text.slice(from, extentAt(file, at)[0]!.start).replace(/^((?:\s|#.*\n|#.*\r\n)*),/, '$1')
}

const afterBrace = (file: PlainFile): number =>
  (file.format === 'json' ? file.text.indexOf('{') : file.root().start) + 1

function addLines(lines: string[], gap: string, followsFlag: boolean, leadsFlag: boolean): void {
  if (followsFlag && leadsFlag && gap === '\n\n') return void lines.push('')
  const parts = gap.split(/\r\n?|\n/)
  for (let at = followsFlag ? 1 : 0; at < parts.length - (leadsFlag ? 1 : 0); at++) lines.push(parts[at]!)
}

function read(file: PlainFile): Skeleton {
  const { text, pieces, index } = file
  const hasRepeats = index.size < pieces.list.length
  const runs: { start: number; end: number; line: string }[] = []
  pieces.list.forEach(({ entry: { key } }, at) => {
    // A definition that a later one hides is no flag, and stays as text.
    const isHidden = hasRepeats && index.get(key) !== at
    const lead = isHidden && hasBraces(file) ? leadAt(file, at) : ''
    extentAt(file, at).forEach(({ start, end }, run) => {
      runs.push({ start, end, line: isHidden ? lead + text.slice(start, end) : markerOf(key, run) })
    })
  })
  if (hasBraces(file)) {
    const open = afterBrace(file)
    const braces = { open: text.slice(0, open), close: text.slice(runs.at(-1)?.end ?? open) }
    return { lines: runs.map(({ line }) => line), braces: open > 0 ? braces : { open: '{', close: '}\n' } }
  }
  if (!pieces.separable) runs.sort((a, b) => a.start - b.start)
  const lines: string[] = []
  let end = 0
  for (const run of runs) {
    addLines(lines, text.slice(end, run.start), end > 0, true)
    lines.push(run.line)
    end = run.end
  }
  addLines(lines, end > 0 ? text.slice(end) : text.replace(/^\{\s*\}[ \t]*(\r?\n)?/m, ''), end > 0, false)
  return { lines }
}

/** A quick way to tell that two files have the same flags in the same order, with the same text between them. */
export function haveSameSkeleton(a: PlainFile, b: PlainFile): boolean {
  const [old, now] = [a.pieces, b.pieces]
  if (a === b) return true
  if (!old.separable || !now.separable || a.index !== b.index || a.index.size < old.list.length) return false
  if (a.format === 'json') return true
  // Only the stretch in which the texts differ is looked at. Where a flag ends depends on how the next one starts.
  const { offset, length } = spliceBetween(a.text, b.text)
  const first = Math.max(0, indexAt(old.starts, offset) - 1)
  const last = Math.min(old.list.length, indexAt(old.starts, offset + length) + 2)
  let [from, to] = first === 0 ? [0, 0] : [old.starts[first]!, now.starts[first]!]
  for (let at = first; at <= last; at++) {
    const end = old.starts[at] ?? a.text.length
    if (end - from !== (now.starts[at] ?? b.text.length) - to) return false
    while (from < end) if (a.text.charCodeAt(from++) !== b.text.charCodeAt(to++)) return false
    from += old.list[at]?.text.length ?? 0
    to += now.list[at]?.text.length ?? 0
  }
  return a.text.length - from === b.text.length - to
}

const skeletons = new WeakMap<PlainFile, Skeleton>()

/** `origins` gives the earlier key of each renamed flag, by which it is then marked. */
export function skeletonOf(file: PlainFile, origins?: ReadonlyMap<string, string>): Skeleton {
  let skeleton = skeletons.get(file)
  if (!skeleton) skeletons.set(file, (skeleton = read(file)))
  if (!origins?.size) return skeleton
  const renamed = (line: string): string => {
    const { key, run } = readMarker(line)
    return origins.has(key) ? markerOf(origins.get(key)!, run) : line
  }
  return { ...skeleton, lines: skeleton.lines.map((line) => (isMarker(line) ? renamed(line) : line)) }
}
