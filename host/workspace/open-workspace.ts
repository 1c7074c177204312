import { existsSync } from 'node:fs'
import { join } from 'node:path'
import type { Opened, Replies, Request } from '@shared/contract/calls'
import type { HostEvent } from '@shared/contract/wire'
import type { Snapshot, Workspace, WorkspaceFile } from '@shared/contract/workspace'
import { UTF8 } from '@shared/document/encoding'
import { isOwnPath, NEEDS_FOLDER, SETTINGS_PATH } from '@shared/own/paths'
import { readView } from '../data/view'
import { Claim } from '../drafts/claim'
import { BranchDrafts } from '../drafts/branch-drafts'
import type { TrackedFile } from '../drafts/tracked-file'
import { messageOf } from '../errors'
import { resolveInside } from '../files/confine'
import { formatOf, readSnapshot } from '../files/read'
import type { FileMemory } from '../files/remembered'
import { replaceIfUnchanged, snapshotFor, storedForm, type Content } from '../files/save'
import { Queue } from '../queue'
import { Sync } from '../repository/sync'
import { findFlagFiles, type Found } from './find'
import { GitView, type GitSetup } from './git-view'
import type { Place } from './place'
import { FolderWatch } from './watch'
import { whatToWatch } from './watched'

/** Something that runs for as long as a workspace is open, such as a server. */
interface Attachment {
  close(): unknown
}

/** A workspace in use: its files, drafts and repository, kept in step with the disk. */
export class OpenWorkspace {
  /** Set by the window that has it. */
  send: (event: HostEvent) => void = () => undefined
  /** Reading and writing its files take turns here. Draft changes never wait. */
  readonly queue = new Queue()
  readonly claim: Claim
  readonly git: GitView
  readonly drafts: BranchDrafts
  readonly sync: Sync = new Sync(this)
  /** What the user should know until they close the workspace. */
  readonly notices: string[] = []
  /** Called after any change of the draft or the disk. */
  readonly listeners = new Set<() => void>()
  private readonly attachments = new Map<unknown, Attachment>()
  readonly memory: FileMemory = new Map()
  private watch: FolderWatch | undefined
  /** Set by the first `refresh`, which comes before any other use. */
  private found!: Found
  /** The branch whose drafts the window has. Undefined while a reply is about to give it everything. */
  private toldBranch: string | undefined
  /** What the window was last told, in short. */
  private told = ''
  private closed = false

  constructor(
    readonly place: Place,
    readonly stateFolder: string,
    gitSetup: GitSetup | null,
  ) {
    this.claim = new Claim(stateFolder)
    this.git = new GitView(place, gitSetup)
    this.drafts = new BranchDrafts(stateFolder, this.claim)
  }

  /** Reads the workspace, and follows the disk and the remote until it is closed. */
  async follow(): Promise<void> {
    this.watch = new FolderWatch(() => this.refreshSoon())
    await this.queue.run(() => this.refresh())
    this.sync.start()
  }

  opened(): Opened {
    return { workspace: this.describe(), view: readView(this.stateFolder) }
  }

  describe(): Workspace {
    const { id, name, kind } = this.place
    const { files, environments, notices, own, settingsFault } = this.found
    const faults = new Map(own.unreadable)
    if (settingsFault) faults.set(SETTINGS_PATH, settingsFault)
    return {
      id,
      name,
      kind,
      environments,
      files: [...files.keys()].map((path) => this.describeFile(path)),
      ownFiles: this.ownPaths().map((path) => this.describeFile(path)),
      git: this.git.state,
      notices: [...this.drafts.notices, ...this.notices, ...notices, ...this.git.notices],
      ownFaults: [...faults].map(([path, reason]) => ({ path, reason })),
    }
  }

  get flagPaths(): string[] {
    return [...this.found.files.keys()]
  }

  /** Any of Flagwright's own files can be asked for, made or not. */
  file(path: string): TrackedFile {
    if (isOwnPath(path) && !this.drafts.files.has(path)) {
      if (this.place.kind === 'file') throw new Error(NEEDS_FOLDER)
      const disk = this.diskOf(path)
      this.drafts.track(path).see(disk)
    }
    const file = this.drafts.files.get(path)
    if (!file) throw new Error(`${path} is not one of this workspace’s flag files.`)
    return file
  }

  /** The draft of a file, or else what is saved. */
  contentOf(path: string): Content | null {
    const draft = this.drafts.files.get(path)?.draft
    return draft ? storedForm(path, draft) : this.diskOf(path)
  }

  published(path: string): Snapshot | null {
    return this.git.repository ? this.git.published(path) : this.diskOf(path)
  }

  /** The one result of `make` for this workspace, which is closed with it. */
  attached<Made extends Attachment>(make: (workspace: OpenWorkspace) => Made): Made {
    if (!this.attachments.has(make)) this.attachments.set(make, make(this))
    return this.attachments.get(make) as Made
  }

  /** Looked up afresh each time, as a link can be put in a file's place at any moment. */
  realPath(path: string): string {
    return resolveInside(this.place.folder, path)
  }

