import { useDraft } from '@/draft/draft-store'
import type { Results } from '@/draft/large-edits'
import { inFlag } from '@shared/authoring/rules'
import { appendingEach } from '@shared/document/append'
import { applyingMany } from '@shared/document/edit-many'
import type { EditResult, FlagFile } from '@shared/document/flag-file'
import { spliceBetween } from '@shared/document/splice'
import { copyFlag } from '@shared/document/transfer'
import type { Edit } from '@shared/flags/edit'
import type { Flag } from '@shared/flags/flag'
import { between, inTurn, mapping, type Work } from '@shared/work'
import type { FlagRef } from './flag-id'

const draftOf = (path: string): FlagFile => useDraft().files.get(path)!.draft
export const flagOf = ({ path, key }: FlagRef): Flag => useDraft().files.get(path)?.draft.entry(key)?.flag ?? {}

export function* editingEach(flags: readonly FlagRef[], editsOf: (flag: Flag) => Edit[]): Work<Results> {
  function* editingIn(path: string): Work<[string, EditResult]> {
    const own = flags.filter((ref) => ref.path === path)
    const edits = mapping(own, (ref) => inFlag(ref.key, editsOf(flagOf(ref))))
    return [path, yield* applyingMany(draftOf(path), (yield* between(0, 0, edits)).flat())]
  }
  return new Map(yield* inTurn([...new Set(flags.map(({ path }) => path))].map(editingIn)))
}

export const removing = (flags: readonly FlagRef[]): Work<Results> =>
  editingEach(flags, () => [{ kind: 'remove', path: [] }])

function* copyingTo(target: FlagFile, flags: readonly FlagRef[]): Work<EditResult> {
  let refusal: EditResult | undefined
  const file = yield* appendingEach(target, flags, (to, { path, key }) => {
    const copied = refusal ?? copyFlag(draftOf(path), key, to)
    if (!copied.ok) refusal = copied
    return copied.ok ? copied.file : to
  })
  return refusal ?? { ok: true, file, splices: [spliceBetween(target.text, file.text)] }
}

export function* movingTo(target: string, flags: readonly FlagRef[]): Work<Results> {
  const copied = yield* between(0, 0.6, copyingTo(draftOf(target), flags))
  const removed: Results = copied.ok ? yield* between(0.6, 1, removing(flags)) : new Map()
  return removed.set(target, copied)
}
