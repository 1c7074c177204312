import { useDraft } from '@/draft/draft-store'
import type { OpenFile } from '@/draft/open-file'
import { useCurrentFlag } from '@/flags/current-flag'
import { useSelection } from '@/shell/selection-store'
import { runWork } from '@/ui/run-work'
import { tellError } from '@/ui/toasts'
import { rangeAfter } from '@shared/changes/rebase'
import type { FlagFile } from '@shared/document/flag-file'
import { lineAndColumn, rangeOfFlag } from '@shared/document/locate'
import type { Range } from '@shared/document/splice'
import { onBeforeUnmount, onMounted, type Ref, shallowRef, watch } from 'vue'
import { EDITOR_OPTIONS, monaco } from './monaco'
import { PART, TextWindow } from './text-window'

/** Folding and bracket matching scan the whole text after a keystroke. */
const MOST_SCANNED = 500_000

interface Subject {
  readonly file: OpenFile
  readonly flagKey?: string
}

/** Without the last line break, which would otherwise be the user's to delete, joining two flags. */
function flagRange(file: FlagFile, key: string): Range | undefined {
  const range = rangeOfFlag(file, key)
  return (
    range && {
      start: range.start,
      end:
        range.end - (/\r?\n$/.exec(file.text.slice(Math.max(range.start, range.end - 2), range.end))?.[0].length ?? 0),
    }
  )
}

/** Keeps a Monaco editor and the draft in step. `revision` changes whenever the two have been matched anew. */
export function useSourceEditor(
  element: Ref<HTMLElement | null>,
  subject: Subject,
  wholeFile: Ref<boolean>,
): { window: TextWindow; revision: Ref<number>; progress: Ref<number | undefined> } {
  const draft = useDraft()
  const current = useCurrentFlag()
  const selection = useSelection()
  const { path } = subject.file
  const window = new TextWindow(monaco.editor.createModel('', subject.file.draft.format))
  const revision = shallowRef(0)
  /** Set while a long file is being taken in. */
  const progress = shallowRef<number>()
  let filling: AbortController | undefined
  let editor: monaco.editor.IStandaloneCodeEditor
  /** What the editor shows part of. */
  let known: { text: string; key: string | undefined } | undefined

  function wantedRange({ draft: file, lastChange }: OpenFile, afresh: boolean): Range {
    if (!wholeFile.value && subject.flagKey !== undefined) {
      const followed =
        !afresh && lastChange?.from === known?.text ? rangeAfter(window.range, lastChange!.splices) : undefined
      const range = flagRange(file, subject.flagKey) ?? followed
      if (range) return range
      wholeFile.value = true
    }
    return { start: 0, end: file.text.length }
  }

  function fit({ start, end }: Range): void {
    const firstLine = lineAndColumn(subject.file.draft, start).line
    const short = end - start < MOST_SCANNED
    editor.updateOptions({
      lineNumbers: (line) => String(line + firstLine - 1),
      folding: short,
      matchBrackets: short ? 'always' : 'near',
    })
  }

  function show(afresh: boolean): void {
    const { text } = subject.file.draft
    const range = wantedRange(subject.file, afresh)
    filling?.abort()
    progress.value = undefined
    const changed = window.show(text, range, afresh)
    known = { text, key: subject.flagKey }
    fit(range)
    if (afresh) window.model.detectIndentation(true, 2)
    if (changed && editor.hasTextFocus()) editor.revealRangeInCenterIfOutsideViewport(changed)
    revision.value++
  }

  function revealFlag(): void {
    const range =
      wholeFile.value && subject.flagKey !== undefined ? rangeOfFlag(subject.file.draft, subject.flagKey) : undefined
    if (!range) return
    const start = window.rangeAt(range).getStartPosition()
    editor.setPosition(start)
    editor.revealPositionNearTop(start, monaco.editor.ScrollType.Immediate)
  }

  function showScope(): void {
    const { text } = subject.file.draft
    const isLong = wholeFile.value && text.length > PART
    function arrive(): void {
      show(!isLong)
      revealFlag()
    }
    if (!isLong) return arrive()
    fit({ start: 0, end: text.length })
    filling = new AbortController()
    const onProgress = (share: number): void => void (progress.value = share)
    runWork(window.filling(text), { signal: filling.signal, onProgress, onDone: arrive }).catch(tellError)
  }

  /** Typing over a flag's key renames it, and the editor stays with it, even while there is no key at all. */
  function followKey(before: FlagFile, after: FlagFile): void {
    const key = known?.key
    if (key === undefined || !after.parsed) return
    const renamed = after.entry(key) ? key : after.entries.find((entry) => !before.entry(entry.key))?.key
    current.vanished = renamed === undefined ? (before.entry(key) ?? current.vanished) : undefined
    if (renamed === undefined || renamed === key) return
    known = { text: after.text, key: renamed }
    selection.go({ key: renamed })
  }

  function onTyped(event: monaco.editor.IModelContentChangedEvent): void {
    if (window.updating) return
    const splices = window.splicesOf(event)
    const { readable } = draft.files.get(path)!
    if (!draft.change('Edit the source', [{ path, splices }], `source ${path}`)) return show(true)
    const after = draft.files.get(path)!.draft
    window.track(after.text, rangeAfter(window.range, splices))
    known = { text: after.text, key: known?.key }
    followKey(readable, after)
    revision.value++
  }

  onMounted(() => {
    editor = monaco.editor.create(element.value!, {
      ...EDITOR_OPTIONS,
      model: window.model,
      ariaLabel: `Source of ${path}. Control M lets Tab leave the editor.`,
    })
    window.model.onDidChangeContent(onTyped)
    watch(wholeFile, showScope, { immediate: true, flush: 'sync' })
    watch(
      () => [subject.file.draft.text, subject.flagKey],
      ([text, key]) => {
        const otherFlag = key !== known?.key
        if (text !== known?.text || otherFlag) show(otherFlag && !wholeFile.value)
        if (otherFlag) revealFlag()
      },
    )
    watch(
      () => draft.lock,
      (lock) => editor.updateOptions({ readOnly: lock !== undefined }),
      { immediate: true },
    )
    watch(
      [() => selection.reveal, progress],
      ([range]) => {
        if (!range) return
        if (range.start < window.range.start || range.start > window.range.end) wholeFile.value = true
        if (progress.value !== undefined) return
        editor.setSelection(window.rangeAt(range))
        editor.revealRangeInCenter(window.rangeAt(range), monaco.editor.ScrollType.Immediate)
        editor.focus()
        selection.reveal = undefined
      },
      { immediate: true, flush: 'post' },
    )
  })

  onBeforeUnmount(() => {
    filling?.abort()
    current.vanished = undefined
    editor.dispose()
    window.model.dispose()
  })

  return { window, revision, progress }
}
