import { useDraft } from '@/draft/draft-store'
import { changeFlags } from '@/draft/large-edits'
import { useSelection } from '@/shell/selection-store'
import { renameWithTests } from '@/testing/follow-rename'
import { confirm } from '@/ui/confirm'
import { showDialog } from '@/ui/dialogs'
import PromptDialog from '@/ui/PromptDialog.vue'
import { tell } from '@/ui/toasts'
import { listOf, plural } from '@/ui/words'
import { useWorkspace } from '@/workspace/workspace-store'
import { metadataList } from '@shared/authoring/metadata'
import { fieldEdits, freeName } from '@shared/authoring/rules'
import { switchEdits } from '@shared/authoring/switch'
import { usesBuckets } from '@shared/authoring/variations'
import type { Edit } from '@shared/flags/edit'
import type { Flag } from '@shared/flags/flag'
import type { FlagRef } from './flag-id'
import { checkFlagKey, isKeyTaken } from './flag-key'
import { useFlagList } from './list/list-store'
import { editingEach, flagOf, movingTo, removing } from './many-flags'
import MoveDialog from './MoveDialog.vue'
import NewFlagDialog from './NewFlagDialog.vue'

const nameOf = (flags: readonly FlagRef[]): string =>
  flags.length === 1 ? flags[0]!.key : plural(flags.length, 'flag')

function showFlag(ref: FlagRef): void {
  useFlagList().clearFilters()
  useSelection().version = 'draft'
  useSelection().go(ref)
}

export async function newFlag(): Promise<void> {
  const made = await showDialog<FlagRef>(NewFlagDialog)
  if (!made) return
  showFlag(made)
  useSelection().go({ tab: 'targeting' })
}

export async function switchFlags(flags: readonly FlagRef[], on: boolean): Promise<void> {
  const switched = (flag: Flag): Edit[] => switchEdits(flag, on, Date.now())
  await changeFlags(`Turn ${on ? 'on' : 'off'} ${nameOf(flags)}`, flags.length, editingEach(flags, switched))
}

export async function renameFlag(ref: FlagRef): Promise<void> {
  const moves = usesBuckets(flagOf(ref))
    ? ' Its splits and ramps will also pick different users, because the key decides who lands where.'
    : ''
  const key = await showDialog<string>(PromptDialog, {
    title: `Rename ${ref.key}`,
    label: 'New key',
    initial: ref.key,
    action: 'Rename',
    mono: true,
    check: checkFlagKey,
    warning: `Apps that ask for the old key will get their own fallback.${moves}`,
  })
  if (!key) return
  const edits: Edit[] = [{ kind: 'rename', path: [ref.key], to: key }]
  if (renameWithTests(`Rename ${ref.key}`, ref, edits, (variation) => [key, variation]))
    showFlag({ path: ref.path, key })
}

export async function duplicateFlag(ref: FlagRef): Promise<void> {
  const initial = freeName(`${ref.key}-copy`, isKeyTaken, '-')
  const key = await showDialog<string>(PromptDialog, {
    title: `Duplicate ${ref.key}`,
    label: 'Key of the copy',
    initial,
    action: 'Duplicate',
    mono: true,
    check: checkFlagKey,
  })
  if (key && useDraft().edit(`Duplicate ${ref.key}`, ref.path, [{ kind: 'duplicate', path: [ref.key], as: key }]))
    showFlag({ path: ref.path, key })
}

export async function deleteFlags(flags: readonly FlagRef[]): Promise<void> {
  const message = `Once this is published, apps that still ask for ${listOf(flags.map(({ key }) => key))} will use the fallback in their own code.`
  if (!(await confirm({ title: `Delete ${nameOf(flags)}?`, message, action: 'Delete', danger: true }))) return
  await changeFlags(`Delete ${nameOf(flags)}`, flags.length, removing(flags))
}

export const canMoveFlags = (): boolean => useDraft().files.size > 1

export async function moveFlags(flags: readonly FlagRef[]): Promise<void> {
  const target = await showDialog<string>(MoveDialog, { title: `Move ${nameOf(flags)}`, flags })
  if (!target) return
  const moving = flags.filter(({ path }) => path !== target)
  if (!(await changeFlags(`Move ${nameOf(moving)}`, moving.length, movingTo(target, moving)))) return
  showFlag({ path: target, key: moving[0]!.key })
  useSelection().go({ environment: useWorkspace().environmentOf(target) })
  tell(`Moved ${nameOf(moving)} to ${target}.`)
}

export async function tagFlags(flags: readonly FlagRef[]): Promise<void> {
  const tag = await showDialog<string>(PromptDialog, {
    title: `Tag ${nameOf(flags)}`,
    label: 'Tag',
    action: 'Add the tag',
    suggestions: useFlagList().tags,
  })
  if (!tag) return
  const tagged = (flag: Flag): Edit[] =>
    fieldEdits(['metadata'], { tags: [...new Set([...metadataList(flag, 'tags'), tag])] })
  await changeFlags(`Tag ${nameOf(flags)}`, flags.length, editingEach(flags, tagged))
}

export async function setOwner(flags: readonly FlagRef[]): Promise<void> {
  const owner = await showDialog<string>(PromptDialog, {
    title: `Owner of ${nameOf(flags)}`,
    label: 'Owner',
    action: 'Set the owner',
    suggestions: useFlagList().owners,
  })
  if (!owner) return
  const owned = (): Edit[] => fieldEdits(['metadata'], { owner })
  await changeFlags(`Set the owner of ${nameOf(flags)}`, flags.length, editingEach(flags, owned))
}