  /** Reads everything again, and tells the window if anything differs. Run it in the queue. */
  async refresh(): Promise<void> {
    if (this.closed) return
    if (!this.claim.held) {
      this.send({ name: 'workspace.taken', payload: null })
      return this.close()
    }
    await this.git.readStatus()
    await this.drafts.follow(this.git)
    const found = await findFlagFiles(this.place, {
      keep: () => this.keptPaths(),
      draftSettings: () => this.drafts.files.get(SETTINGS_PATH)?.draft,
      memory: this.memory,
    })
    // These files must not be merged into the draft of the branch that was there a moment ago.
    if (this.git.hasSwitchedSince()) return this.refresh()
    await this.git.readPublished([...found.files.keys()], found.own.files)
    if (this.closed) return
    this.found = found
    for (const file of this.drafts.files.values())
      if (isOwnPath(file.path)) file.see(found.own.files.get(file.path) ?? null)
    for (const [path, disk] of found.files) this.drafts.track(path).see(disk)
    this.watch?.follow(whatToWatch(this.place, found, this.git.folders, this.claim.file))
    this.tell()
  }

  /** Tells the window of whatever it has not been told. Run it in the queue. */
  tell(): void {
    if (this.closed) return
    const isNews = this.markTold()
    if (isNews) this.notify()
    const before = this.toldBranch
    this.toldBranch = this.drafts.branch
    if (before === undefined) return
    if (before !== this.toldBranch) this.send({ name: 'workspace.reopened', payload: this.opened() })
    else if (isNews) this.send({ name: 'workspace.changed', payload: this.describe() })
  }

  /** Reads everything again for a window that asked for another branch, and so needs no event. Run it in the queue. */
  async reopen(): Promise<Opened> {
    this.toldBranch = undefined
    await this.refresh()
    return this.opened()
  }

  changeDraft({ path, ...change }: Request<'draft.change'>): void {
    this.file(path).change(change)
    this.notify()
    // The settings name the flag files. One that is not among them was deleted just as the user began to edit it.
    if (isOwnPath(path) ? path === SETTINGS_PATH : !this.found.files.has(path)) this.refreshSoon()
  }

  /** Writes a draft. False when the file no longer matches the draft's base. */
  private writeDraft(path: string, content: Content): boolean {
    this.claim.assertHeld()
    const file = this.file(path)
    const base = file.draft ? file.draft.base : file.disk
    const next = storedForm(path, content)
    const saved = replaceIfUnchanged(this.realPath(path), next, base?.stamp ?? null, path)
    if (saved) file.saved(next && snapshotFor(next))
    return saved
  }

  readDisk(path: string): Snapshot | null {
    return readSnapshot(this.realPath(path), path)
  }

  save(path: string): Promise<Replies['file.save']> {
    return this.queue.run(async () => {
      if (this.git.hasSwitchedSince()) {
        await this.refresh()
        throw new Error(
          'Another program has switched the branch, so nothing was saved. Your draft stays with its branch.',
        )
      }
      const { draft, disk } = this.file(path)
      const nothingToWrite = disk && !draft
      const saved = nothingToWrite
        ? this.readDisk(path)?.stamp === disk.stamp
        : this.writeDraft(path, draft ?? { text: '', encoding: UTF8 })
      if (saved) this.markTold()
      else await this.refresh()
      const file = this.describeFile(path)
      return saved ? { saved, disk: file.disk, published: file.published } : { saved: false, file }
    })
  }

  close(): void {
    this.closed = true
    this.watch?.close()
    this.sync.stop()
    this.listeners.clear()
    for (const attachment of this.attachments.values()) attachment.close()
    this.attachments.clear()
  }

  private notify(): void {
    for (const listener of this.listeners) listener()
  }

  private refreshSoon(): void {
    this.queue.run(() => this.refresh()).catch((error) => console.error(messageOf(error)))
  }

  /** Those that exist in any version. One that cannot be read is left out, or it would seem to have been deleted. */
  private ownPaths(): string[] {
    const { files, unreadable } = this.found.own
    const tracked = [...this.drafts.files.values()].filter(
      ({ path, draft, disk }) => isOwnPath(path) && (draft ?? disk),
    )
    const all = new Set([...files.keys(), ...this.git.ownPaths, ...tracked.map(({ path }) => path)])
    const hidden = [...unreadable.keys()]
    return [...all].filter((path) => !hidden.some((other) => `${path}/`.startsWith(`${other}/`))).sort()
  }

  /** An own file is tracked only once it has been edited, as there can be thousands. */
  private diskOf(path: string): Snapshot | null {
    const tracked = this.drafts.files.get(path)
    return tracked ? tracked.disk : (this.found.own.files.get(path) ?? null)
  }

  private describeFile(path: string): WorkspaceFile {
    return {
      path,
      format: formatOf(path),
      disk: this.diskOf(path),
      published: this.published(path),
      recorded: this.git.recorded(path),
      draft: this.drafts.files.get(path)?.draft ?? null,
    }
  }

  /** True when the window had not been told this yet. */
  private markTold(): boolean {
    const { files, ownFiles, ...rest } = this.describe()
    const before = this.told
    const stored = [...files, ...ownFiles.filter(({ disk, published }) => disk ?? published)]
    this.told = JSON.stringify([rest, stored.map(({ path, disk, published }) => [path, disk?.stamp, published?.stamp])])
    return this.told !== before
  }

  /** A file that was open stays so when it is emptied or broken, and when it is deleted under a draft. */
  private keptPaths(): string[] {
    const exists = (path: string): boolean => existsSync(join(this.place.folder, path))
    return [...this.drafts.files.values()].filter(({ path, draft }) => draft || exists(path)).map(({ path }) => path)
  }
}
