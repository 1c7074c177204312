import { statSync } from 'node:fs'
import { UnreadableInput } from '@host/errors'
import { readSource } from '@host/files/read'
import type { FilePin, Pin } from '@shared/contract/preview'
import { strayByteLine } from '@shared/document/encoding'
import type { Flag } from '@shared/flags/flag'
import {
  MOST_PINS_FILE_BYTES,
  pinFault,
  PINS_FILE_TOO_LARGE,
  readPinsFile,
  variationFor,
  variationsAt,
} from '@shared/preview/pins'

/** Every way of cutting `text` in two at `mark`, since keys and names can hold it too. */
const cuts = (text: string, mark: string): [string, string][] =>
  [...text.matchAll(new RegExp(mark, 'g'))].map(({ index }) => [text.slice(0, index), text.slice(index + 1)])

/** Reads `--pin` or `--pin-for`. Throws unless it names a served flag and one of its variations. */
export function pinOfArgument(typed: string, forUser: boolean, flags: ReadonlyMap<string, Flag>, at: number): Pin {
  const [option, form] = forUser ? ['--pin-for', 'USER:FLAG=VARIATION'] : ['--pin', 'FLAG=VARIATION']
  const starts = forUser ? cuts(typed, ':').filter(([user]) => user !== '') : [[undefined, typed] as const]
  const readings = starts.flatMap(([user, rest]) => cuts(rest, '=').map(([flag, text]) => ({ user, flag, text })))
  const reading = readings.find(({ flag }) => flags.has(flag)) ?? readings[0]
  if (!reading) throw new UnreadableInput(`${option} ${typed} could not be read. Write it as ${form}.`)
  const { user, flag, text } = reading
  const fault = pinFault({ flag, text }, flags.get(flag), at)
  if (fault) throw new UnreadableInput(`${option} ${typed} cannot be used. ${fault}`)
  return { user, flag, variation: variationFor(text, variationsAt(flags.get(flag)!, at))! }
}

function textOf(path: string): string {
  const source = readSource(path)
  const line = strayByteLine(source)
  if (line) throw new UnreadableInput(`${path} could not be read. Line ${line} has a character that is not UTF-8.`)
  return source.text
}

export function pinsInFile(path: string): FilePin[] {
  const isTooLarge = (statSync(path, { throwIfNoEntry: false })?.size ?? 0) > MOST_PINS_FILE_BYTES
  const read = isTooLarge ? ({ ok: false, reason: PINS_FILE_TOO_LARGE } as const) : readPinsFile(textOf(path))
  if (!read.ok) throw new UnreadableInput(`${path} could not be read. ${read.reason}`)
  return read.value
}
