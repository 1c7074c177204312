import type { Snapshot } from '@shared/contract/workspace'
import { readFlagFile } from '@shared/document/read'
import type { Value } from '@shared/flags/flag'
import { sameValue } from '@shared/flags/json'
import { readBack } from '@shared/flags/read-back'
import { isOwnPath } from '@shared/own/paths'
import { formatOf } from '../files/read'
import { replaceIfUnchanged, sameContent } from '../files/save'
import { isSame, mergeVersions } from '../repository/merge-versions'
import { sideTextsOf, treeOnDisk } from '../repository/recompile'
import { changedOutside, NeedsReview } from '../repository/saved-changes'
import { type Job, reviewedTree } from './job'
import { listed } from './progress'

/** A reviewed file with the team's latest changes merged in. */
export interface Write {
  readonly path: string
  readonly disk: Snapshot | null
  readonly merged: Snapshot | null
}

export const conflictIn = (paths: readonly string[]): NeedsReview =>
  new NeedsReview(
    `A colleague has changed ${listed(paths)} where you did. Nothing of yours was shared, and your changes are safe. ` +
      'Choose between the two versions, then publish again.',
  )

/** Throws where a file holds changes that are neither reviewed nor published. */
export function assertInStep({ workspace, reviewed }: Job): void {
  const changed = [...reviewed].filter(([path, { base }]) => {
    const disk = workspace.readDisk(path)
    return !isSame(disk, base) && !(workspace.git.repository && isSame(disk, workspace.git.published(path)))
  })
  if (changed.length > 0) throw changedOutside(listed(changed.map(([path]) => path)))
}

/** Writes nothing, so that a conflict in one file stops them all. `oldHead` is the head before the update. */
export async function planWrites(job: Job, oldHead: string | null = null): Promise<Write[]> {
  const { workspace, reviewed } = job
  const own = (): ReturnType<typeof sideTextsOf> => sideTextsOf(reviewedTree(job, oldHead), treeOnDisk(workspace, []))
  const writes: Write[] = []
  const conflicts: string[] = []
  for (const [path, { base, content }] of reviewed) {
    const disk = workspace.readDisk(path)
    const { merged, isClean } = await mergeVersions(path, base, content, disk, own)
    if (isClean) writes.push({ path, disk, merged })
    else conflicts.push(path)
  }
  if (conflicts.length > 0) throw conflictIn(conflicts)
  return writes
}

function flagsIn(path: string, content: Snapshot | null): Map<string, Value> {
  const entries = content && !isOwnPath(path) ? readFlagFile({ ...content, format: formatOf(path) }).entries : []
  return new Map(entries.map(({ key, flag }) => [key, readBack(flag)]))
}

/** Must run while the published version is still the old one. */
function noteChangedFlags({ workspace, ledger }: Job, writes: readonly Write[]): void {
  const changed = writes.flatMap(({ path, merged }) => {
    const [before, after] = [flagsIn(path, workspace.published(path)), flagsIn(path, merged)]
    const keys = [...before.keys(), ...after.keys()].filter((key) => !sameValue(before.get(key), after.get(key)))
    const earlier = ledger.changed.filter((entry) => entry.path === path).map(({ key }) => key)
    return [...new Set([...earlier, ...keys])].map((key) => ({ path, key }))
  })
  if (writes.length > 0)
    ledger.note([...ledger.changed.filter(({ path }) => !writes.some((one) => one.path === path)), ...changed])
}

/** Afterwards the draft starts from what was reviewed, so merging it with the file leaves only what was not ticked. */
function write({ workspace, reviewed }: Job, { path, disk, merged }: Write): void {
  const save = (): void => {
    workspace.claim.assertHeld()
    if (!isSame(merged, disk) && !replaceIfUnchanged(workspace.realPath(path), merged, disk?.stamp ?? null, path)) {
      throw changedOutside(path)
    }
  }
  // It only follows a cohort, and reaches the draft as any change on disk does.
  if (!reviewed.has(path)) return save()
  const file = workspace.file(path)
  const { content } = reviewed.get(path)!
  const whole = file.draft ?? file.disk
  if (!whole || (!isOwnPath(path) && !(content && merged))) return
  const holds = (version: Snapshot | null): boolean => (version ? sameContent(whole, version) : whole.text === '')
  if (holds(merged)) {
    save()
    file.saved(merged)
  } else if (file.draft || !holds(content)) {
    file.writeBeneath(merged, content, save)
  } else {
    save()
  }
}

export function saveReviewed(job: Job, writes: readonly Write[]): void {
  const { progress, paths } = job
  progress.set('save', 'running', 'Saving your changes.')
  noteChangedFlags(job, writes)
  for (const one of writes) write(job, one)
  if (paths.length === 0) progress.set('save', 'skipped', 'There is nothing new to save.')
  else progress.set('save', 'done', `Saved ${listed(paths)}.`)
  progress.reached = 'saved'
}
