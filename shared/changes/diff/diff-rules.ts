import { cohortsIn } from '../../cohorts/source'
import { QUERY_SOURCE, type Rule } from '../../flags/flag'
import { affecting, harmless, type Description } from './change'
import { type Comparison } from './comparison'
import { cohortWords, isRecompiled, recompiled } from './describe-link'
import { plainly, queryChange, whenWords } from './describe-query'
import { servedBefore, servingWords } from './describe-serving'
import { nameIn, type Address } from './outline'
import { counted, listed, plainText, shortened, type Phrase, type Sentence } from './phrase'
import { mapAt, QUERY_FIELDS, SERVE_FIELDS } from './raw-parts'

const KNOWN_FIELDS = ['name', 'disable', ...QUERY_FIELDS, ...SERVE_FIELDS]
const MOST_LISTED_RULES = 4

export const ruleTitle = ({ name }: Rule, index: number): Phrase => ({
  strong: name?.trim() ? shortened(name) : `Rule ${index + 1}`,
})

const doing = (rule: Rule): Sentence => [...servingWords(rule), ' ', ...whenWords(rule)]

/** An old rule under its variations' new names, so that a rename is not told twice. */
function renamedIn(comparison: Comparison, rule: Rule): Rule {
  const { outline } = comparison.after
  const now = (name: string): string => nameIn(outline, 'variations', `=${name}`)
  const percentage = rule.percentage && new Map([...rule.percentage].map(([name, weight]) => [now(name), weight]))
  return { ...rule, variation: rule.variation && now(rule.variation), percentage }
}

function conditionsChange(title: Phrase, old: Rule, now: Rule, detail: (rest: Sentence) => Sentence): Description {
  if (isRecompiled(old, now)) return recompiled([title], [[old, now]])
  const [from, to] = [old[QUERY_SOURCE], now[QUERY_SOURCE]]
  if (old.query === now.query) {
    const cohorts = cohortsIn(to ?? from ?? '')
    const words =
      cohorts.length === 0
        ? [to === undefined ? ' no longer has a source' : ' has a new source']
        : to === undefined
          ? [' no longer follows ', ...cohortWords(cohorts)]
          : [' now applies ', ...whenWords(now)]
    return harmless('rule-conditions', [title, ...words, '.'], detail(['It matches the same users as before.']))
  }
  if (to !== undefined && to === from) {
    const { predicate } = queryChange({ query: old.query }, { query: now.query })
    const cohorts = cohortsIn(to)
    const note = cohorts.length
      ? ['It was changed by hand, and is out of step with ', ...plainly(cohortWords(cohorts)), '.']
      : ['Its source does not say so.']
    return affecting('rule-conditions', [title, ...predicate, '.'], detail(note))
  }
  const { predicate, was, keepsMeaning } = queryChange(old, now)
  return (keepsMeaning ? harmless : affecting)('rule-conditions', [title, ...predicate, '.'], detail(was))
}

function diffRule(comparison: Comparison, at: Address, old: Rule, now: Rule, index?: number): void {
  const title = index === undefined ? { strong: 'The default rule' } : ruleTitle(now, index)
  const number = index !== undefined && now.name?.trim() ? [`Rule ${index + 1}.`] : []
  const detail = (rest: Sentence): Sentence => [...number, ...(number.length && rest.length ? [' '] : []), ...rest]
  comparison.check(at, ['name'], () => {
    const former = index === undefined ? title : ruleTitle(old, index)
    const words = now.name ? [' is now called ', { strong: shortened(now.name) }, '.'] : [' no longer has a name.']
    return harmless('rule-renamed', [former, ...words], old.name ? detail([]) : [])
  })
  comparison.check(at, ['disable'], () =>
    now.disable
      ? affecting('rule-disabled', [title, ' is turned ', { strong: 'off' }, '.'], detail([]))
      : affecting('rule-enabled', [title, ' is turned ', { strong: 'on' }, '.'], detail([])),
  )
  comparison.check(at, QUERY_FIELDS, () => conditionsChange(title, old, now, detail))
  comparison.check(at, SERVE_FIELDS, () => {
    const [former, words] = [renamedIn(comparison, old), servingWords(now)]
    if (plainText(servingWords(former)) !== plainText(words)) {
      return affecting('rule-serves', [title, ' now gives ', ...words, '.'], detail(servedBefore(former, now)))
    }
    const sentence = [title, ' still gives ', ...words, ', written another way.']
    const isSplit = former.percentage && now.percentage
    return affecting('rule-serves', sentence, detail(isSplit ? servedBefore(former, now) : []))
  })
  for (const field of comparison.keys(...at).filter((name) => !KNOWN_FIELDS.includes(name))) {
    comparison.check(at, [field], () =>
      harmless('unknown-field', [title, ...comparison.fieldWords(...at, field)], detail(['The relay ignores it.'])),
    )
  }
}

export function diffRules(comparison: Comparison): void {
  const [before, after] = [comparison.before.entry.flag, comparison.after.entry.flag]
  const [oldIndexes, indexes] = comparison.indexes('targeting')
  for (const id of comparison.keys('targeting')) {
    const [from, to] = [oldIndexes.get(id) ?? -1, indexes.get(id) ?? -1]
    const [old, now] = [before.targeting?.[from] ?? {}, after.targeting?.[to] ?? {}]
    if (from >= 0 && to >= 0) {
      if (comparison.differs('targeting', id)) diffRule(comparison, ['targeting', id], old, now, to)
      continue
    }
    comparison.check(['targeting'], [id], () => {
      if (to < 0) {
        const was = [`Was rule ${from + 1}, and gave `, ...plainly(doing(old)), '.']
        // A name alone could be taken for a cohort's or a variation's.
        return affecting(
          'rule-removed',
          [...(old.name?.trim() ? ['The rule '] : []), ruleTitle(old, from), ' is removed.'],
          was,
        )
      }
      const place = `Rule ${to + 1} of ${indexes.size}.${now.disable ? ' It is turned off.' : ''}`
      return affecting('rule-added', [ruleTitle(now, to), ' is a new rule, and gives ', ...doing(now), '.'], [place])
    })
  }

  const moves = comparison.moved('targeting').map((id): Sentence => {
    const [from, to] = [oldIndexes.get(id)!, indexes.get(id)!]
    const rule = after.targeting?.[to] ?? {}
    const title = rule.name?.trim() ? ruleTitle(rule, to) : { strong: `Rule ${from + 1}` }
    return [title, ` moves from place ${from + 1} to place ${to + 1}`]
  })
  if (moves.length > 0) {
    const words = moves.length > MOST_LISTED_RULES ? [`${counted(moves.length, 'rule')} move`] : listed(moves)
    comparison.noteOrder('targeting', affecting('rule-moved', [...words, '.'], ['The first rule that matches wins.']))
  }
  if (mapAt(comparison.before.outline, 'defaultRule').size + mapAt(comparison.after.outline, 'defaultRule').size > 0) {
    diffRule(comparison, ['defaultRule'], before.defaultRule ?? {}, after.defaultRule ?? {})
  }
}
