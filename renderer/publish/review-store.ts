import { cohortName } from '@/changes/cohort-names'
import { useDraft } from '@/draft/draft-store'
import { baselineOf, type OpenFile, sameContent, sameEncoding } from '@/draft/open-file'
import { ownBaseline, type OwnFile, type OwnTexts } from '@/draft/own-file'
import { useOwnFiles } from '@/draft/own-store'
import { tellError } from '@/ui/toasts'
import type { Change } from '@shared/changes/diff/change'
import { keepChanges } from '@shared/changes/diff/keep-changes'
import { lineSplices } from '@shared/changes/line-splices'
import type { EditResult, FlagFile } from '@shared/document/flag-file'
import { suggestWholeMessage } from '@shared/review/message'
import { defineStore } from 'pinia'
import { computed, shallowReactive, watch } from 'vue'
import { useChanges } from './changes-store'
import { strictlyWithCohorts, withCohorts } from './cohort-effects'

/** A changed file, and what of it is to be published. */
export interface Outgoing {
  readonly file: OpenFile
  readonly ticked: readonly Change[]
  /** The file with only the ticked changes, or why they cannot go without the others. */
  readonly result: { readonly ok: true; readonly file: FlagFile } | { readonly ok: false; readonly reason: string }
}

const tickId = (path: string, { id }: Change): string => `${path}\0${id}`

const needsTick = (flag: string): string =>
  `A rule of ${flag} needs a cohort’s change that is not ticked. Tick both, or neither.`
const needsRevert = (flag: string): string =>
  `A rule of ${flag} needs this cohort as it is now. Revert that rule first.`

/** Which changes go into the next publish. Every change is ticked until the user unticks it. */
export const useReview = defineStore('review', () => {
  const changes = useChanges()
  const draft = useDraft()
  const unticked = shallowReactive(new Set<string>())
  const own = useOwnFiles()
  const isTicked = (path: string, change: Change): boolean => !unticked.has(tickId(path, change))

  const tickedOwn = computed(() => changes.own.filter(({ path }) => !unticked.has(path)))
  const outgoingOwn = computed(() => draftWithout(changes.own.filter(({ path }) => unticked.has(path))))

  function draftWithout(heldBack: readonly OwnFile[]): OwnTexts {
    if (heldBack.length === 0) return own.draft
    const texts = new Map([...own.draft, ...heldBack.map((file) => [file.path, ownBaseline(file)] as const)])
    return new Map([...texts].filter(([, text]) => text !== ''))
  }

  function only(file: OpenFile, kept: readonly Change[]): Outgoing['result'] {
    const { from, changes: all } = changes.ofFile(file.path)
    if (kept.length === all.length) return { ok: true, file: file.draft }
    return keepChanges(from, file.draft, new Set(kept.map(({ id }) => id)))
  }

  /** With the ticked changes, and with its rules following the ticked cohorts alone. */
  function outgoingOf(file: OpenFile): Outgoing[] {
    const baseline = baselineOf(file)
    const { from, changes: all } = changes.ofFile(file.path)
    const ticked = all.filter((change) => isTicked(file.path, change))
    if (ticked.length === 0 && (!baseline || from === baseline)) return []
    const isWhole = ticked.length === all.length && outgoingOwn.value === own.draft
    const kept = ticked.length > 0 || isWhole ? only(file, ticked) : undefined
    const result = !kept
      ? withCohorts(baseline!, own.baseline, outgoingOwn.value)
      : kept.ok
        ? strictlyWithCohorts(kept.file, own.draft, outgoingOwn.value, needsTick)
        : kept
    return ticked.length === 0 && result.ok && sameContent(result.file, baseline) ? [] : [{ file, ticked, result }]
  }

  const outgoing = computed(() => changes.files.flatMap(outgoingOf))
  const ticked = computed(() => outgoing.value.flatMap((one) => one.ticked))

  function tick(path: string, some: readonly Change[], on: boolean): void {
    for (const change of some) unticked[on ? 'delete' : 'add'](tickId(path, change))
  }

  function revert(path: string, change: Change): void {
    const file = draft.files.get(path)!
    const result = only(
      file,
      changes.ofFile(path).changes.filter(({ id }) => id !== change.id),
    )
    if (!result.ok) return tellError(`That change cannot be reverted on its own. ${result.reason}`)
    const { text, encoding } = result.file
    draft.change('Revert a change', [
      {
        path,
        splices: lineSplices(file.draft.text, text),
        encoding: sameEncoding(encoding, file.draft.encoding) ? undefined : encoding,
      },
    ])
    tick(path, [change], true)
  }

  // A change gets a new id when a colleague renames what it is in. Holding back too much is the safe mistake.
  watch(
    () =>
      unticked.size
        ? changes.files.map((file) => ({
            file,
            ids: changes.ofFile(file.path).changes.map((change) => tickId(file.path, change)),
          }))
        : [],
    (now, before) => {
      for (const { file, ids } of now) {
        const earlier = before.find((other) => other.file.path === file.path)
        if (!earlier || baselineOf(earlier.file) === baselineOf(file)) continue
        const [was, is] = [new Set(earlier.ids), new Set(ids)]
        if (earlier.ids.some((id) => unticked.has(id) && !is.has(id)))
          ids.filter((id) => !was.has(id)).forEach((id) => unticked.add(id))
      }
    },
    { flush: 'sync' },
  )

  /** The rules that use a cohort go back with it. A file that holds no other change gets its very bytes back. */
  function revertOwn(file: OwnFile): void {
    const next = draftWithout([file])
    const flags = new Map<string, EditResult>()
    for (const open of draft.files.values()) {
      const baseline = baselineOf(open)
      const onlyFollows = baseline && changes.ofFile(open.path).changes.length === 0 && changes.files.includes(open)
      const result = onlyFollows
        ? withCohorts(baseline, own.baseline, next)
        : strictlyWithCohorts(open.draft, own.draft, next, needsRevert)
      flags.set(open.path, result.ok ? { ...result, splices: lineSplices(open.draft.text, result.file.text) } : result)
    }
    if (own.write('Revert a change', new Map([[file.path, ownBaseline(file)]]), { flags })) unticked.delete(file.path)
  }

  return {
    outgoing,
    /** Every file that the next publish would share. */
    paths: computed(() => [...outgoing.value.map(({ file }) => file), ...changes.waiting].map(({ path }) => path)),
    tickedOwn,
    /** Flagwright's own files as they would be published. */
    outgoingOwn,
    isOwnTicked: (path: string): boolean => !unticked.has(path),
    tickOwn: (path: string, on: boolean): void => void unticked[on ? 'delete' : 'add'](path),
    revertOwn,
    draftWithout,
    isTicked,
    tick,
    revert,
    count: computed(() => ticked.value.length + tickedOwn.value.length),
    suggestedMessage: computed(() =>
      suggestWholeMessage(
        ticked.value,
        tickedOwn.value.map((file) => ({ path: file.path, before: ownBaseline(file), after: file.draft.text })),
        cohortName,
      ),
    ),
    reset: (): void => unticked.clear(),
  }
})
