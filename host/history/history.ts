import { z } from 'zod'
import type { Replies, Request } from '@shared/contract/calls'
import type { PastCommit } from '@shared/contract/repository'
import type { Snapshot } from '@shared/contract/workspace'
import { isOwnPath, OWN_FOLDER } from '@shared/own/paths'
import { formatOf } from '../files/read'
import { subjectOf, type Commit } from '../git/repository'
import { Thread } from '../thread/thread'
import type { OpenWorkspace } from '../workspace/open-workspace'

const PAGE_COMMITS = 20
/** A page ends with the commit that takes it past this. */
const PAGE_MS = 400
const MOST_OWN_FILES = 20

/** Later pages keep the first one's start, so that a new commit does not shift them. */
const cursor = z.object({
  start: z.string().regex(/^[0-9a-f]+$/),
  skip: z.int().nonnegative(),
  flag: z.string().optional(),
})
type Cursor = z.infer<typeof cursor>

const thread = new Thread()

function cursorOf(text: string): Cursor {
  try {
    return cursor.parse(JSON.parse(text))
  } catch {
    throw new Error('That is not a place in this history. Open the history again.')
  }
}

async function changesIn(
  { git }: OpenWorkspace,
  { id, parents: [parent] }: Commit,
  paths: readonly string[],
  flag: string | undefined,
): Promise<{ files: PastCommit['files']; earlierKey: string | undefined }> {
  const repository = git.required()
  const changed = new Set(paths.length > 1 ? await repository.changedBetween(parent ?? null, id) : undefined)
  const files: PastCommit['files'][number][] = []
  let earlierKey: string | undefined
  for (const path of paths) {
    const name = git.pathInRepository(path)
    if (paths.length > 1 && !changed.has(name)) continue
    const [before, after] = await Promise.all([
      parent ? repository.readFile(parent, name) : null,
      repository.readFile(id, name),
    ])
    const { changes, more, ...rest } = await thread.run(
      'describeChange',
      { path, format: formatOf(path), before, after },
      flag,
    )
    if (changes.length > 0) files.push({ path, changes, more })
    earlierKey ??= rest.earlierKey
  }
  return { files, earlierKey }
}

/** `folder` is where Git knows `.flagwright` to be. */
async function ownChangesIn(
  { git }: OpenWorkspace,
  { id, parents: [parent] }: Commit,
  folder: string,
): Promise<PastCommit['files']> {
  const repository = git.required()
  const names = (await repository.changedBetween(parent ?? null, id)).filter((name) => name.startsWith(`${folder}/`))
  const pathOf = (name: string): string => OWN_FOLDER + name.slice(folder.length)
  const own = names.filter((name) => isOwnPath(pathOf(name)))
  const files: PastCommit['files'][number][] = []
  for (const name of own.slice(0, MOST_OWN_FILES)) {
    const [before, after] = await Promise.all([
      parent ? repository.readFile(parent, name) : null,
      repository.readFile(id, name),
    ])
    const { more, ...described } = await thread.run('describeOwn', pathOf(name), before, after)
    const unread = files.length === MOST_OWN_FILES - 1 ? own.length - MOST_OWN_FILES : 0
    files.push({ path: pathOf(name), ...described, more: more + unread })
  }
  return files
}

/** Without a flag, the history of a folder takes in its cohorts, saved tests and settings. */
export async function listHistory(
  workspace: OpenWorkspace,
  { paths, flag, after }: Request<'history.list'>,
): Promise<Replies['history.list']> {
  const { git } = workspace
  const [repository, { head, remote, unpushed }] = [git.required(), git.status!]
  for (const path of paths) workspace.file(path)
  if (!head || paths.length === 0) return { commits: [], next: null }
  const at: Cursor = after === undefined ? { start: head, skip: 0, flag } : cursorOf(after)
  const ownFolders = flag === undefined && workspace.place.kind === 'folder' ? [git.pathInRepository(OWN_FOLDER)] : []
  const found = await repository.log(
    at.start,
    [...paths.map((path) => git.pathInRepository(path)), ...ownFolders],
    at.skip,
    PAGE_COMMITS + 1,
  )
  const deadline = Date.now() + PAGE_MS
  const commits: PastCommit[] = []
  for (const [index, commit] of found.entries()) {
    if (index === PAGE_COMMITS || (index > 0 && Date.now() > deadline)) {
      return { commits, next: JSON.stringify({ ...at, skip: at.skip + index }) }
    }
    const { files: flagFiles, earlierKey } = await changesIn(workspace, commit, paths, at.flag)
    const files = ownFolders[0] ? [...(await ownChangesIn(workspace, commit, ownFolders[0])), ...flagFiles] : flagFiles
    at.flag = earlierKey ?? at.flag
    if (files.length === 0) continue
    const subject = subjectOf(commit)
    commits.push({
      id: commit.id,
      author: commit.author.name,
      at: commit.at * 1000,
      subject,
      body: commit.message.trim().slice(subject.length).trim(),
      shared: remote !== null && !unpushed.some(({ id }) => id === commit.id),
      files,
    })
  }
  return { commits, next: null }
}

export async function pastFile(
  workspace: OpenWorkspace,
  { commit, path, before }: Request<'history.file'>,
): Promise<Snapshot | null> {
  workspace.file(path)
  const [found] = await workspace.git.required().log(commit, [], 0, 1)
  return workspace.git.snapshotAt(before ? (found?.parents[0] ?? null) : commit, path)
}
