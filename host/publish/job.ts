import type { Request } from '@shared/contract/calls'
import type { Snapshot } from '@shared/contract/workspace'
import { applySplices } from '@shared/document/splice'
import { snapshotFor, storedForm } from '../files/save'
import type { SetAside } from '../repository/bring-in'
import { type Tree, treeAt, treeWith } from '../repository/recompile'
import type { OpenWorkspace } from '../workspace/open-workspace'
import type { Ledger } from './ledger'
import type { Progress } from './progress'

/** A file as the user reviewed it. Later edits stay in the draft. */
export interface Reviewed {
  readonly content: Snapshot | null
  /** The version of the file that `content` started from. */
  base: Snapshot | null
}

/** One run of publishing. */
export interface Job extends Pick<
  Request<'publish.run'>,
  'environments' | 'paths' | 'message' | 'shareUnpushed' | 'branch' | 'unreviewed'
> {
  readonly workspace: OpenWorkspace
  /** The branch whose draft was reviewed. */
  readonly reviewedOn: string
  readonly reviewed: ReadonlyMap<string, Reviewed>
  readonly setAside: SetAside
  readonly allowFailingTests: boolean
  readonly progress: Progress
  readonly ledger: Ledger
}

/** The workspace as it was reviewed, on the head of that time. */
export const reviewedTree = ({ workspace, reviewed }: Job, head: string | null): Tree =>
  treeWith(treeAt(workspace, head), new Map([...reviewed].map(([path, { content }]) => [path, content])))

export function reviewedFiles(
  workspace: OpenWorkspace,
  { paths, only = [] }: Request<'publish.run'>,
): Map<string, Reviewed> {
  const reviewed = new Map<string, Reviewed>()
  for (const path of paths) {
    const { draft, disk } = workspace.file(path)
    reviewed.set(
      path,
      draft ? { content: storedForm(path, snapshotFor(draft)), base: draft.base } : { content: disk, base: disk },
    )
  }
  for (const { path, splices, encoding } of only) {
    const whole = reviewed.get(path)
    let size = whole?.content?.text.length ?? -1
    const fits = splices.every(
      ({ offset, length, text }) => offset + length <= size && (size += text.length - length) >= 0,
    )
    if (!whole?.content || !fits)
      throw new Error(`The ticked changes do not fit the draft of ${path}. Nothing was published. Review it again.`)
    reviewed.set(path, {
      ...whole,
      content: snapshotFor({ text: applySplices(whole.content.text, splices), encoding }),
    })
  }
  return reviewed
}
