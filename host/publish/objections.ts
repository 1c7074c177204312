import type { Environment, Snapshot } from '@shared/contract/workspace'
import type { FlagFile } from '@shared/document/flag-file'
import { readFlagFile } from '@shared/document/read'
import { problemsByAge } from '@shared/lint/new-problems'
import type { NamedFile } from '@shared/lint/problems'
import { SETTINGS_PATH } from '@shared/own/paths'
import { NO_SETTINGS, readSettings } from '@shared/own/settings'
import { checksIn } from '@shared/testing/lint-options'
import { runTests } from '@shared/testing/run'
import { readSavedTests } from '@shared/testing/saved-tests'
import { messageOf } from '../errors'
import { formatOf } from '../files/read'
import { withOwnEnvironments } from '../workspace/find'
import { refuseStrayByte, textsOf } from '../workspace/own-files'

/** One version of a whole workspace, with the files that exist in it. */
export interface Contents {
  readonly own: ReadonlyMap<string, Snapshot | null>
  readonly flags: ReadonlyMap<string, Snapshot>
}

export interface Objection {
  /** The same for the same fault, wherever in its file it has moved. */
  readonly id: string
  readonly words: string
}

interface Options {
  readonly kind: 'folder' | 'file'
  readonly now: number
  readonly allowFailingTests: boolean
}

type Reader = (path: string) => FlagFile | undefined

function readerOf({ flags }: Contents): Reader {
  const known = new Map<string, FlagFile>()
  return (path) => {
    const content = flags.get(path)
    if (content && !known.has(path)) known.set(path, readFlagFile({ ...content, format: formatOf(path) }))
    return known.get(path)
  }
}

export function settingsEnvironments(own: Contents['own']): readonly Environment[] {
  const read = readSettings(own.get(SETTINGS_PATH)?.text ?? '')
  return (read.ok ? read.value : NO_SETTINGS).environments
}

function failingTests({ own }: Contents, environments: Environment[], read: Reader, now: number): Objection[] {
  const notices = [...own].flatMap(([path, content]) => {
    try {
      if (content) refuseStrayByte(path, content)
      return []
    } catch (error) {
      return messageOf(error)
    }
  })
  const { failed, unreadable } = runTests(readSavedTests(textsOf(own)), { environments, notices }, read, now)
  return [
    ...unreadable.map(({ reason }) => reason),
    ...failed.map(({ test, failures }) => `The saved test “${test.name}” fails: ${failures.join(' ')}`),
  ].map((words) => ({ id: words, words }))
}

/** What a review holds against publishing `outgoing` over `published`: refused files, new errors and failing tests. */
export function objectionsTo(outgoing: Contents, published: Contents, options: Options): Objection[] {
  const { kind, now, allowFailingTests } = options
  const environments = withOwnEnvironments(settingsEnvironments(outgoing.own), [...outgoing.flags.keys()])
  const [readOutgoing, readPublished] = [readerOf(outgoing), readerOf(published)]
  const [checks, earlier] = [outgoing, published].map(({ own }) => ({ now, ...checksIn(textsOf(own), kind) }))
  const isChanged = (path: string): boolean => outgoing.flags.get(path)?.stamp !== published.flags.get(path)?.stamp
  const objections: Objection[] = []
  for (const { files } of environments.filter((environment) => environment.files.some(isChanged))) {
    const versions = (read: Reader): NamedFile[] =>
      files.flatMap((path) => (read(path) ? [{ path, file: read(path)! }] : []))
    const after = versions(readOutgoing)
    for (const { path, file } of after) {
      if (file.outcome !== 'rejected' && file.outcome !== 'crashed') continue
      const words = `The relay would ${file.outcome === 'crashed' ? 'crash on' : 'refuse'} ${path}.`
      objections.push({ id: words, words })
    }
    const { fresh } = problemsByAge(versions(readPublished), after, checks!, earlier)
    for (const { file, flag, code, message } of fresh.filter(({ severity }) => severity === 'error'))
      objections.push({ id: JSON.stringify([file, flag, code]), words: `${flag ?? file} has a new error: ${message}` })
  }
  return allowFailingTests ? objections : [...objections, ...failingTests(outgoing, environments, readOutgoing, now)]
}
