import { strayByteLine } from '../../document/encoding'
import type { FlagFile, Format, Source } from '../../document/flag-file'
import { formatOfPath } from '../../document/format'
import { lineAndColumn } from '../../document/locate'
import { readingFlagFile } from '../../document/read'
import type { Value } from '../../flags/flag'
import { JsonError, parseValue } from '../../flags/json'
import type { Reading } from '../../own/own-file'
import type { Work } from '../../work'
import { flaggrCohortsIn, type FlaggrExport, flaggrExportIn } from '../flaggr/read-export'

type Content =
  | { readonly kind: 'flaggr'; readonly read: FlaggrExport }
  | { readonly kind: 'file'; readonly file: FlagFile }
  /** As the relay reads them back. */
  | { readonly kind: 'relay'; readonly flags: { readonly [key: string]: Value } }

/** `doubt` is about how it was read. */
export type ImportSource = Content & { readonly doubt?: string | undefined }

const LIKE_JSON = /^\s*[{[]\s*["{\]}]/

function jsonOf(text: string): { readonly json: Value } | JsonError {
  try {
    return { json: parseValue(text) }
  } catch (error) {
    if (error instanceof JsonError) return error
    throw error
  }
}

const isFlag = ({ flag, version0 }: FlagFile['entries'][number]): boolean =>
  version0 || flag.variations !== undefined || flag.defaultRule !== undefined

/** Tells a Flaggr export from a flag file by its content. The name gives a flag file's format, unless `format` does. */
export function* readingImportSource(
  name: string,
  content: Omit<Source, 'format'>,
  format?: Format,
): Work<Reading<ImportSource>> {
  const refuse = (reason: string): Reading<never> => ({ ok: false, reason: `${name} ${reason}` })
  const stray = strayByteLine(content)
  if (stray)
    return refuse(`has a character on line ${stray} that is not UTF-8. Type it again, and save the file as UTF-8.`)
  const parsed = LIKE_JSON.test(content.text) ? jsonOf(content.text) : undefined
  const json = parsed && 'json' in parsed ? parsed.json : undefined
  const read = json === undefined ? undefined : flaggrExportIn(json)
  const doubt =
    content.encoding.charset === 'windows-1252'
      ? `${name} is not UTF-8, so it was read as Windows-1252. Check its accented letters.`
      : undefined
  if (read) return { ok: true, value: { kind: 'flaggr', read, doubt } }

  const file = yield* readingFlagFile({
    ...content,
    format: format ?? formatOfPath(name) ?? (parsed ? 'json' : 'yaml'),
  })
  if (!file.parsed) {
    if (parsed instanceof JsonError && file.format === 'json') return refuse(`is not valid JSON. ${parsed.message}`)
    const { message, range } = file.faults[0]!
    const { line, column } = lineAndColumn(file, range.start)
    return refuse(`could not be read at line ${line}, column ${column}. ${message}`)
  }
  if (file.entries.some(isFlag)) return { ok: true, value: { kind: 'file', file, doubt } }
  return refuse('has no flags to import. Choose a Flaggr export in JSON, or a GO Feature Flag file.')
}

/** Flaggr's cohorts, from a file of their own. */
export function readCohortSource(
  name: string,
  { text, encoding }: Omit<Source, 'format'>,
): Reading<readonly unknown[]> {
  if (encoding.charset === 'windows-1252') {
    return { ok: false, reason: `${name} is not UTF-8, so members could be misread. Save it as UTF-8.` }
  }
  const parsed = jsonOf(text)
  if (!('json' in parsed)) return { ok: false, reason: `${name} could not be read as JSON. ${parsed.message}` }
  const cohorts = flaggrCohortsIn(parsed.json)
  return cohorts
    ? { ok: true, value: cohorts }
    : { ok: false, reason: `${name} has no cohorts. Choose the JSON that Flaggr gives at /api/cohorts.` }
}
