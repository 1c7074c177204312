import type { EditResult } from '@shared/document/flag-file'
import { between, finish, inTurn, type Work } from '@shared/work'
import { useDraft } from './draft-store'
import { gettingReady } from './read-ahead'

/** By path. */
export type Results = Map<string, EditResult>

const MOST_AT_ONCE = 10

function* withViews(work: Work<Results>): Work<Results> {
  const results = yield* between(0, 0.7, work)
  const { files } = useDraft()
  const views = [...results].flatMap(([path, one]) => (one.ok ? [gettingReady(files.get(path)!, one.file)] : []))
  yield* between(0.7, 1, inTurn(views))
  return results
}

/**
 * One undoable action on `count` flags. On more than a few it shows its progress, and can be cancelled. The work must
 * not read the draft before it starts.
 */
export async function changeFlags(label: string, count: number, work: Work<Results>): Promise<boolean> {
  const draft = useDraft()
  const results = count <= MOST_AT_ONCE ? finish(work) : await draft.slowly(label, () => withViews(work))
  return results !== undefined && draft.commit(label, results)
}
