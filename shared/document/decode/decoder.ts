import { QUERY_SOURCE, type Instant, type Path, type Value } from '../../flags/flag'
import { parseInstant } from '../../flags/instant'
import { setMember } from '../../flags/json'
import type { Format, OddField } from '../flag-file'
import { rawOf, sameRaw } from '../raw-value'
import { followAlias, isMergeKey, isNull, keyText } from '../syntax/tree'
import type { Collection, Node, Scalar, Slot } from '../syntax/tree'
import { hasCrashingKey, hasNonTextKey, membersOf, mergeSources, overlay, type Member } from './members'
import { decodeScalar, hasJsonForm } from './scalars'
import { ANY, childShape, fieldLike, IGNORED_MAP, RULE, type RecordShape, type Shape } from './shape'
import { describeNode, placeName, quoted, reason, type Reason } from './wording'
import { wrongType } from './wrong-type'

const TEMPLATE_HINT = 'A template such as {{ name }} must be filled in or quoted'
const ZERO_TIME = parseInstant('0001-01-01T00:00:00Z')

/** Decodes one flag, and notes on the way all that the relay would refuse or ignore. */
export class Decoder {
  readonly reasons: Reason[] = []
  readonly oddFields: OddField[] = []
  readonly unservable: Path[] = []
  private readonly path: (string | number)[] = []

  constructor(
    private readonly key: string,
    private readonly format: Format,
  ) {}

  /** Undefined for null, and for a value of the wrong type. */
  decode(written: Node, shape: Shape): unknown {
    const node = followAlias(written)
    if (shape.kind === 'any') return this.anyValue(node)
    if (this.format === 'toml' && shape.kind === 'map' && node.kind !== 'map') return IGNORED_MAP
    if (this.format === 'yaml' && shape.kind === 'date' && node.kind === 'map') return ZERO_TIME
    if (node.kind === 'scalar') {
      if (node.type === 'null') return undefined

      const value = decodeScalar(node, shape.kind, this.format)
      if (
        value !== undefined &&
        shape.kind !== 'text' &&
        !hasJsonForm(typeof value === 'object' ? (value as Instant).text : value)
      )
        this.unservable.push([...this.path])
      if (value !== undefined) return value
    } else if (node.kind === 'list') {
      if (shape.kind === 'list') return this.members(node, shape).map((item) => this.child(item, shape) ?? {})
    } else if (shape.kind === 'record') return this.record(node, shape)
    else if (shape.kind === 'map') return this.map(node, shape, shape.item === ANY ? null : 0)
    this.reasons.push(wrongType(this.key, [...this.path], node, shape, this.format))
    return undefined
  }

  private reject(code: string, cause: string, ...steps: Path): void {
    this.reasons.push(reason('rejects-file', code, [...this.path, ...steps], cause))
  }

  private child(member: Member, parent: Shape): unknown {
    const shape = childShape(parent, member.step)
    this.path.push(member.step)
    if (member.earlier && this.format !== 'yaml') this.checkOverwritten(member, shape)
    const value = this.decode(member.value, shape)
    this.path.pop()
    return value
  }

  /** A value that a later one replaces can still make the relay refuse the file. */
  private checkOverwritten(member: Member, shape: Shape): void {
    const inOrder = rawOf(member.value, shape, this.format)
    const reversed = (slot: Slot): Node => overlay(member.slot.value, slot.value, shape)
    const differs = (slot: Slot): boolean => !sameRaw(rawOf(reversed(slot), shape, 'toml'), inOrder, shape, 'toml')
    if (this.format === 'toml' && member.earlier!.some(differs)) {
      const cause = `${placeName(this.path)} is written in two cases, and either may win`
      this.reasons.push(reason('varies', 'field-in-two-cases', [...this.path], cause))
    }
    for (const slot of member.earlier!) {
      const other = new Decoder(this.key, this.format)
      other.path.push(...this.path)
      other.decode(slot.value, shape)
      for (const found of other.reasons) this.reasons.push(found)
    }
  }

