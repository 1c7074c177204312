import { z } from 'zod'
import { cohortRequests, type CohortEvents, type CohortReplies } from './cohort'
import { environmentRequests, type EnvironmentEvents, type EnvironmentReplies } from './environment'
import { exchangeRequests, type ExchangeEvents, type ExchangeReplies } from './exchange'
import { populationRequests, type PopulationEvents, type PopulationReplies } from './population'
import { preferences, type Preferences } from './preferences'
import { previewRequests, type PreviewEvents, type PreviewReplies } from './preview'
import { usageRequests, type UsageEvents, type UsageReplies } from './usage'
import type { PublishReport } from './publish'
import { relayRequests, type RelayReplies } from './relay'
import { repositoryRequests, type RepositoryEvents, type RepositoryReplies } from './repository'
import type { RecentWorkspace, Snapshot, Workspace, WorkspaceFile } from './workspace'

const path = z.string().min(1).max(4096)
const nothing = z.object({})
const encoding = z.object({
  charset: z.enum(['utf-8', 'utf-16le', 'utf-16be', 'windows-1252']),
  byteOrderMark: z.boolean(),
})
const count = z.number().int().nonnegative()
const splices = z.array(z.object({ offset: count, length: count, text: z.string() }))

/** What each call takes. Both transports check a request against this before any handler runs. */
export const requests = {
  ...repositoryRequests,
  ...cohortRequests,
  ...populationRequests,
  ...previewRequests,
  ...usageRequests,
  ...exchangeRequests,
  ...environmentRequests,
  'app.start': nothing,
  'app.setPreferences': preferences,
  'recents.list': nothing,
  'recents.forget': z.object({ path }),
  /** The system's own dialog. Electron only. */
  'dialog.choose': z.object({ purpose: z.enum(['folder', 'file', 'new-workspace', 'relay-config']) }),
  /** Stands in for that dialog, in browser mode only. Without a path, it lists the starting folder. */
  'folder.list': z.object({ path: path.optional() }),
  'workspace.open': z.object({ path }),
  /** Makes the folder if need be, with empty staging and production files, and overwrites nothing. */
  'workspace.create': z.object({ path }),
  'workspace.openSample': nothing,
  'workspace.close': nothing,
  /** Keeps the window's selection and simulated user for this workspace, on this computer. */
  'workspace.remember': z.object({ view: z.json() }),
  /**
   * Resolves once the change would survive a killed process. The splices apply to the stored draft, or with
   * `restartFrom` to the snapshot with that stamp (null for no file), which becomes the draft's base. `length` is
   * that of the result: a mismatch fails the call and stores nothing.
   */
  'draft.change': z.object({
    path,
    restartFrom: z.string().nullable().optional(),
    splices,
    length: count,
    encoding,
  }),
  /** Writes the stored draft, unless the file no longer matches the draft's base. */
  'file.save': z.object({ path }),
  ...relayRequests,
  /** Undoes our commits that wait to be shared, and leaves their changes in the files. */
  'publish.takeBack': nothing,
  /** Ends a publish that is only waiting for the relays. */
  'publish.stopWaiting': nothing,
  /** Publishes the stored drafts and saved changes of these files. With none, it retries the steps after the commit. */
  'publish.run': z.object({
    environments: z.array(z.string()),
    paths: z.array(path),
    message: z.string().max(10_000),
    shareUnpushed: z.boolean(),
    /** For a file published in part: from its stored draft, or else the disk, to the text to publish. The rest stays. */
    only: z.array(z.object({ path, splices, encoding })).optional(),
    /** No review came first, so no failing check has been let through. */
    unreviewed: z.boolean().optional(),
    /** Proposes the change on this branch instead, which is made unless it is the present one. */
    branch: z.string().min(1).max(250).optional(),
  }),
}

export interface Replies
  extends
    RepositoryReplies,
    RelayReplies,
    CohortReplies,
    PopulationReplies,
    PreviewReplies,
    UsageReplies,
    ExchangeReplies,
    EnvironmentReplies {
  'app.start': {
    shell: 'electron' | 'browser'
    platform: string
    preferences: Preferences
    /** The workspace that this window has open, or was started with. */
    opened: Opened | null
    /** Why the path that it was started with did not open. */
    failure: string | null
  }
  'app.setPreferences': null
  'recents.list': RecentWorkspace[]
  'recents.forget': null
  'dialog.choose': string | null
  'folder.list': {
    path: string
    parent: string | null
    entries: { name: string; path: string; kind: 'folder' | 'file' }[]
  }
  'workspace.open': Opened
  'workspace.create': Opened
  'workspace.openSample': Opened
  'workspace.close': null
  'workspace.remember': null

  'draft.change': null
  'file.save':
    { saved: true; disk: Snapshot | null; published: Snapshot | null } | { saved: false; file: WorkspaceFile }
  'publish.run': PublishReport
  'publish.takeBack': null
  'publish.stopWaiting': null
}

export interface Opened {
  readonly workspace: Workspace
  /** The last `workspace.remember`, unchecked. */
  readonly view: unknown
}

export interface Events
  extends
    RepositoryEvents,
    CohortEvents,
    PopulationEvents,
    PreviewEvents,
    UsageEvents,
    ExchangeEvents,
    EnvironmentEvents {
  /** Files or the repository changed, through another program or a publish. Drafts are as last stored. */
  'workspace.changed': Workspace
  /** The system asked for a path to be opened, as a second launch does. */
  'workspace.requested': { path: string }
  /** Another window has taken this workspace over, with its draft. */
  'workspace.taken': null
  'publish.progress': PublishReport
  /** A native menu item, by the id of its command. */
  'menu.command': { id: string }
}

export type CallName = keyof typeof requests
export type Request<Name extends CallName> = z.infer<(typeof requests)[Name]>

/** The window's whole view of the host. A failed call rejects with an `Error` whose message is fit to show. */
export interface Transport {
  call<Name extends CallName>(name: Name, request: Request<Name>): Promise<Replies[Name]>
  on<Name extends keyof Events>(name: Name, listener: (payload: Events[Name]) => void): () => void
  /** Null where a dropped file's place is not revealed, as in a browser. */
  pathOfDropped(file: unknown): Promise<string | null>
}
