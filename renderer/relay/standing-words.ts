import { plural } from '@/ui/words'
import type { RelayConnection, RelayVerdict } from '@shared/contract/relay'

export interface Headline {
  readonly tone: 'ok' | 'hint' | 'warning' | 'error'
  /** Follows "Relay". */
  readonly words: string
}

const WORST_FIRST = ['refused', 'dropped', 'not-yet', 'unknown', 'too-old', 'live'] as const

export function headlineOf({ outcome, differences, others }: RelayVerdict): Headline {
  const flags = plural(differences.length, 'flag')
  switch (outcome) {
    case 'live': {
      const words = 'is serving the published version'
      if (differences.length > 0) return { tone: 'warning', words: `${words}, apart from ${flags}` }
      return { tone: 'ok', words: others.length > 0 ? `${words} and ${plural(others.length, 'other flag')}` : words }
    }
    case 'not-yet':
      return { tone: 'warning', words: `differs from the published version in ${flags}` }
    case 'refused':
      return { tone: 'error', words: 'cannot load its flag files' }
    case 'dropped':
      return { tone: 'error', words: `has dropped ${flags}` }
    case 'too-old':
      return { tone: 'hint', words: 'is too old to confirm what it serves' }
    case 'unknown':
      return { tone: 'warning', words: 'could not be checked' }
  }
}

/** The worst that can be said of several relays, as a whole sentence. */
export function summaryOf(verdicts: readonly RelayVerdict[]): Headline {
  const rank = ({ outcome, differences }: RelayVerdict): number =>
    WORST_FIRST.indexOf(outcome) * 2 + Number(!differences.length)
  const worst = verdicts.reduce((a, b) => (rank(b) < rank(a) ? b : a))
  const { tone, words } = headlineOf(worst)
  const alike = verdicts.filter((one) => rank(one) === rank(worst)).length
  if (verdicts.length === 1) return { tone, words: `Relay ${words}` }
  if (alike === verdicts.length) return { tone, words: `Every relay ${words}` }
  return { tone, words: alike === 1 ? `1 of ${verdicts.length} relays ${words}` : `Each of ${alike} relays ${words}` }
}

export function secretWords({ kind, hasKey, hasEvaluationKey, headers, secrets }: RelayConnection): string {
  if (secrets === 'lost') return 'Its keys and headers were not kept'
  const parts = [
    kind === 'ofrep' ? 'For the simulator' : hasKey ? 'Admin key' : 'No admin key',
    hasEvaluationKey && (kind === 'ofrep' ? 'key' : 'evaluation key'),
    headers.length > 0 && plural(headers.length, 'header'),
  ]
  const where = { none: '', keychain: ' · in the system keychain', memory: ' · forgotten on quitting' }[secrets]
  return parts.filter(Boolean).join(', ') + where
}

/** An address without the part that is nearly always the same. */
export const shortAddress = (url: string): string => url.replace(/^https?:\/\//, '')
