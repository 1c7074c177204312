import { UTF8 } from '@shared/document/encoding'
import { readFlagFile } from '@shared/document/read'
import { compileFlag } from '@shared/evaluate/compile-flag'
import { explainFlag } from '@shared/evaluate/explain'
import { planningImport } from '@shared/exchange/importing/plan'
import { readingImportSource } from '@shared/exchange/importing/source'
import { finish } from '@shared/work'

export const fileOf = (text, format = 'yaml') => readFlagFile({ text, format, encoding: UTF8 })

export { flaggrFlag, inCohort, when } from './flaggr-parts'

export function importText(name, text, { file = fileOf(''), ownFiles, loaded, ...options } = {}) {
  const source = finish(readingImportSource(name, { text, encoding: UTF8 }))
  if (!source.ok) throw new Error(source.reason)
  const target = { path: 'flags.yaml', file, ownFiles, loaded }
  return finish(planningImport(source.value, target, { onConflict: 'skip', ...options }))
}

/** Imports one flag, and reads the text that was written afresh. */
export function importOne(flag, options?) {
  const plan = importText('export.json', JSON.stringify({ flags: [flag] }), options)
  const { text, format } = plan.result.file
  const entry = fileOf(text, format).entry(flag.key)
  return {
    ...plan.flags[0],
    plan,
    text,
    entry,
    valueFor: (user, at = 0) => compileFlag(flag.key, entry.flag).evaluate(user, at).value,
  }
}

/** The per cent of such users who get each value from the relay. */
export function relayShares({ key, flag }, user, at = 0) {
  const { effective, decidedBy, answer } = explainFlag(key, flag, user, at)
  const split = (decidedBy === 'default' ? effective.defaultRule : effective.targeting?.[decidedBy])?.percentage
  if (!split) return { [answer.value]: 100 }
  const total = [...split.values()].reduce((a, b) => a + b)
  const shares = {}
  for (const [name, weight] of split) {
    const value = effective.variations.get(name)
    shares[value] = Math.round((shares[value] ?? 0) + (weight * 100) / total)
  }
  return shares
}
