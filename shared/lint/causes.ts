import { CODES, type Code } from './codes'
import { samePath, startsWith, type Note } from './note'
import { loosely } from './spelling'

/** The complaints that another note can explain, each with the fields whose misspelling would. */
const EXPLAINED_BY: Partial<Record<Code, readonly string[]>> = {
  'invalid-query': [],
  'field-in-two-cases': [],
  'no-variations': ['variations'],
  'no-default-rule': ['defaultRule'],
  'no-query': ['query'],
  'no-result': ['variation', 'percentage', 'progressiveRollout', 'defaultRule'],
  'incomplete-ramp': ['initial', 'end'],
  'unknown-variation': ['variation'],
  'ramp-goes-down': ['percentage'],
  'ramp-dates': ['date', 'initial', 'end'],
  'step-no-date': ['date'],
  'step-unknown-rule': ['name', 'query'],
  'step-breaks-rule': ['variation', 'percentage', 'progressiveRollout'],
}

function explains(cause: Note, { code, path }: Note): boolean {
  if (code === 'invalid-query')
    return cause.code !== code && samePath(cause.path, path) && CODES[cause.code].severity === 'error'
  if (code === 'field-in-two-cases')
    return cause.code === 'repeated-field' && loosely(cause.path.join()) === loosely(path.join())
  const { meant } = cause
  if (!meant || !EXPLAINED_BY[code]?.includes(String(meant.at(-1))) || !startsWith(meant, path)) return false
  return meant.length - path.length <= (code.startsWith('ramp') ? 2 : 1)
}

/** Where an effect is, in the terms in which `explains` compares it. */
const placeOf = ({ code, path }: Note): string => (code === 'field-in-two-cases' ? loosely(path.join()) : path.join())

/** The notes by the places of the effects that they might explain. */
function byPlace(notes: readonly Note[]): Map<string, Note[]> {
  const found = new Map<string, Note[]>()
  for (const note of notes) {
    const { code, path, meant } = note
    const places = new Set<string>()
    if (path.at(-1) === 'query') places.add(path.join())
    if (code === 'repeated-field') places.add(loosely(path.join()))
    if (meant) for (const end of [undefined, -1, -2]) places.add(meant.slice(0, end).join())
    for (const place of places) if (!found.get(place)?.push(note)) found.set(place, [note])
  }
  return found
}

/** Where one note is the reason for another, the two become one: the effect's code and headline, with the cause. */
export function joinCauses(notes: readonly Note[]): readonly Note[] {
  if (notes.length < 2) return notes
  const used = new Set<Note>()
  let causes: Map<string, Note[]> | undefined
  const joined = notes.map((effect) => {
    if (!EXPLAINED_BY[effect.code]) return effect
    const cause = (causes ??= byPlace(notes))
      .get(placeOf(effect))
      ?.find((note) => !used.has(note) && explains(note, effect))
    if (!cause) return effect
    used.add(cause)
    if (effect.code === 'field-in-two-cases') return effect
    return { ...cause, code: effect.code, headline: effect.headline, ...(effect.until && { until: effect.until }) }
  })
  return joined.filter((note) => !used.has(note))
}
