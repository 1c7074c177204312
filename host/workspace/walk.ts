import { readdir } from 'node:fs/promises'
import { join, posix } from 'node:path'
import { formatOfPath } from '@shared/document/format'
import { reasonOf } from '../errors'

const MOST_FOLDERS = 5000
const MOST_FILES = 5000
/** Tools' own folders. Other hidden ones, such as `.github` and `.config`, can hold flags. */
const SKIPPED = new Set(
  (
    '.git .hg .svn .flagwright node_modules bower_components vendor .venv venv __pycache__ .tox .terraform .gradle ' +
    '.idea .vscode .cache .npm .yarn .pnpm-store .next .nuxt .turbo dist target coverage'
  ).split(' '),
)

/** Whether the search goes into the folder that this file is in. */
export const isSearched = (path: string): boolean => !path.split('/').some((name) => SKIPPED.has(name))

export interface Walk {
  /** Paths of YAML, JSON and TOML files, with links last. */
  readonly files: string[]
  /** Shallowest first; the folder itself is `.`. */
  readonly folders: string[]
  readonly notices: string[]
}

/** Goes through a folder breadth first, so that a limit cuts off the deepest. Links to folders are not followed. */
export async function walk(realFolder: string): Promise<Walk> {
  const { files, folders, notices }: Walk = { files: [], folders: ['.'], notices: [] }
  const links: string[] = []
  let visited = 0
  while (visited < Math.min(folders.length, MOST_FOLDERS) && files.length + links.length <= MOST_FILES) {
    const folder = folders[visited++]!
    const entries = await readdir(join(realFolder, folder), { withFileTypes: true }).catch((error: unknown) => {
      notices.push(`The folder ${folder === '.' ? realFolder : folder} was skipped: ${reasonOf(error)}.`)
      return []
    })
    for (const entry of entries) {
      const path = posix.join(folder, entry.name)
      if (entry.isDirectory()) {
        if (!SKIPPED.has(entry.name)) folders.push(path)
      } else if (formatOfPath(entry.name)) {
        if (entry.isFile()) files.push(path)
        else if (entry.isSymbolicLink()) links.push(path)
      }
    }
  }
  if (visited < folders.length || files.length + links.length > MOST_FILES) {
    notices.push(
      `The search for flag files stopped at its limit of ${MOST_FOLDERS} folders or ${MOST_FILES} files. ` +
        'If one is missing, open a smaller folder, or name the file in .flagwright/workspace.yaml.',
    )
  }
  return { files: [...files, ...links].slice(0, MOST_FILES), folders: folders.slice(0, visited), notices }
}
