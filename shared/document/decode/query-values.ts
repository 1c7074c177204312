import { QUERY_SOURCE, type Flag } from '../../flags/flag'

const [QUOTE, COMMA, BACKSLASH] = [34, 44, 92]
const CHARACTERS_PER_VALUE = 4

/** Without parsing it: one for each comma, and one for every few other characters outside quotes. */
function valuesIn(query = ''): number {
  let weight = 0
  let isQuoted = false
  for (let at = 0; at < query.length; at++) {
    const unit = query.charCodeAt(at)
    if (unit === QUOTE) isQuoted = !isQuoted
    else if (!isQuoted) weight += unit === COMMA ? CHARACTERS_PER_VALUE : query.charCodeAt(at - 1) === COMMA ? 0 : 1
    else if (unit === BACKSLASH) at++
  }
  return Math.floor(weight / CHARACTERS_PER_VALUE)
}

/** A query is one value to the file's parser, but once it is parsed too, each of its parts takes as much memory. */
export function queryValues(flag: Flag): number {
  let count = 0
  for (const rule of flag.targeting ?? []) count += valuesIn(rule.query) + valuesIn(rule[QUERY_SOURCE])
  for (const step of flag.scheduledRollout ?? []) count += queryValues(step)
  return count
}
