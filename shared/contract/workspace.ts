import type { Encoding, Format } from '../document/flag-file'
import type { Context } from '../evaluate/answer'
import type { SyncState } from './repository'

/** A file's content at one moment. The stamp is a hash of its bytes. */
export interface Snapshot {
  readonly text: string
  readonly encoding: Encoding
  readonly stamp: string
}

export interface Draft {
  readonly text: string
  readonly encoding: Encoding
  /** What the file held when this draft was last in step with it; null for a file that did not exist. */
  readonly base: Snapshot | null
}

export interface WorkspaceFile {
  /** From the workspace's folder, with `/`. */
  readonly path: string
  readonly format: Format
  /** Null when the file is gone, or not yet made. */
  readonly disk: Snapshot | null
  /** What the shared branch holds; the same as `disk` where there is no Git. Null for a file not yet shared. */
  readonly published: Snapshot | null
  /** What commits that are not shared yet make of it. Absent where that is `published`. */
  readonly recorded?: Snapshot | null
  readonly draft: Draft | null
}

export interface Environment {
  readonly name: string
  /** The last file to define a flag wins. */
  readonly files: readonly string[]
  /** Named by the repository, so only a suggestion until the user connects one. */
  readonly relays: readonly string[]
  /** Publishing to it asks for its name. */
  readonly protected?: true
  /** The name that it had first. This computer's relay connections go by it, so they outlast a rename. */
  readonly id?: string
  /** The relay's flag set that serves it. */
  readonly flagSet?: string
  /** The attributes that its relay is set up to lay over every user's. */
  readonly enrichment?: Context
}

export interface GitState extends SyncState {
  /** Null on a detached head. */
  readonly branch: string | null
  /** The id of the present commit; null before the first. */
  readonly head: string | null
  /** Where a push goes, in a form fit to show: no user name or password. Null without a remote. */
  readonly remote: string | null
  /** From Git's settings, or else the preferences. Null where neither names anyone. */
  readonly author: string | null
  /** Subjects of the user's own commits that a push would share. */
  readonly unpushed: readonly string[]
  /** Commits of the team's that the last fetch found and this folder lacks. */
  readonly behind: number
  /** Why publishing cannot start, such as a merge in progress or no installed Git. */
  readonly blocked: string | null
}

export interface Workspace {
  /** The real path of the folder or file. */
  readonly id: string
  readonly name: string
  readonly kind: 'folder' | 'file'
  readonly files: readonly WorkspaceFile[]
  /** Those in `.flagwright/`. A draft with no text stands for deleting one. */
  readonly ownFiles: readonly WorkspaceFile[]
  /** From the draft's `workspace.yaml`; each flag file that it does not name is an environment of its own. */
  readonly environments: readonly Environment[]
  readonly git: GitState | null
  /** What could not be read and why, in sentences. */
  readonly notices: readonly string[]
  /** Those of the notices that are about a file or folder in `.flagwright/`. */
  readonly ownFaults: readonly { readonly path: string; readonly reason: string }[]
}

export interface RecentWorkspace {
  readonly path: string
  /** The path with the home folder as `~`. */
  readonly shownPath: string
  readonly name: string
  readonly kind: 'folder' | 'file'
  readonly openedAt: number
  readonly missing: boolean
  readonly hasDraft: boolean
}
