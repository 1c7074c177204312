import { posix } from 'node:path'
import { setImmediate } from 'node:timers/promises'
import type { Environment, Snapshot } from '@shared/contract/workspace'
import { looksLikeFlagFile } from '@shared/document/format'
import { isOwnPath, SETTINGS_PATH } from '@shared/own/paths'
import { NO_SETTINGS, type Settings } from '@shared/own/settings'
import { messageOf } from '../errors'
import { resolveInside } from '../files/confine'
import { formatOf } from '../files/read'
import { type FileMemory, readRemembered } from '../files/remembered'
import type { Content } from '../files/save'
import { NO_OWN_FILES, type OwnFiles, readOwnFiles } from './own-files'
import type { Place } from './place'
import { settingsIn } from './settings'
import { walk, type Walk } from './walk'

const MOST_BYTES_SEARCHED = 512 * 2 ** 20

export interface Found {
  /** By path, in the environments' order. Null for a named file that does not exist. */
  readonly files: ReadonlyMap<string, Snapshot | null>
  readonly environments: readonly Environment[]
  readonly own: OwnFiles
  readonly settings: Settings
  /** Why the settings were not used. It is among the notices too. */
  readonly settingsFault: string | undefined
  readonly notices: readonly string[]
  /** Those that were searched, shallowest first. */
  readonly folders: readonly string[]
  /** Where the files really are, past any links. */
  readonly realPaths: ReadonlySet<string>
}

/** Each file is named after itself, or after its whole path where that would be ambiguous. */
export function withOwnEnvironments(named: readonly Environment[], paths: readonly string[]): Environment[] {
  const unnamed = paths.filter((path) => !named.some(({ files }) => files.includes(path))).sort()
  const stemOf = (path: string): string => posix.parse(path).name.replace(/\.goff$/, '')
  const uses = new Map<string, number>()
  for (const name of [...named.map(({ name }) => name), ...unnamed.map(stemOf)])
    uses.set(name, (uses.get(name) ?? 0) + 1)
  const own = unnamed.map((path) => ({
    name: uses.get(stemOf(path)) === 1 ? stemOf(path) : path,
    files: [path],
    relays: [],
  }))
  return [...named, ...own]
}

class Search {
  readonly files = new Map<string, Snapshot | null>()
  readonly notices = new Set<string>()
  bytesRead = 0
  /** Two paths to one file would give it two drafts, so the first stands for both. */
  readonly pathByReal = new Map<string, string>()

  constructor(
    private readonly folder: string,
    private readonly memory: FileMemory,
  ) {}

  /** The path under which the file is listed, or null where it is not. */
  add(path: string, whatever: boolean): string | null {
    if (isOwnPath(path)) return null
    try {
      const real = resolveInside(this.folder, path)
      if (this.pathByReal.has(real)) return this.pathByReal.get(real)!
      const holdsFlags = (read: Snapshot, bytes: number): boolean => {
        this.bytesRead += bytes
        return looksLikeFlagFile({ ...read, format: formatOf(path) })
      }
      const snapshot = readRemembered(this.memory, real, path, whatever ? undefined : holdsFlags)
      if (!snapshot && !whatever) return null
      this.pathByReal.set(real, path)
      this.files.set(path, snapshot)
      return path
    } catch (error) {
      this.notices.add(messageOf(error))
      return null
    }
  }
}

interface SearchOptions {
  /** Paths that count as flag files whatever they hold. */
  readonly keep?: () => Iterable<string>
  /** Used in place of the saved settings. */
  readonly draftSettings?: () => Content | null | undefined
  readonly memory?: FileMemory
}

/** The flag files, own files and environments of a workspace. Reads only; what cannot be read becomes a notice. */
export async function findFlagFiles(
  place: Place,
  { keep = () => [], draftSettings, memory = new Map() }: SearchOptions = {},
): Promise<Found> {
  const search = new Search(place.folder, memory)
  let [settings, own] = [NO_SETTINGS, NO_OWN_FILES]
  let settingsFault: string | undefined
  let walked: Walk = { files: [], folders: ['.'], notices: [] }
  if (place.kind === 'file') {
    search.add(place.name, true)
  } else {
    walked = await walk(place.folder)
    own = readOwnFiles(place.folder, memory)
    settingsFault = own.unreadable.get(SETTINGS_PATH)
    try {
      settings = settingsIn(draftSettings?.() ?? own.files.get(SETTINGS_PATH))
    } catch (error) {
      settingsFault = messageOf(error)
    }
    for (const notice of [settingsFault ?? [], ...own.unreadable.values()].flat()) search.notices.add(notice)
  }
  const named = settings.environments.map((environment) => ({
    ...environment,
    files: [...new Set(environment.files.flatMap((path) => search.add(path, true) ?? []))],
  }))
  for (const path of keep()) search.add(path, true)
  for (const path of walked.files) {
    if (search.bytesRead > MOST_BYTES_SEARCHED) {
      search.notices.add(`The search for flag files stopped at ${path}, after reading 512 MB. Open a smaller folder.`)
      break
    }
    search.add(path, false)
    await setImmediate()
  }
  const environments = withOwnEnvironments(named, [...search.files.keys()])
  return {
    files: new Map(environments.flatMap(({ files }) => files.map((path) => [path, search.files.get(path) ?? null]))),
    environments,
    own,
    settings,
    settingsFault,
    notices: [...search.notices, ...walked.notices],
    folders: walked.folders,
    realPaths: new Set(search.pathByReal.keys()),
  }
}
