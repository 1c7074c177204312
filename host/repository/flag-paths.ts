import { join } from 'node:path'
import { formatOfPath, looksLikeFlagFile } from '@shared/document/format'
import { isInside, routeTo } from '../files/confine'
import { formatOf, snapshotOf } from '../files/read'
import type { OpenWorkspace } from '../workspace/open-workspace'
import { isSearched } from '../workspace/walk'

/** The workspace's flag files, and those that the commits from `from` to `to` bring, which it has yet to find. */
export async function flagPathsWith(
  { git, place, flagPaths }: OpenWorkspace,
  from: string | null,
  to: string | null,
): Promise<string[]> {
  if (place.kind === 'file' || !to || from === to) return flagPaths
  const repository = git.required()
  const known = new Set(flagPaths.map((path) => git.pathInRepository(path)))
  const added: string[] = []
  for (const name of await repository.changedBetween(from, to)) {
    const whole = join(repository.folder, name)
    if (known.has(name) || !formatOfPath(name) || !isInside(place.folder, whole)) continue
    const path = routeTo(place.folder, whole)
    // The search passes over a file that cannot be read, such as a very large one, and says so itself.
    const content = isSearched(path)
      ? await repository
          .readFile(to, name)
          .then((bytes) => bytes && snapshotOf(bytes))
          .catch(() => null)
      : null
    if (content && looksLikeFlagFile({ ...content, format: formatOf(path) })) added.push(path)
  }
  return [...flagPaths, ...added]
}
