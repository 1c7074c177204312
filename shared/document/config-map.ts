import type { Work } from '../work'
import { findMember, membersOf } from './decode/members'
import { ANY } from './decode/shape'
import { quoted } from './decode/wording'
import { UTF8 } from './encoding'
import { encodingFault } from './file-faults'
import type { Embedded, Encoding, FileFault, FlagEntry, FlagFile, Format, Outcome, Source } from './flag-file'
import { formatOfPath, looksLikeFlagFile } from './format'
import { outcomeOf, type PlainFile, readingPlainFile } from './plain-file'
import { scalarMapper } from './scalar-offsets'
import { spliceBetween, type Range } from './splice'
import { JsonReader } from './syntax/json-reader'
import { followAlias, SyntaxFault, type Collection, type Node, type Scalar, type Slot } from './syntax/tree'
import { YamlReader } from './syntax/yaml-reader'

/** One flag file in a ConfigMap. */
export interface Part {
  readonly name: string
  readonly file: PlainFile
  /** The pair that holds it, and the map of which that is one. */
  readonly slot: Slot
  readonly data: Collection
  readonly toOuter: (inner: Range) => Range
}

const field = (node: Node | undefined, name: string): Scalar | Collection | undefined => {
  const value = node && findMember(node, name, ANY, 'yaml')?.value
  return value && followAlias(value)
}

function dataMaps(resource: Node): Collection[] {
  const kind = field(resource, 'kind')
  const content = field(resource, kind?.kind === 'scalar' && kind.text.endsWith('List') ? 'items' : 'data')
  if (kind?.kind !== 'scalar') return []
  if (content?.kind === 'list') return content.slots.flatMap((item) => dataMaps(item.value))
  return kind.text === 'ConfigMap' && content?.kind === 'map' ? [content] : []
}

function guessFormat(text: string): Format {
  return /^\s*\{/.test(text) ? 'json' : /^\[.+\]\s*$/m.test(text) && /^\s*\S+ *=/m.test(text) ? 'toml' : 'yaml'
}

/** A file with no complete flag in it is known by its name, or by being empty. */
function isFlagFile(name: string, source: Source): boolean {
  if (looksLikeFlagFile(source)) return true
  if (!formatOfPath(name) || /^\W*(retrievers?|flagsets|listen|server)\W*[:=\]]/im.test(source.text)) return false
  return /flag|\.goff\./i.test(name) || /^\s*(\{\s*\}\s*)?$/.test(source.text.replace(/#.*/g, ''))
}

function* readingParts({ text, format }: Source, earlier: readonly Part[]): Work<Part[]> {
  const documents = format === 'json' ? [new JsonReader(text).whole()] : new YamlReader(text).documents()
  const parts: Part[] = []
  for (const data of documents.flatMap(dataMaps)) {
    for (const { step, slot, value } of membersOf(data, ANY, format)) {
      if (value.kind !== 'scalar' || value.type !== 'string') continue
      const name = String(step)
      const source = { text: value.text, format: formatOfPath(name) ?? guessFormat(value.text), encoding: UTF8 }
      if (!isFlagFile(name, source)) continue
      const old = earlier[parts.length]?.file
      const file =
        old?.format === source.format
          ? yield* old.updating(value.text, [spliceBetween(old.text, value.text)])
          : yield* readingPlainFile(source)
      let mapper: Part['toOuter'] | undefined
      parts.push({ name, file, slot, data, toOuter: (inner) => (mapper ??= scalarMapper(text, value))(inner) })
    }
  }
  return parts
}

/** Kubernetes manifests with flag files in them. Several count as one list of files, in which the last flag wins. */
export class ConfigMapFile implements FlagFile {
  readonly text: string
  readonly format: Format
  readonly encoding: Encoding
  readonly outcome: Outcome
  readonly parsed: boolean
  readonly entries: readonly FlagEntry[]
  readonly faults: readonly FileFault[]
  readonly embedded: Embedded

  constructor(
    source: Source,
    readonly parts: readonly Part[],
  ) {
    this.text = source.text
    this.format = source.format
    this.encoding = source.encoding
    this.embedded = { name: parts[0]!.name, format: parts[0]!.file.format }
    this.parsed = parts.every(({ file }) => file.parsed)
    const all = parts.flatMap(({ file }) => file.entries)
    this.entries = this.parsed ? all.filter((entry) => this.entry(entry.key) === entry) : []
    const unreadable = source.encoding.charset === 'windows-1252' ? encodingFault(source) : undefined
    this.faults = [...parts.flatMap((part) => this.faultsOf(part)), ...(unreadable ? [unreadable] : [])]
    this.outcome = outcomeOf(all, this.faults)
  }

  entry(key: string): FlagEntry | undefined {
    return this.partOf(key)?.file.entry(key)
  }

  partOf(key: string): Part | undefined {
    return this.parsed ? this.parts.findLast(({ file }) => file.entry(key)) : undefined
  }

  private faultsOf(part: Part): FileFault[] {
    const faults = part.file.faults.map((fault) => ({ ...fault, range: part.toOuter(fault.range) }))
    if (part !== this.parts[0]) {
      const { start, end } = part.slot.key!
      const message = `${quoted(part.name)} is a further flag file in this ConfigMap. Its flags are listed with the others, and new flags go into ${quoted(this.parts[0]!.name)}.`
      faults.push({ code: 'several-flag-files', severity: 'hint', message, range: { start, end } })
    }
    for (const { key } of part.file.entries) {
      const winner = this.partOf(key) ?? part
      if (winner === part) continue
      const message = `Only Source shows this ${quoted(key)}, because ${quoted(winner.name)} defines the same flag further down.`
      faults.push({
        code: 'repeated-flag',
        severity: 'warning',
        message,
        range: part.toOuter(part.file.slot(key)!.key!),
      })
    }
    return faults
  }
}

const CONFIG_MAP_KIND = /\bkind["']?[ \t]*:[ \t]*["']?ConfigMap\b/

/** Undefined when the text is not a ConfigMap with a flag file in it. Throws a `SyntaxFault` if it is a broken one. */
export function* readingConfigMap(source: Source, earlier?: FlagFile): Work<ConfigMapFile | undefined> {
  const { text, format } = source
  if (format === 'toml' || !text.includes('ConfigMap') || !CONFIG_MAP_KIND.test(text)) return undefined
  try {
    const parts = yield* readingParts(source, earlier instanceof ConfigMapFile ? earlier.parts : [])
    return parts.length > 0 ? new ConfigMapFile(source, parts) : undefined
  } catch (error) {
    if (error instanceof SyntaxFault && !/^apiVersion:/m.test(text)) return undefined
    throw error
  }
}
