import { useCohorts } from '@/cohorts/cohorts-store'
import type { CohortNames } from '@shared/changes/diff/phrase'
import { inject, type InjectionKey, provide } from 'vue'

type FormerNames = (id: string) => string | undefined

const FORMER_NAMES: InjectionKey<FormerNames> = Symbol('former cohort names')

export function cohortName(id: string, former?: FormerNames): string {
  const { draft, published } = useCohorts()
  return (draft.get(id) ?? published.get(id))?.name ?? former?.(id) ?? id
}

/** For a view of the past, which can tell of cohorts that are gone. */
export const provideFormerNames = (former: FormerNames): void => provide(FORMER_NAMES, former)

export function useCohortNames(): CohortNames {
  const former = inject(FORMER_NAMES, undefined)
  return (id) => cohortName(id, former)
}
