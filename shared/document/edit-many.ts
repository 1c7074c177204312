import type { Edit } from '../flags/edit'
import { between, finish, reporting, type Work } from '../work'
import { applyingChanges, applyingEdits } from './edit'
import type { EditResult, FlagFile } from './flag-file'
import { definesAnchor } from './pieces'
import type { PlainFile } from './plain-file'
import { holderOf, original } from './read'
import { untouchedBy } from './reparse'
import { applySplices, type Splice } from './splice'
import { editPlain } from './write/edit-plain'

/** What a round does with its edits. */
interface Outcome {
  readonly planned: Edit[]
  /** For the next round: their flag, or one beside it, has changed in this. */
  readonly waiting: Edit[]
  /** To be made one by one: their text can reach beyond the flags beside them. */
  readonly entangled: Edit[]
}

function asOne(text: string, splices: readonly Splice[]): Splice {
  const { head, tail } = untouchedBy(splices, text.length)
  const stretch = text.slice(head, text.length - tail)
  const inStretch = splices.map((splice) => ({ ...splice, offset: splice.offset - head }))
  return { offset: head, length: stretch.length, text: applySplices(stretch, inStretch) }
}

/** Plans on the file as it is every edit that can have no bearing on another of the round. */
function* planningRound(
  file: PlainFile,
  edits: readonly Edit[],
  { planned, waiting, entangled }: Outcome,
): Work<Splice[]> {
  const { pieces, index, text } = file
  const hasRepeats = index.size < pieces.list.length
  const claimed = new Set<number>()
  const splices: Splice[] = []
  for (const edit of edits) {
    const at = index.get(String(edit.path[0]))
    // Taking a flag out changes the commas and blank lines beside it.
    const reach = at === undefined ? [] : edit.path.length === 1 ? [at - 1, at, at + 1] : [at]
    if (at === undefined || !pieces.separable || hasRepeats || definesAnchor(pieces.list[at]!)) entangled.push(edit)
    else if (reach.some((other) => claimed.has(other))) waiting.push(edit)
    else {
      const own = editPlain(file, edit)
      if (own.length > 0) splices.push(asOne(text, own))
      for (const other of reach) claimed.add(other)
      yield planned.push(edit) / edits.length
    }
  }
  return splices.sort((a, b) => b.offset - a.offset)
}

function round(file: FlagFile, edits: readonly Edit[], outcome: Outcome): Work<EditResult> {
  const byPart = new Map<PlainFile | undefined, Edit[]>()
  for (const edit of edits) {
    const part = holderOf(file, String(edit.path[0]))?.file
    if (!byPart.get(part)?.push(edit)) byPart.set(part, [edit])
  }
  return applyingChanges(
    file,
    [...byPart.values()].map((own) => ({
      key: String(own[0]!.path[0]),
      splices: (plain) => planningRound(plain, own, outcome),
    })),
  )
}

/** Adding or renaming a flag, or taking one out among other edits, changes what the later edits mean. */
const canGoInRounds = (edits: readonly Edit[]): boolean =>
  edits.every(({ path }) => path.length > 1) || edits.every(({ kind, path }) => kind === 'remove' && path.length === 1)

/** `applyEdits` for what may be thousands. The file is read again after each of a few rounds, not after each edit. */
export function* applyingMany(given: FlagFile, edits: readonly Edit[]): Work<EditResult> {
  if (!canGoInRounds(edits)) return yield* applyingEdits(given, edits)
  let result: EditResult = { ok: true, file: edits.length > 0 ? original(given) : given, splices: [] }
  const [planned, entangled]: [Edit[], Edit[]] = [[], []]
  const progress = (): number => planned.length / edits.length
  for (let pending = edits; result.ok && pending.length + entangled.length > 0;) {
    const waiting: Edit[] = []
    const next: EditResult = yield* pending.length > 0
      ? reporting(progress, round(result.file, pending, { planned, waiting, entangled }))
      : between(progress(), 1, applyingEdits(result.file, entangled.splice(0)))
    result = next.ok ? { ...next, splices: [...result.splices, ...next.splices] } : next
    pending = waiting
  }
  return result
}

export const applyMany = (file: FlagFile, edits: readonly Edit[]): EditResult => finish(applyingMany(file, edits))
