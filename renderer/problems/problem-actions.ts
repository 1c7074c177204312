import { useDraft } from '@/draft/draft-store'
import { changeFlags, type Results } from '@/draft/large-edits'
import { useOwnFiles } from '@/draft/own-store'
import { type FlagTab, useSelection } from '@/shell/selection-store'
import { plural } from '@/ui/words'
import { useWorkspace } from '@/workspace/workspace-store'
import { applyingMany } from '@shared/document/edit-many'
import { UTF8 } from '@shared/document/encoding'
import type { FlagFile } from '@shared/document/flag-file'
import { rangeOfPath } from '@shared/document/locate'
import type { Range } from '@shared/document/splice'
import type { Problem } from '@shared/lint/problems'
import { withCodeIgnored } from '@shared/own/ignored-codes'
import { SETTINGS_PATH } from '@shared/own/paths'
import type { Work } from '@shared/work'

export interface Remedy {
  readonly label: string
  readonly apply: () => void
}

const TABS: Readonly<Record<string, FlagTab>> = {
  targeting: 'targeting',
  defaultRule: 'targeting',
  variations: 'variations',
  scheduledRollout: 'schedule',
  experimentation: 'schedule',
  metadata: 'details',
  version: 'details',
  trackEvents: 'details',
  bucketingKey: 'details',
}

/** The tab whose form holds the faulty part. Undefined for a problem of the flag as a whole. */
export const tabOf = ({ path }: Problem): FlagTab | undefined =>
  Object.hasOwn(TABS, path[0] ?? '') ? TABS[path[0]!] : undefined

export const rangeOfProblem = (file: FlagFile, problem: Problem): Range =>
  problem.range ?? rangeOfPath(file, [problem.flag!, ...problem.path], problem.within)

export function remediesOf(problem: Problem): Remedy[] {
  const draft = useDraft()
  if (problem.code === 'encoding') {
    const label = 'Store it as plain UTF-8'
    return [{ label, apply: () => draft.change(label, [{ path: problem.file, splices: [], encoding: UTF8 }]) }]
  }
  return (problem.fixes ?? []).map(({ label, edits }) => ({
    label,
    apply: () => draft.edit(label, problem.file, edits),
  }))
}

/** The same fix for each flag of the file that has this problem, such as every version 0 flag, as one action. */
export function remedyForAll(problem: Problem, all: readonly Problem[]): Remedy | undefined {
  const label = problem.fixes?.[0]?.label
  const alike = all.filter(
    (other) => other.file === problem.file && other.code === problem.code && other.fixes?.[0]?.label === label,
  )
  // One for each flag, as a second fix could be aimed at something that the first has moved.
  const fixes = [...new Map(alike.map(({ flag, fixes: offered }) => [flag, offered?.[0]?.edits ?? []])).values()]
  if (label === undefined || fixes.length < 2) return undefined
  const { draft: checked } = useDraft().files.get(problem.file)!
  function* fixing(): Work<Results> {
    const { draft } = useDraft().files.get(problem.file)!
    const stale = { ok: false, reason: 'The file has changed meanwhile. Try again.' } as const
    return new Map([[problem.file, draft === checked ? yield* applyingMany(draft, fixes.flat()) : stale]])
  }
  return {
    label: `${label}, in ${plural(fixes.length, 'flag')}`,
    apply: () => changeFlags(label, fixes.length, fixing()),
  }
}

export function showProblem(problem: Problem, inSource = false): void {
  const selection = useSelection()
  const tab = inSource || selection.place.tab === 'source' ? 'source' : (tabOf(problem) ?? selection.place.tab)
  selection.version = 'draft'
  selection.go({
    environment: useWorkspace().environmentOf(problem.file),
    path: problem.file,
    key: problem.flag ?? null,
    tab,
  })
  if (tab === 'source' || problem.flag === undefined)
    selection.reveal = rangeOfProblem(useDraft().files.get(problem.file)!.draft, problem)
}

export function setCodeIgnored(code: string, ignored: boolean): boolean {
  const own = useOwnFiles()
  const text = withCodeIgnored(own.draft.get(SETTINGS_PATH) ?? '', code, ignored)
  return own.write(ignored ? 'Switch a check off' : 'Switch a check on', new Map([[SETTINGS_PATH, text]]))
}
