import { CHARSET_NAMES, encodeText, UTF8 } from './encoding'
import type { FileFault, Source } from './flag-file'
import { MAX_FILE_BYTES } from './limits'
import { restOfLine } from './lines'
import type { SyntaxFault } from './syntax/tree'

const LIMIT_CODES = new Set(['too-large', 'too-deep'])

/** Such a file counts as `rejected`, so that nothing is made of it, but what the relay does with it is not known. */
export const isPastLimits = ({ faults }: { faults: readonly { code: string }[] }): boolean =>
  faults.some(({ code }) => LIMIT_CODES.has(code))

export const cannotCheck = (path: string): string => `Flagwright cannot check ${path}`

export function faultOfSyntax({ code, message, offset }: SyntaxFault, text: string): FileFault {
  const opening = LIMIT_CODES.has(code) ? 'Flagwright cannot open this file.' : 'The relay cannot read this file.'
  const conflict = /^<{7} /m.exec(text.slice(Math.max(0, offset - 4096), offset + 4096))
  if (!conflict) return { code, message: `${opening} ${message}`, range: restOfLine(text, offset) }
  return {
    code: 'conflict-markers',
    message: `${opening} It holds the markers of an unfinished Git merge. Keep one side of each, and remove the markers.`,
    range: restOfLine(text, Math.max(0, offset - 4096) + conflict.index),
  }
}

export function sizeFault({ text }: Source): FileFault | undefined {
  if (text.length * 3 <= MAX_FILE_BYTES) return undefined
  const fits =
    text.length <= MAX_FILE_BYTES && encodeText(text.replace(/\p{Surrogate}/gu, '?'), UTF8).length <= MAX_FILE_BYTES
  const message = 'Flagwright cannot open this file. It is over the limit of 64 MB.'
  return fits ? undefined : { code: 'too-large', message, range: { start: 0, end: 0 } }
}

export function encodingFault({ text, format, encoding }: Source): FileFault | undefined {
  const { charset, byteOrderMark } = encoding
  const fault = (cause: string, offset = 0): FileFault => ({
    code: 'encoding',
    message: `The relay refuses the whole file, because ${cause}. Save it as plain UTF-8.`,
    range: { start: offset, end: Math.min(text.length, offset + 1) },
  })
  if (charset === 'utf-8') {
    return byteOrderMark && format === 'json' ? fault('it is JSON that starts with a byte-order mark') : undefined
  }
  const savedAs = `it is saved as ${CHARSET_NAMES[charset]}`
  if (charset !== 'windows-1252') {
    if (format !== 'yaml') return format === 'toml' && text === '' ? undefined : fault(savedAs)
    return byteOrderMark ? undefined : fault(`${savedAs} with no byte-order mark`)
  }
  const offset = text.search(/[\x80-\uffff]/)
  if (offset < 0) return undefined
  const notUtf8 = 'it is not UTF-8. It is shown here as Windows-1252, so check that its letters look right'
  if (format !== 'json') return fault(notUtf8, offset)
  const message = `The relay reads “${text[offset]}” and its like as “\ufffd”, because ${notUtf8}. Save it as plain UTF-8.`
  return { ...fault(savedAs, offset), message, severity: 'warning' }
}

/** `from` is the end of the first YAML document's last value. */
export function ignoredTextFault(text: string, from: number): FileFault | undefined {
  const content = /^(?![ \t]*(?:(?:---|\.\.\.)[ \t]*)?(?:#.*)?$)./gm
  content.lastIndex = from
  const found = content.exec(text)
  if (!found) return undefined
  const message = 'The relay ignores everything from here on, because it reads only the first YAML document of a file.'
  return { code: 'second-document', severity: 'warning', message, range: restOfLine(text, found.index) }
}
