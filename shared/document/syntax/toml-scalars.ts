import type { AST } from 'toml-eslint-parser'
import { matchInstant } from '../../flags/instant'
import type { Range } from '../splice'
import { readString } from './toml-strings'
import { narrowInteger, stringScalar, SyntaxFault, type Scalar } from './tree'

const DATE =
  /^(?<year>\d{4})-(?<month>\d\d)-(?<day>\d\d)(?:[T ](?<hour>\d\d):(?<minute>\d\d)(?::(?<second>\d\d)(?:\.(?<fraction>\d+))?)?(?<zone>Z|[+-]\d\d:\d\d)?)?$/

export function tomlScalar(source: string, node: AST.TOMLValue, { start, end }: Range): Scalar {
  const text = source.slice(start, end)
  if (node.kind === 'string') {
    const quote = node.style === 'basic' ? 'double' : 'single'
    if (text.includes('\r')) return readString(source, start)
    return stringScalar(node.value, node.multiline ? `triple-${quote}` : quote, start, end)
  }
  const scalar = (type: Scalar['type'], value: Scalar['value'], isInRange = true): Scalar => {
    if (!isInRange) throw new SyntaxFault(`${text} is out of range.`, start)
    return { kind: 'scalar', style: 'plain', text, type, value, start, end }
  }
  if (node.kind === 'boolean') return scalar('boolean', node.value)
  if (node.kind === 'integer')
    return scalar('integer', narrowInteger(node.bigint), BigInt.asIntN(64, node.bigint) === node.bigint)
  if (node.kind === 'float') {
    const value = +text.replaceAll('_', '')
    return /inf|nan/.test(text) ? scalar('float', node.value) : scalar('float', value, Number.isFinite(value))
  }
  // With no zone, a date is in the relay's own, which is taken to be UTC.
  const instant = matchInstant(DATE, (node.kind === 'local-time' ? '0000-01-01T' : '') + text.toUpperCase())
  return scalar('date', instant?.text ?? null, instant !== undefined)
}
