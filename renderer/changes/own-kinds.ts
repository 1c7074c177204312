import { useCohorts } from '@/cohorts/cohorts-store'
import { type Screen, useSelection } from '@/shell/selection-store'
import { FlaskConical, Layers, UserRound, Users } from '@lucide/vue'
import type { CohortNames } from '@shared/changes/diff/phrase'
import { ownIdOf, type OwnKind, ownKindOf } from '@shared/own/paths'
import type { Component } from 'vue'
import { cohortName } from './cohort-names'

/** How each of Flagwright's own files is shown, and where it is edited. */
const KINDS: Record<OwnKind, { icon: Component; screen: Screen; title(id: string, nameOf: CohortNames): string }> = {
  settings: { icon: Layers, screen: 'environments', title: () => 'Workspace settings' },
  personas: { icon: UserRound, screen: 'test', title: () => 'Personas' },
  tests: { icon: FlaskConical, screen: 'test', title: (id) => `Saved tests: ${id}` },
  cohort: { icon: Users, screen: 'cohorts', title: (id, nameOf) => `Cohort: ${nameOf(id)}` },
}

export const ownIcon = (path: string): Component => KINDS[ownKindOf(path)!].icon
export const ownTitle = (path: string, nameOf: CohortNames = cohortName): string =>
  KINDS[ownKindOf(path)!].title(ownIdOf(path), nameOf)

export function showOwnFile(path: string): void {
  if (ownKindOf(path) === 'cohort') useCohorts().show(ownIdOf(path))
  else useSelection().screen = KINDS[ownKindOf(path)!].screen
}
