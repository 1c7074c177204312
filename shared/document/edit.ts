import type { Edit } from '../flags/edit'
import { finish, inOneGo, reporting, type Work } from '../work'
import { ConfigMapFile } from './config-map'
import type { EditResult, FlagFile } from './flag-file'
import { emptyFileText } from './format'
import { PlainFile } from './plain-file'
import { original, updateFlagFile, updatingFlagFile } from './read'
import { applySplices, type Splice } from './splice'
import { editPlain, NOT_AS_INTENDED } from './write/edit-plain'
import { embed, withoutFinalBreaks } from './write/embed'
import { Refusal } from './write/writer'

/** Gives the splices of one change to the flag file that holds `key`, or that takes new flags. Throws a `Refusal`. */
export interface Change {
  readonly key: string
  readonly splices: (file: PlainFile) => Work<readonly Splice[]>
}

function* step(file: FlagFile, change: Change): Work<{ file: FlagFile; splices: readonly Splice[] }> {
  if (file instanceof PlainFile) {
    const splices = yield* change.splices(file)
    return { file: yield* updatingFlagFile(file, splices), splices }
  }
  const { parts } = file as ConfigMapFile
  const part = (file as ConfigMapFile).partOf(change.key) ?? parts[0]!
  const inner = applySplices(part.file.text, yield* change.splices(part.file))
  const splices = inner === part.file.text ? [] : embed(file as ConfigMapFile, part, inner)
  const next = yield* updatingFlagFile(file, splices)
  const written = next instanceof ConfigMapFile ? next.parts[parts.indexOf(part)]?.file.text : undefined
  if (written === undefined || withoutFinalBreaks(written) !== withoutFinalBreaks(inner))
    throw new Refusal(NOT_AS_INTENDED)
  return { file: next, splices }
}

export function* applyingChanges(given: FlagFile, changes: readonly Change[]): Work<EditResult> {
  let file = original(given)
  const splices: Splice[] = []
  if (file.format === 'json' && changes.length > 0 && !file.parsed && file.text.trim() === '') {
    splices.push({ offset: 0, length: file.text.length, text: emptyFileText('json') })
    file = updateFlagFile(file, splices)
  }
  if (!file.parsed) return { ok: false, reason: 'This file has a syntax error. Mend it in Source first.' }
  try {
    for (const [at, change] of changes.entries()) {
      const next = yield* reporting(() => at / changes.length, step(file, change))
      if (!next.file.parsed)
        throw new Refusal(
          next.file.faults[0]?.code === 'too-large'
            ? `This would take the file over the ${/limit of .*/.exec(next.file.faults[0].message)?.[0] ?? 'limits.'}`
            : NOT_AS_INTENDED,
        )
      file = next.file
      for (const splice of next.splices) splices.push(splice)
    }
  } catch (error) {
    if (error instanceof Refusal) return { ok: false, reason: error.message }
    throw error
  }
  return { ok: true, file, splices }
}

/** One change that needs no pause. */
export const applyChange = (file: FlagFile, key: string, splices: (file: PlainFile) => readonly Splice[]): EditResult =>
  finish(applyingChanges(file, [{ key, splices: (plain) => inOneGo(() => splices(plain)) }]))

/** Applies the edits one after another, all or nothing. Each is checked by parsing its result. */
export const applyingEdits = (file: FlagFile, edits: readonly Edit[]): Work<EditResult> =>
  applyingChanges(
    file,
    edits.map((edit) => ({ key: String(edit.path[0]), splices: (plain) => inOneGo(() => editPlain(plain, edit)) })),
  )

export const applyEdits = (file: FlagFile, edits: readonly Edit[]): EditResult => finish(applyingEdits(file, edits))
