import { host } from '@/host/transport'
import { confirm } from '@/ui/confirm'
import { showDialog } from '@/ui/dialogs'
import { tell } from '@/ui/toasts'
import { listOf } from '@/ui/words'
import type { Snapshot } from '@shared/contract/workspace'
import { cannotCheck, isPastLimits } from '@shared/document/file-faults'
import { isOwnPath } from '@shared/own/paths'
import ConflictDialog from './ConflictDialog.vue'
import { useDraft } from './draft-store'
import { cohortsForMerge } from './follow-cohorts'
import { hasConflict, type OpenFile, readVersion } from './open-file'
import { type Choices, mergeDisk } from './outside-change'
import { mergeOwnDisk, ownConflictOf } from './own-file'

async function resolveOwnConflict(path: string): Promise<boolean> {
  const draft = useDraft()
  const file = draft.ownFiles.get(path)
  if (!file || !hasConflict(file)) return true
  const choices = await showDialog<Choices>(ConflictDialog, { path, conflicts: [ownConflictOf(file)] })
  if (!choices) return false
  if (draft.ownFiles.get(path) !== file) return resolveOwnConflict(path)
  draft.merging(() => draft.adoptOwn(file, mergeOwnDisk(file, choices.get(path))!))
  return true
}

/** Asks the user to choose wherever they and another program changed the same thing. False if they put it off. */
export async function resolveConflict(path: string): Promise<boolean> {
  if (isOwnPath(path)) return resolveOwnConflict(path)
  const draft = useDraft()
  const file = draft.files.get(path)
  if (!file || !hasConflict(file)) return true
  let choices: Choices = new Map()
  const cohorts = cohortsForMerge(draft.ownFiles)
  let merged = mergeDisk(file, cohorts)
  // A choice can raise another, where the chosen versions do not fit together.
  while (merged.conflicts.length > 0) {
    const more = await showDialog<Choices>(ConflictDialog, { path, conflicts: merged.conflicts })
    if (!more) return false
    choices = new Map([...choices, ...more])
    merged = mergeDisk(file, cohorts, choices)
  }
  const now = draft.files.get(path)
  if (now?.draft !== file.draft || now.disk?.stamp !== file.disk?.stamp) return resolveConflict(path)
  draft.merging(() => draft.adopt(now, merged.file))
  return true
}

function confirmHarm({ path, draft }: OpenFile): Promise<boolean> | true {
  if (draft.outcome !== 'rejected' && draft.outcome !== 'crashed') return true
  const harm = draft.outcome === 'crashed' ? 'would crash' : 'would refuse all of it'
  const risk = isPastLimits(draft)
    ? `${cannotCheck(path)}, which is past its limits.`
    : `A relay that reads this file ${harm}.`
  return confirm({
    title: `Save ${path} with its errors?`,
    message: `${risk} Your draft is kept on this computer whether or not you save.`,
    action: 'Save anyway',
    danger: true,
  })
}

/** Whatever was typed while the file was being written is a new draft, which starts from what was saved. */
function noteSaved(path: string, disk: Snapshot | null, published: Snapshot | null): void {
  const draft = useDraft()
  const [own, file] = [draft.ownFiles.get(path), draft.files.get(path)]
  if (own) draft.adoptOwn({ ...own, disk, published }, own.draft.text)
  else if (file) draft.adopt({ ...file, disk, published: published && readVersion(file.draft, published) }, file.draft)
}

/** Writes every unsaved draft to its file. Conflicts are settled first, as a cohort and its rules go together. */
export async function saveAll(): Promise<void> {
  const draft = useDraft()
  if (draft.lock) return tell(draft.lock)
  for (const path of draft.conflicts) if (!(await resolveConflict(path))) return
  const saved: string[] = []
  for (const path of draft.unsaved) {
    const file = draft.files.get(path)
    if (file && !(await confirmHarm(file))) continue
    await draft.settled()
    const reply = await host.call('file.save', { path })
    if (!reply.saved) {
      if (file) draft.follow(reply.file)
      throw new Error(
        `${path} was not saved, because another program has just changed it. Look it over, then save again.`,
      )
    }
    noteSaved(path, reply.disk, reply.published)
    saved.push(path)
  }
  if (saved.length) tell(`Saved ${listOf(saved)}.`)
}
