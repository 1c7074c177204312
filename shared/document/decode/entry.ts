import { convertVersion0Flag, isVersion0 } from '../../exchange/version0-flag'
import type { Flag } from '../../flags/flag'
import type { FlagEntry, Format } from '../flag-file'
import { rawOf } from '../raw-value'
import { isNull, keyText, type Node, type Slot } from '../syntax/tree'
import type { ValueCount } from '../syntax/value-count'
import { Decoder } from './decoder'
import { queryValues } from './query-values'
import { FLAG } from './shape'
import { validate } from './validate'
import { checkVariationTypes } from './variation-types'
import { reason, type Reason } from './wording'

const WORST_FIRST = ['rejects-file', 'crashes-relay', 'dropped', 'varies'] as const
const NONE: readonly never[] = Object.freeze([])
const orNone = <T>(list: readonly T[]): readonly T[] => (list.length > 0 ? list : NONE)

function version0Reason(key: string, body: Node, format: Format): Reason {
  const conversion = convertVersion0Flag(key, rawOf(body, FLAG, format))
  const cause = 'it is written in the version 0 format, which relays since v1.40 do not read'
  if ('problem' in conversion) return reason('dropped', 'version-0', [], `${cause}. ${conversion.problem}`)
  const fix = { label: 'Convert it to the current format', edits: conversion.edits, keepsAnswers: false }
  return reason('dropped', 'version-0', [], `${cause}. Converting it keeps every user in their bucket`, [fix])
}

/** Adds the values in the flag's queries to `values`, which throws past the limit. */
export function decodeEntry(slot: Slot, format: Format, values: ValueCount): FlagEntry {
  const key = keyText(slot)
  const body = slot.value

  const decoder = new Decoder(key, format)
  const flag = (decoder.decode(body, FLAG) ?? {}) as Flag
  values.add(queryValues(flag))
  const { reasons, oddFields, unservable } = decoder
  if (isNull(slot.key!))
    reasons.push(reason('dropped', 'null-key', [], 'YAML reads its key as empty. Put quotes round the key'))
  const version0 = isVersion0(flag, oddFields)
  if (version0) reasons.push(version0Reason(key, body, format))
  else if (!reasons.some(({ harm }) => harm === 'rejects-file')) {
    const typeFaults = flag.variations ? checkVariationTypes(key, body, flag.variations, format) : NONE
    for (const found of validate(key, flag, typeFaults)) reasons.push(found)
  }
  return {
    key,
    flag,
    fate: WORST_FIRST.find((fate) => reasons.some(({ harm }) => harm === fate)) ?? 'served',
    findings: orNone(reasons.map(({ finding }) => finding)),
    oddFields: orNone(oddFields),
    version0,
    unservableMetadata: orNone(unservable),
  }
}
