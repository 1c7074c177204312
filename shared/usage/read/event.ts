import { parseInstant } from '../../flags/instant'
import { EARLIEST, ERROR, type Evaluation, LATEST, OFF } from '../evaluation'

/** An evaluation; null for a tracking event, which names no flag; or why it is damaged. */
export type ReadEvent = Evaluation | null | string

export type Take = (event: ReadEvent, line: number) => void

const FALLBACK_NAME = 'SdkDefault'

/** As a spreadsheet may show a number of this size. */
const GROUPED = /^\d([,.'\s]\d{3}){3,4}$/
/** As databases write a zone: `+01` or `+0100`. */
const SHORT_OFFSET = /(:[\d.]+) ?([+-]\d\d)(\d\d)?$/

function numberOf(date: string): number {
  if (/^\d+(\.\d+)?$/.test(date)) return Number(date)
  if (GROUPED.test(date)) return Number(date.replace(/\D/g, ''))
  return (
    parseInstant(
      date
        .replace(/ ?UTC$/, 'Z')
        .replace(' ', 'T')
        .replace(SHORT_OFFSET, (_, time, hours, minutes = '00') => `${time}${hours}:${minutes}`),
    )?.ms ?? NaN
  )
}

/** Undefined for anything but a date that an event can have. */
export function secondsOf(date: unknown): number | undefined {
  const number = typeof date === 'string' ? numberOf(date) : typeof date === 'number' ? date : NaN
  // Some providers send milliseconds.
  const seconds = Math.floor(number >= EARLIEST * 1000 ? number / 1000 : number)
  return seconds >= EARLIEST && seconds < LATEST ? seconds : undefined
}

/** `value` has the fields of the relay's JSON. */
export function readEvent(value: unknown): ReadEvent {
  if (typeof value !== 'object' || value === null) return 'This is not an event.'
  const { kind = 'feature', key, variation, creationDate, default: failed, userKey } = value as Record<string, unknown>
  if (kind === 'tracking') return null
  if (kind !== 'feature') return 'Its kind is neither “feature” nor “tracking”.'
  if (typeof key !== 'string' || key === '') return 'It names no flag.'
  const at = secondsOf(creationDate)
  if (at === undefined) return 'Its creationDate is not a time from 2000 to 2099, in seconds since 1970.'
  if (typeof (failed ?? false) !== 'boolean') return 'Its default is neither true nor false.'
  const name = failed ? '' : variation
  if (typeof name !== 'string') return 'It names no variation.'
  if (key.includes('\ufffd') || name.includes('\ufffd')) return 'Its flag or variation is not UTF-8 text.'
  const served = failed ? ERROR : name === FALLBACK_NAME || name === '' ? OFF : name
  return { key, served, at, user: typeof userKey === 'string' ? userKey : '' }
}

/** The events of a webhook's body, or of a list. Undefined for anything else. */
export function eventsIn(value: unknown): readonly unknown[] | undefined {
  const events = Array.isArray(value) ? value : (value as { events?: unknown } | null)?.events
  return Array.isArray(events) ? events : undefined
}

export function takeJson(text: string, line: number, take: Take): void {
  if (text === '{') return take('This JSON is spread over several lines. Each event needs to be on one.', line)
  let value: unknown
  try {
    // A list with one event on each line has commas between them.
    value = JSON.parse(text.endsWith(',') ? text.slice(0, -1) : text)
  } catch {
    return take('This is not one whole event in JSON.', line)
  }
  const events = eventsIn(value)
  if (events) for (const event of events) take(readEvent(event), line)
  else take(readEvent(value), line)
}
