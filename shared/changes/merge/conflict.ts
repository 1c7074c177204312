import type { Sentence } from '../diff/phrase'
import type { SideCohorts } from './merge-link'

export type Choice = 'ours' | 'theirs'
export type Choices = ReadonlyMap<string, Choice>

export interface Side {
  /** What this side did. */
  readonly sentences: Sentence[]
  /** Its source text; empty where it removed the part. */
  readonly text: string
}

export interface Conflict {
  /** The same for the same three files, whatever has been chosen. */
  readonly id: string
  readonly flag: string | undefined
  readonly title: Sentence
  readonly ours: Side
  readonly theirs: Side
}

/** Answers from the user's choices, and keeps the conflicts that have none. */
export class Referee {
  readonly conflicts: Conflict[] = []

  constructor(
    readonly choices: Choices,
    readonly cohorts?: SideCohorts,
  ) {}

  decide(id: string, describe: () => Omit<Conflict, 'id'>): Choice {
    const choice = this.choices.get(id)
    if (!choice) this.conflicts.push({ id, ...describe() })
    return choice ?? 'ours'
  }
}
