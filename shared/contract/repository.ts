import { z } from 'zod'
import type { Change } from '../changes/diff/change'
import type { Opened } from './calls'
import type { Snapshot } from './workspace'

const path = z.string().min(1).max(4096)
const branch = z.object({ name: z.string().min(1).max(250) })
const commit = z.string().regex(/^[0-9a-f]{40,64}$/)
/** Without a user name, the one that the host of the link expects with a token is used. */
const login = z.object({ token: z.string().min(1).max(4096), username: z.string().max(256).optional() })

export const repositoryRequests = {
  /**
   * Downloads a repository into the data folder and opens it, or opens the copy already made. Without a `url`, it
   * is the remote of the open workspace, whose draft comes along: the way to publish where no Git is installed.
   */
  'repository.clone': z.object({ url: z.string().max(2048).optional(), login: login.optional() }),
  'repository.cancelClone': z.object({}),
  /** Replaces the token of a clone of our own, and fetches with it. */
  'repository.signIn': login,
  /** Fetches now, as the host also does in the background. The result is in `GitState`. */
  'repository.fetch': z.object({}),
  /** Brings the team's fetched commits into the user's own clone. A clone of ours does that by itself. */
  'repository.update': z.object({}),
  'branch.list': z.object({}),
  /** Each branch has its own draft, which stays behind. */
  'branch.switch': branch,
  /** Starts from the present branch and switches to it. The draft comes along. */
  'branch.create': branch,
  /** Commits that changed these files, or one flag in them, newest first. `after` is the `next` of the page before. */
  'history.list': z.object({ paths: z.array(path), flag: z.string().optional(), after: z.string().optional() }),
  /** With `before`, the file as that commit found it. */
  'history.file': z.object({ commit, path, before: z.boolean().optional() }),
  /** Opens a page in the user's browser: only a host's token help, or the proposal of the last publish. */
  'link.open': z.object({ url: z.string().max(8192) }),
}

export interface Branch {
  readonly name: string
  readonly current: boolean
  readonly hasDraft: boolean
}

export interface PastCommit {
  readonly id: string
  readonly author: string
  readonly at: number
  readonly subject: string
  readonly body: string
  /** False while only this computer has it. */
  readonly shared: boolean
  /** Against the first parent. `more` counts the changes left out of a very long list. */
  readonly files: readonly {
    readonly path: string
    readonly changes: readonly Change[]
    readonly more: number
    /** For a cohort's file, what the cohort was called then. */
    readonly cohortName?: string
  }[]
}

export interface RepositoryReplies {
  'repository.clone':
    | { outcome: 'opened'; opened: Opened }
    | { outcome: 'cancelled' }
    | { outcome: 'needs-token' | 'failed'; message: string }
  'repository.cancelClone': null
  'repository.signIn': null
  'repository.fetch': null
  'repository.update': null
  'branch.list': Branch[]
  'branch.switch': Opened
  'branch.create': Opened
  /** A page can be empty and still have a `next`, when it looked through many commits without finding the flag. */
  'history.list': { commits: PastCommit[]; next: string | null }
  'history.file': Snapshot | null
  'link.open': null
}

export interface RepositoryEvents {
  /** `fraction` is null while the size is unknown. */
  'clone.progress': { phase: string; fraction: number | null }
  /** Another program switched the branch, so the files and their drafts are now that branch's. */
  'workspace.reopened': Opened
}

/** How the folder stands with its remote. `GitState` has these too. */
export interface SyncState {
  /** `built-in` is a clone of our own; `read-only` is the user's clone on a machine with no Git. */
  readonly engine: 'built-in' | 'installed' | 'read-only'
  /** The remote's address without any login, for telling which host it is. */
  readonly remoteUrl: string | null
  /** Whether the remote has this branch, as far as the last fetch knows. */
  readonly onRemote: boolean
  /** The branch that proposals are made against. */
  readonly defaultBranch: string | null
  /** The result of the last fetch. `unknown` before the first, and without a remote. */
  readonly connection: 'unknown' | 'checking' | 'ok' | 'offline' | 'needs-token' | 'failed'
  readonly connectionDetail: string | null
  readonly fetchedAt: number | null
  /** Publishes that are recorded here and wait to be shared. They are not among `unpushed`, which are the user's own. */
  readonly waiting: number
  /** Where the token of a clone of ours is kept. */
  readonly token: 'none' | 'keychain' | 'memory'
}
