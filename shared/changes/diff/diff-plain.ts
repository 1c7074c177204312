import type { FlagEntry } from '../../document/flag-file'
import { lineBreakOf } from '../../document/lines'
import type { PlainFile } from '../../document/plain-file'
import { sameRaw } from '../../document/raw-value'
import type { Flag, Instant } from '../../flags/flag'
import { mapping, type Work } from '../../work'
import { affecting, idOf, type Change, type Description } from './change'
import type { FlagChange } from './comparison'
import { servingWords } from './describe-serving'
import { diffFlag } from './diff-flag'
import { OutsideDiff } from './diff-outside'
import { inverted, renamedFlags } from './pair-flags'
import { counted, type Sentence } from './phrase'
import { haveSameSkeleton, skeletonOf, withLineFeeds } from './skeleton'
import { Version } from './version'

export const BETWEEN = 'between'
export const PRESENCE = '\0flag'

function scheduleWords({ experimentation, scheduledRollout: steps }: Flag): Sentence {
  const edge = (word: string, date: Instant | undefined): Sentence => (date ? [` ${word} `, { date: date.ms }] : [])
  const window = [...edge('from', experimentation?.start), ...edge('until', experimentation?.end)]
  return [
    ...(window.length ? [' It runs only', ...window, '.'] : []),
    ...(steps?.length ? [` It has ${counted(steps.length, 'scheduled step')}.`] : []),
  ]
}

export function flagAdded({ key, flag }: FlagEntry, part: number): Change {
  const rules = flag.targeting?.length ? `It has ${counted(flag.targeting.length, 'rule')}, and otherwise` : 'It'
  const detail = flag.disable
    ? ['It is turned off.']
    : [`${rules} gives `, ...servingWords(flag.defaultRule ?? {}), '.']
  const description = affecting(
    'flag-added',
    ['The flag ', { code: key }, ' is added.'],
    [...detail, ...scheduleWords(flag)],
  )
  return { ...description, id: idOf(part, key, PRESENCE), flag: key }
}

export function flagRemoved(key: string, part: number): Change {
  const detail = ['An app that still asks for it will use the fallback in its own code.']
  const description = affecting('flag-removed', ['The flag ', { code: key }, ' is removed.'], detail)
  return { ...description, id: idOf(part, key, PRESENCE), flag: key }
}

export function flagChanges(before: Version, after: Version, part: number, compareText = true): FlagChange[] {
  return diffFlag(before, after, compareText).map((difference) => ({
    ...difference,
    id: idOf(part, before.key, ...difference.place),
    flag: after.key,
  }))
}

export const withoutPlaces = ({ place: _place, addresses: _addresses, ...change }: FlagChange): Change => change

const compared = new WeakMap<FlagEntry, { old: FlagEntry | undefined; how: string; changes: readonly Change[] }>()

const describedBetween = new WeakMap<PlainFile, { after: PlainFile; description: Description | undefined }>()

/** Two versions of a flag file, which may be one of those in a ConfigMap. */
export class PlainDiff {
  /** The new key of each renamed flag. */
  private readonly newKeys: ReadonlyMap<string, string>
  private readonly hasNewLineEnds: boolean
  private knownOutside?: OutsideDiff

  /** `origins` gives the earlier key of each renamed flag. */
  constructor(
    readonly before: PlainFile,
    readonly after: PlainFile,
    readonly part: number,
    readonly origins: ReadonlyMap<string, string> = before.index === after.index
      ? new Map()
      : renamedFlags(before, after),
  ) {
    this.newKeys = inverted(origins)
    this.hasNewLineEnds = lineBreakOf(before.text) !== lineBreakOf(after.text)
  }

  /** What differs outside the flags. */
  get outside(): OutsideDiff {
    return (this.knownOutside ??= new OutsideDiff(this))
  }

  /** Works `outside` out, with pauses. */
  *comparingOutside(): Work<OutsideDiff> {
    for (const file of [this.before, this.after]) {
      skeletonOf(file)
      yield 1
    }
    const { outside } = this
    yield 1
    return outside
  }

