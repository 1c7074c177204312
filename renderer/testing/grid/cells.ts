import type { OpenFile } from '@/draft/open-file'
import type { Context } from '@shared/evaluate/answer'
import { compileFlag } from '@shared/evaluate/compile-flag'
import type { Value } from '@shared/flags/flag'
import { sameValue } from '@shared/flags/json'
import { type Serving, servingOf } from '@shared/testing/serving'

export const SIDES = ['published', 'draft'] as const
export type Side = (typeof SIDES)[number]

/** One flag in one environment. */
export interface GridRow extends Readonly<Record<Side, Serving>> {
  readonly title: string
  readonly environment: string
  readonly flag: string
}

export interface Cell {
  /** Undefined where the app uses its own fallback. */
  readonly variant?: string
  readonly value?: Value
  /** Stands in for the variation where the relay does not get as far as the flag's rules. */
  readonly note?: string
  readonly uncertain?: boolean
}

const NOTES = {
  absent: 'No such flag',
  dropped: 'Dropped',
  refused: 'File refused',
  crashed: 'Relay crashes',
  unchecked: 'Not known',
}

/** Gives the maker of one environment's rows. */
export function rowsOf(environment: string, files: readonly OpenFile[]): (flag: string, title?: string) => GridRow {
  const [published, draft] = SIDES.map((side) => files.map((file) => ({ path: file.path, file: file[side] })))
  return (flag, title = flag) => ({
    title,
    environment,
    flag,
    published: servingOf(published!, flag),
    draft: servingOf(draft!, flag),
  })
}

export function cellOf(serving: Serving, context: Context, at: number): Cell {
  if (serving.kind !== 'served') return { note: NOTES[serving.kind] }
  const { key, flag, fate } = serving.entry
  const { variant, value, reason, uncertain } = compileFlag(key, flag).evaluate(context, at)
  const answer = reason === 'DISABLED' || reason === 'ERROR' ? {} : { variant, value }
  return { ...answer, uncertain: uncertain || fate === 'varies' }
}

export const differs = (a: Cell, b: Cell): boolean =>
  a.note !== b.note || a.variant !== b.variant || a.uncertain !== b.uncertain || !sameValue(a.value, b.value)

/** An untouched flag is one object in both versions, so most rows need no evaluating. */
export const isUntouched = ({ published, draft }: GridRow): boolean =>
  published.kind === 'served' && draft.kind === 'served' && published.entry === draft.entry
