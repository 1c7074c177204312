import { useDraft } from '@/draft/draft-store'
import { baselineOf, type OpenFile } from '@/draft/open-file'
import { useChanges } from '@/publish/changes-store'
import { useReview } from '@/publish/review-store'
import { useWorkspace } from '@/workspace/workspace-store'
import type { Change } from '@shared/changes/diff/change'
import { cannotCheck, isPastLimits } from '@shared/document/file-faults'
import type { FlagFile } from '@shared/document/flag-file'
import type { Flag } from '@shared/flags/flag'
import type { FlagEdits } from '@shared/impact/isolate'
import { type Side, sideOf } from '@shared/impact/side'

/** A change whose effect can be counted. */
export interface Measurable {
  readonly environment: string
  readonly before: Side
  readonly after: Side
  readonly basis: readonly Flag[]
  /** Ends the sentence "Tested today…". */
  readonly manner: string
  readonly remarks: readonly string[]
}

/** Or a few words, and a sentence, on why there is nothing to count. */
export type Subject = Measurable | { readonly verdict: string; readonly reason: string }

interface Edited {
  readonly path: string
  readonly key: string
  /** Undefined where this file does not define the flag. */
  readonly before: Side | undefined
  readonly after: Side | undefined
  readonly basis: readonly (Flag | undefined)[]
  readonly manner: string
}

const refuses = (file: FlagFile | null | undefined): boolean =>
  file?.outcome === 'rejected' || file?.outcome === 'crashed'

function afterPublishing(file: OpenFile): FlagFile | null {
  const result = useReview().outgoing.find((one) => one.file.path === file.path)?.result
  return result?.ok ? result.file : baselineOf(file)
}

/** On the relay, the last file to define a flag wins. A file in several environments is measured where it counts. */
function subjectOf({ path, key, before, after, basis, manner }: Edited): Subject {
  const workspace = useWorkspace()
  const holders = [workspace.environment, ...(workspace.current?.environments ?? [])].filter((one) =>
    one?.files.includes(path),
  )
  const keys = [before?.key ?? key, after?.key ?? key] as const
  const places = (holders.length > 0 ? holders : [undefined]).map((environment) => {
    const files = workspace.filesOf(environment).map((file) => ({ path: file.path, file: afterPublishing(file) }))
    const position = files.findIndex((one) => one.path === path)
    const winners = keys.map((name) => files.slice(position + 1).findLast(({ file }) => file?.entry(name)))
    return { name: environment?.name ?? '', files, earlier: files.slice(0, position), winners }
  })
  const { name, files, earlier, winners } = places.find((place) => place.winners.includes(undefined)) ?? places[0]!

  const refused = files.find(({ file }) => refuses(file))
  if (refused)
    return {
      verdict: 'Not counted',
      reason: `${isPastLimits(refused.file!) ? cannotCheck(refused.path) : `The relay would not load ${refused.path}`}, so there is no telling what users get.`,
    }
  if (winners[0] && winners[1]) {
    return {
      verdict: 'Nobody moves',
      reason: `${winners[1].path} comes later and defines this flag too, so the relay serves that one.`,
    }
  }

  const remarks =
    keys[0] === keys[1]
      ? []
      : [`This is once apps ask for ${keys[1]}. Those that still ask for ${keys[0]} use their own fallback.`]
  const [was, is] = [before, after].map((own, index) => {
    const other = winners[index] ?? (own ? undefined : earlier.findLast(({ file }) => file?.entry(keys[index]!)))
    if (other)
      remarks.push(`${index === 0 ? 'Before' : 'After'} this change, the relay serves the flag in ${other.path}.`)
    return (other ? undefined : own) ?? sideOf(keys[index]!, other?.file?.entry(keys[index]!))
  }) as [Side, Side]
  if (after && !is.flag) remarks.push('The relay would drop this flag, because it has an error.')
  const flags = remarks.length > 0 ? [...basis, was.flag, is.flag] : basis
  return {
    environment: name,
    before: was,
    after: is,
    basis: flags.filter((flag) => flag !== undefined),
    manner,
    remarks,
  }
}

/** One ticked change of a flag, with the flag's other ticked changes on both sides. */
export function subjectOfChange(file: OpenFile, edits: FlagEdits, change: Change, ticked: readonly Change[]): Subject {
  const isolated = edits.isolate(change, ticked)
  if (!isolated.ok) return { verdict: 'Not counted', reason: isolated.reason }
  const { before, after, together } = isolated
  if (refuses(useChanges().ofFile(file.path).from)) {
    return {
      verdict: 'Not counted',
      reason: 'The published file cannot be loaded, so there is no telling what users have now.',
    }
  }
  return subjectOf({
    path: file.path,
    key: change.flag!,
    before: before && sideOf(before.key, before),
    after: after && sideOf(after.key, after),
    basis: edits.ends,
    manner: together ? 'as one with this flag’s other ticked changes, which need it' : 'with your other ticked changes',
  })
}

/** A flag whose rules were rewritten. That leaves its fate as the draft has it. */
export function subjectOfFlag({
  path,
  key,
  before,
  after,
}: {
  path: string
  key: string
  before?: Flag
  after?: Flag
}): Subject {
  const entry = useDraft().files.get(path)?.readable.entry(key)
  const side = (flag: Flag | undefined): Side | undefined =>
    flag && (entry ? sideOf(key, { ...entry, flag }) : { key, flag })
  return subjectOf({
    path,
    key,
    before: side(before),
    after: side(after),
    basis: [before, after],
    manner: 'for this change alone',
  })
}