  private members(node: Collection, shape: Shape, isMergedIn = false): Member[] {
    const members = membersOf(node, shape, this.format)
    if (node.kind === 'list') return members
    if (this.format === 'yaml' && shape.kind !== 'any' && !isMergedIn && hasCrashingKey(node)) {
      const cause = `${placeName(this.path)} has a key that is not a name, beside <<. ${TEMPLATE_HINT}`
      this.reasons.push(reason('crashes-relay', 'invalid-key', [...this.path], cause))
      return members
    }
    for (const { slot, step, earlier } of members) {
      if (!earlier) continue
      if (this.format !== 'yaml') this.oddFields.push({ path: [...this.path], name: keyText(slot), kind: 'repeated' })
      else if (shape.kind === 'record' || earlier.some((other) => other.key!.kind === slot.key!.kind)) {
        this.reject('repeated-key', `${quoted(String(step))} appears twice in ${placeName(this.path)}`, step)
      }
    }
    if (this.format === 'yaml') this.checkKeys(node, shape)
    return members
  }

  private checkKeys(map: Collection, shape: Shape): void {
    let merges = 0
    for (const slot of map.slots) {
      const key = followAlias(slot.key!)
      if (key.kind !== 'scalar' || key.type === 'invalid') {
        this.reject('invalid-key', `${placeName(this.path)} has a key that is not a name. ${TEMPLATE_HINT}`)
      } else if (key.text === '<<') {
        if (++merges === 2) this.reject('repeated-key', `<< appears twice in ${placeName(this.path)}`)
        const sources = isMergeKey(slot) ? mergeSources(slot) : []
        for (const source of sources ?? []) this.members(source, shape, true)
        if (!sources) this.reject('invalid-merge', `<< in ${placeName(this.path)} must name a set of fields`)
      }
    }
  }

  private record(node: Collection, shape: RecordShape): object {
    const result: Record<string, unknown> = {}
    for (const member of this.members(node, shape)) {
      const step = member.step as string
      const name = keyText(member.slot)
      const isField = shape.fields.has(step)
      const source = shape === RULE && step === QUERY_SOURCE && followAlias(member.value)
      if (source && source.kind === 'scalar' && source.type === 'string') {
        result[step] = source.value
        continue
      }
      if (!isField || name !== step) {
        this.oddFields.push({ path: [...this.path], name, kind: fieldLike(shape, name) ? 'other-case' : 'unknown' })
      }
      const value = isField ? this.child(member, shape) : undefined
      if (value !== undefined && step !== 'converter') result[step] = value
    }
    return result
  }

  private map(node: Collection, shape: Shape, whenEmpty: null | 0): Map<string, unknown> {
    const result = new Map<string, unknown>()
    for (const member of this.members(node, shape)) {
      if (!isNull(member.slot.key!)) result.set(member.step as string, this.child(member, shape) ?? whenEmpty)
    }
    return result
  }

  private anyValue(node: Scalar | Collection): Value {
    if (node.kind === 'scalar') return this.anyScalar(node)
    const members = this.members(node, ANY)
    if (node.kind === 'list') return members.map((item) => this.child(item, ANY) as Value)
    if (this.format === 'yaml' && hasNonTextKey(node)) this.unservable.push([...this.path])
    const result: Record<string, Value> = {}
    for (const member of members) setMember(result, member.step as string, this.child(member, ANY) as Value)
    return result
  }

  private anyScalar(scalar: Scalar): Value {
    const { type, value } = scalar
    if (type === 'invalid') this.reject('wrong-type', `${placeName(this.path)} is ${describeNode(scalar)}`)
    if (type === 'date' && !hasJsonForm(value as string)) this.unservable.push([...this.path])
    if (type !== 'float' && type !== 'integer') return value
    // The relay reads every JSON number as a float.
    const number = this.format === 'json' ? Number(value) : value
    if (typeof number === 'number' && !Number.isFinite(number)) {
      if (this.format === 'json') this.reject('wrong-type', `the number in ${placeName(this.path)} is too large`)
      else this.unservable.push([...this.path])
    }
    return number
  }
}
