import { chooseFiles } from '@/ui/files'
import { withProgress } from '@/ui/with-progress'
import { messageOf } from '@/ui/words'
import { decodeBytes } from '@shared/document/encoding'
import type { Source } from '@shared/document/flag-file'
import { MAX_FILE_BYTES } from '@shared/document/limits'
import type { Reading } from '@shared/own/own-file'
import type { Work } from '@shared/work'

export interface Chosen<Value> {
  /** The file's name, or the relay's address. */
  readonly name: string
  readonly reading: Reading<Value>
}

/** Asks for a file and reads it. Undefined if the user cancels. */
export async function chooseAndRead<Value>(
  read: (name: string, content: Omit<Source, 'format'>) => Work<Reading<Value>>,
): Promise<Chosen<Value> | undefined> {
  const [file] = await chooseFiles()
  if (!file) return undefined
  const { name } = file
  try {
    if (file.size > MAX_FILE_BYTES) throw new Error(`It is larger than the limit of ${MAX_FILE_BYTES / 2 ** 20} MB.`)
    const content = decodeBytes(new Uint8Array(await file.arrayBuffer()))
    const reading = await withProgress(`Read ${name}`, read(name, content))
    return reading && { name, reading }
  } catch (error) {
    return { name, reading: { ok: false, reason: `${name} could not be read. ${messageOf(error)}` } }
  }
}
