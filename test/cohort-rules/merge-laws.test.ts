import { mergeContents } from '@host/repository/merge-contents'
import { recompileContents } from '@host/repository/recompile-contents'
import { readCohorts } from '@shared/cohorts/cohort-file'
import { matchesSource } from '@shared/cohorts/source'
import { linkedRules } from '@shared/cohorts/uses'
import { UTF8 } from '@shared/document/encoding'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { parse } from 'yaml'
import { read } from '../document/support'
import { edits, FLAGS, played, START, textsOf } from './workspace-edits'

const options = { seed: Number(process.env.FLAGWRIGHT_SEED ?? 3), numRuns: Number(process.env.FLAGWRIGHT_RUNS ?? 150) }
const content = (text) => ({ text, encoding: UTF8 })

/** As a publish merges, or without `knowsCohorts` as Git's driver does. Undefined on a conflict. */
function merge(base, ours, theirs, knowsCohorts) {
  const merged = new Map()
  for (const path of base.keys()) {
    const sides = [base, ours, theirs].map((side) => content(side.get(path)))
    const result = mergeContents(path, ...sides, knowsCohorts ? { ours: [ours], theirs: [theirs] } : undefined)
    if (!result.isClean) return undefined
    merged.set(path, result.content.text)
  }
  if (!knowsCohorts) return merged
  const [mine, others, both] = [ours, theirs, merged].map((side) => content(side.get(FLAGS)))
  const file = { path: FLAGS, ours: mine, theirs: others, merged: both }
  const [{ text, isClean }] = recompileContents([file], { base, ours, theirs, merged })
  return isClean ? merged.set(FLAGS, text) : undefined
}

/** Every edit writes a word of its own, so a word that is gone from a file is a change that was lost. */
const wordsIn = (text) => new Set(text.match(/\b(?:ours|theirs|old)_\w+/g))

function expectNothingLost(base, sides, merged, isCompiled) {
  for (const [path, text] of merged) {
    const data = wordsIn(JSON.stringify(parse(text)))
    const [old, kept] = [wordsIn(base.get(path)), wordsIn(text)]
    const [ours, theirs] = sides.map((side) => wordsIn(side.get(path)))
    // What a cohort gives a query goes with the cohort, which the other side may have taken out of the rule.
    const counts = (word) => path !== FLAGS || !isCompiled(word)
    const added = [...ours, ...theirs].filter((word) => !old.has(word))
    const removed = [...old].filter((word) => !ours.has(word) || !theirs.has(word))
    const untouched = [...old].filter((word) => ours.has(word) && theirs.has(word))
    const lost = [...added, ...untouched].filter((word) => counts(word) && !kept.has(word))
    const back = removed.filter((word) => counts(word) && data.has(word))
    expect({ lost, back }, `${path}\n${text}`).toEqual({ lost: [], back: [] })
  }
}

test.each([
  ['a publish', true],
  ['the merge driver', false],
])('in %s, every change to flags, cohorts and tests is in the result or is a conflict', (_, knowsCohorts) => {
  const base = textsOf(START)
  let clean = 0
  const law = fc.property(edits, edits, (mine, others) => {
    const sides = [played(mine, 'ours'), played(others, 'theirs')]
    const merged = merge(base, ...sides.map(textsOf), knowsCohorts)
    if (!merged) return
    clean++
    expectNothingLost(
      base,
      sides.map(textsOf),
      merged,
      (word) => /^old_member/.test(word) || (knowsCohorts && word.includes('member')),
    )
    const file = read(merged.get(FLAGS))
    expect(file.entries.filter(({ fate }) => fate !== 'served')).toEqual([])
    if (!knowsCohorts || sides.some(({ isOutOfStep }) => isOutOfStep)) return
    const { cohorts } = readCohorts(merged)
    expect(linkedRules(file).filter(({ query, source }) => !matchesSource(query, source, cohorts))).toEqual([])
  })
  fc.assert(law, options)
  expect(clean).toBeGreaterThan(options.numRuns / 3)
})
