import type { Edit } from '../../flags/edit'
import { FILE, shapeAt } from '../decode/shape'
import type { PlainFile } from '../plain-file'
import { rawAt, rawOf, sameRaw, type Raw } from '../raw-value'
import { spliceBetween, type Splice } from '../splice'
import { SyntaxFault } from '../syntax/tree'
import { Draft } from './draft'
import { excerptAround } from './excerpt'
import { destinationShape, intend } from './intent'
import { Planner } from './planner'
import { Refusal, UnsuitedLayout } from './writer'

/** Splices out of order each copy the whole text, so more than this become one. */
const MAX_SPLICES = 50

export const NOT_AS_INTENDED =
  'This change cannot be written here without altering something else, so the file is as it was. Make it in Source.'

function normalise(edit: Edit, file: PlainFile): Edit {
  if (edit.path.length === 0) throw new Refusal('An edit must name a flag.')
  const clearsField = edit.kind === 'set' && edit.value === null && shapeAt(edit.path.slice(0, -1)).kind === 'record'
  return clearsField && file.format === 'toml' ? { kind: 'remove', path: edit.path } : edit
}

/** Ways to make the edit, from the one that disturbs least. */
function* attempts(edit: Edit, intended: Raw, start: Draft): Generator<[careful: boolean, (planner: Planner) => void]> {
  yield [false, (planner) => planner.perform(edit, intended)]
  yield [true, (planner) => planner.perform(edit, intended)]
  for (let depth = edit.path.length - (edit.kind === 'set' ? 0 : 1); depth > 0; depth--) {
    const path = edit.path.slice(0, depth)
    if (start.site(path)) yield [true, (planner) => planner.rewrite(path, rawAt(intended, path, start.format)!)]
  }
}

/** The splices of one edit, checked by parsing the result. Throws a `Refusal`. */
export function editPlain(file: PlainFile, requested: Edit): Splice[] {
  const { format } = file
  const edit = normalise(requested, file)
  const key = String(edit.path[0])
  const { draft: start, shift } = excerptAround(file, key)
  const before = start.raw()
  const source = edit.kind === 'rename' || edit.kind === 'duplicate' ? start.site(edit.path)?.member : undefined
  const intended = intend(before, edit, format, source && rawOf(source.value, destinationShape(edit, format), format))
  if (intended === before) return []
  const newKey =
    edit.path.length > 1
      ? undefined
      : edit.kind === 'rename'
        ? edit.to
        : edit.kind === 'duplicate'
          ? edit.as
          : undefined
  if (newKey !== undefined && newKey !== key && file.entry(newKey)) throw new Refusal(`“${newKey}” is already in use.`)

  let limit: SyntaxFault | undefined
  for (const [careful, attempt] of attempts(edit, intended, start)) {
    const draft = new Draft({ ...start.page, careful }, format, start.root)
    const planner = new Planner(draft)
    try {
      attempt(planner)
      if (format === 'toml' && edit.kind === 'set' && (edit.path[1] ?? 'variations') === 'variations')
        planner.alignDecimals(key)
    } catch (error) {
      if (!(error instanceof SyntaxFault || error instanceof UnsuitedLayout)) throw error
      if (error instanceof SyntaxFault && error.code.startsWith('too-')) limit = error
      continue
    }
    if (sameRaw(draft.raw(), intended, FILE, format)) {
      const splices =
        draft.splices.length > MAX_SPLICES ? [spliceBetween(start.page.text, draft.page.text)] : draft.splices
      return splices.map((splice) => ({ ...splice, offset: splice.offset + shift }))
    }
  }
  throw new Refusal(limit?.message ?? NOT_AS_INTENDED)
}
