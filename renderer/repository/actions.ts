import { useDraft } from '@/draft/draft-store'
import { baselineOf } from '@/draft/open-file'
import { host } from '@/host/transport'
import { useChanges } from '@/publish/changes-store'
import { useApp } from '@/shell/app-store'
import { showDialog } from '@/ui/dialogs'
import PromptDialog from '@/ui/PromptDialog.vue'
import { tell } from '@/ui/toasts'
import { reopenWith, replaceWith } from '@/workspace/opening'
import { useWorkspace } from '@/workspace/workspace-store'
import { lineSplices } from '@shared/changes/line-splices'
import { mergeFiles } from '@shared/changes/merge/merge-files'
import type { Opened } from '@shared/contract/calls'
import type { Preferences } from '@shared/contract/preferences'
import AuthorDialog from './AuthorDialog.vue'
import CloneDialog from './CloneDialog.vue'
import SignInDialog from './SignInDialog.vue'

const clone = (props: object): Promise<void> => replaceWith(() => showDialog<Opened>(CloneDialog, props))

export const cloneRepository = (): Promise<void> => clone({})

/** For a folder that cannot be published from, because this computer has no Git. */
export const cloneWorkspace = (): Promise<void> => clone({ remoteUrl: useWorkspace().current?.git?.remoteUrl })

export const signIn = async (): Promise<boolean> =>
  (await showDialog<true>(SignInDialog, { link: useWorkspace().current?.git?.remoteUrl ?? '' })) === true

export async function askForAuthor(): Promise<boolean> {
  const app = useApp()
  const author = await showDialog<Preferences['author']>(AuthorDialog, { known: app.preferences.author })
  if (author) await app.prefer({ author })
  return author !== undefined
}

/** Git's own settings come first, so a developer is never asked. */
export async function ensureAuthor(): Promise<boolean> {
  const git = useWorkspace().current?.git
  return !git || git.author !== null || useApp().preferences.author !== undefined || askForAuthor()
}

export async function switchBranch(name: string): Promise<void> {
  await reopenWith(() => host.call('branch.switch', { name }))
}

/** Goes back from a proposal, with the changes that were left out of it. */
export async function leaveProposal(branch: string): Promise<void> {
  const draft = useDraft()
  const left = useChanges().files
  await switchBranch(branch)
  const merges = left.map((file) => {
    const now = draft.files.get(file.path)?.draft
    const merged = now && mergeFiles(baselineOf(file), now, file.draft)
    return merged?.conflicts.length === 0
      ? { path: file.path, splices: lineSplices(now!.text, merged.file.text) }
      : undefined
  })
  draft.change(
    'Bring back the unticked changes',
    merges.filter((merge) => merge !== undefined),
  )
  if (merges.includes(undefined)) tell(`Some unticked changes do not fit ${branch}. They are in the proposal’s draft.`)
}

export async function createBranch(): Promise<void> {
  const check = (name: string): string | undefined =>
    /[\s~^:?*[\\]|\.\./.test(name) ? 'Use letters, digits, - and /, with no spaces.' : undefined
  const name = await showDialog<string>(PromptDialog, {
    title: 'New branch',
    label: 'Name',
    action: 'Create the branch',
    mono: true,
    check,
  })
  if (!name) return
  await reopenWith(() => host.call('branch.create', { name }))
  tell(`You are on ${name}. Your draft came with you.`)
}

export async function getTeamChanges(): Promise<void> {
  await useDraft().whileStill('Your team’s changes are being brought in. You can edit again in a moment.', () =>
    host.call('repository.update', {}),
  )
}