  /** A flag's id is its key in the older file or, if it is new, in the newer one. */
  ids(): string[] {
    const added = this.after.entries.filter(({ key }) => !this.before.entry(key) && !this.origins.has(key))
    return [...this.before.entries, ...added].map(({ key }) => key)
  }

  /** The key that a flag has in the newer file, if it is there. */
  keyOf(id: string): string | undefined {
    return this.newKeys.get(id) ?? (this.after.entry(id) && !this.origins.has(id) ? id : undefined)
  }

  /** For a flag that both files have. Ends of lines do not count where the whole file has new ones. */
  hasSameText(id: string): boolean {
    const [old, now] = [this.before.piece(id)!.text, this.after.piece(this.keyOf(id)!)!.text]
    if (this.before.format !== this.after.format) return false
    return old === now || (this.hasNewLineEnds && withLineFeeds(old) === withLineFeeds(now))
  }

  /** For a flag that both files have. An anchor elsewhere can change a flag whose text is the same. */
  isUntouched(id: string): boolean {
    const [old, now] = [this.before.piece(id)!, this.after.piece(this.keyOf(id)!)!]
    if (old === now) return true
    return this.hasSameText(id) && (!old.linked || !now.linked || sameRaw(old.linked.raw, now.linked.raw))
  }

  versions(id: string): [Version, Version] {
    const before = new Version(this.before, id)
    return [before, new Version(this.after, this.keyOf(id)!, before)]
  }

  changesIn(id: string): FlagChange[] {
    if (this.isUntouched(id)) return []
    return flagChanges(
      ...this.versions(id),
      this.part,
      this.before.format === this.after.format && !this.hasSameText(id),
    )
  }

  private changesSince(old: FlagEntry | undefined, entry: FlagEntry): readonly Change[] {
    const how = `${this.part} ${this.hasNewLineEnds}`
    let known = compared.get(entry)
    if (known?.how !== how || known.old !== old) {
      const changes = old ? this.changesIn(old.key).map(withoutPlaces) : [flagAdded(entry, this.part)]
      compared.set(entry, (known = { old, how, changes }))
    }
    return known.changes
  }

  private originOf({ key }: FlagEntry): FlagEntry | undefined {
    return this.before.entry(this.origins.get(key) ?? key)
  }

  /** Most edits leave what is between the flags alone, so what was last found there is kept. */
  private betweenFlags(): Description | undefined {
    const { before, after } = this
    if (before.format !== after.format) return undefined
    const last = describedBetween.get(before)
    const isKnown = last && this.origins.size === 0 && haveSameSkeleton(last.after, after)
    const description = isKnown
      ? last.description
      : haveSameSkeleton(before, after)
        ? undefined
        : this.outside.description()
    if (this.origins.size === 0) describedBetween.set(before, { after, description })
    return description
  }

  /** Does the slow part of `changes` beforehand. */
  *comparingAhead(): Work<void> {
    const touched = this.after.entries.filter((entry) => this.originOf(entry) !== entry)
    yield* mapping(touched, (entry) => this.changesSince(this.originOf(entry), entry))
    if (haveSameSkeleton(this.before, this.after)) return
    yield* this.comparingOutside()
    this.betweenFlags()
  }

  changes(): Change[] {
    const { before, after, part } = this
    const changes: Change[] = []
    let [next, survivors] = [0, 0]
    for (const entry of after.entries) {
      const inPlace = before.entries[next]
      const old = inPlace === entry || before.index === after.index ? inPlace : this.originOf(entry)
      if (old) {
        survivors++
        next = before.entries[next] === old ? next + 1 : before.index.get(old.key)! + 1
      }
      if (old !== entry) for (const change of this.changesSince(old, entry)) changes.push(change)
    }
    if (survivors < before.entries.length) {
      for (const { key } of before.entries) if (this.keyOf(key) === undefined) changes.push(flagRemoved(key, part))
    }
    const between = this.betweenFlags()
    return between ? [...changes, { ...between, id: idOf(part, null, BETWEEN), flag: undefined }] : changes
  }
}
