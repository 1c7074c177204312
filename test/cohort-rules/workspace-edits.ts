import { readCohorts } from '@shared/cohorts/cohort-file'
import { matchesSource } from '@shared/cohorts/source'
import fc from 'fast-check'
import { queryOf } from './support'

export const FLAGS = 'flags.yaml'

const remark = (note) => (note ? ` # ${note}` : '')
const above = (comment, indent) => (comment ? [`${indent}# ${comment}`] : [])
const lines = (...all) => `${all.flat(Infinity).join('\n')}\n`

const listText = ({ name, comment, members }) =>
  lines(
    above(comment, ''),
    ['version: 1', `name: ${name}`, members.length ? 'members:' : 'members: []'],
    members.map(({ id, note, comment }) => [above(comment, '  '), `  - ${id}${remark(note)}`]),
  )

const ruleText = ({ name, comment, note, source, query }) => [
  above(comment, '    '),
  `    - name: ${name}`,
  source ? `      x-query-source: '${source}'` : [],
  `      query: '${query}'${remark(note)}`,
  '      variation: on',
]

const flagText = ({ key, comment, rules }) => [
  above(comment, ''),
  [`${key}:`, '  variations: { on: true, off: false }', rules.length ? '  targeting:' : []],
  rules.map(ruleText),
  '  defaultRule: { variation: off }',
]

const testText = ({ name, comment, note, plan }) => [
  above(comment, '  '),
  [`  - name: ${name}`, `    context: { plan: ${plan} }${remark(note)}`, '    expect: { shop: on }'],
]

function ownTexts({ lists, staff, tests }) {
  return new Map([
    ...lists.map((list) => [`.flagwright/cohorts/${list.id}.yaml`, listText(list)]),
    [
      '.flagwright/cohorts/staff.yaml',
      lines('version: 1', 'name: Staff', `query: '${staff.query}'${remark(staff.note)}`),
    ],
    ['.flagwright/tests/shop.yaml', lines('version: 1', tests.length ? 'tests:' : 'tests: []', tests.map(testText))],
  ])
}

export const textsOf = (model) => ownTexts(model).set(FLAGS, lines(model.flags.map(flagText)))

const cohortsIn = (model) => readCohorts(ownTexts(model)).cohorts
const rulesOf = (model) => model.flags.flatMap(({ rules }) => rules)
const link = (model, source) => ({ source, query: queryOf(source, cohortsIn(model)) })

const SOURCES = [
  'cohort "beta"',
  'cohort "beta" and plan eq "pro"',
  'cohort "beta" or cohort "vip"',
  'not (cohort "vip")',
  'cohort "staff" and seats pr',
  'cohort "vip" and not (cohort "beta")',
]

export const START = {
  lists: [
    { id: 'beta', name: 'Beta', members: [{ id: 'old_member1', note: 'old_note' }, { id: 'old_member2' }] },
    { id: 'vip', name: 'Vip', members: [{ id: 'old_member3' }] },
  ],
  staff: { query: 'team in ["old_member4", "old_member5"] and age pr' },
  tests: [
    { name: 'first', plan: 'old_plan' },
    { name: 'second', plan: 'free', comment: 'old_comment' },
  ],
  flags: [],
}
START.flags = [
  { key: 'shop', rules: [0, 4].map((at) => ({ name: `rule${at}`, ...link(START, SOURCES[at]) })) },
  {
    key: 'cart',
    comment: 'old_comment',
    rules: [1, 2].map((at) => ({ name: `rule${at}`, ...link(START, SOURCES[at]) })),
  },
]

/** Changes the cohorts, and has the rules that were in step follow them. */
const followed = (change) => (model, pick, word) => {
  const before = cohortsIn(model)
  change(model, pick, word)
  for (const rule of rulesOf(model))
    if (rule.source && matchesSource(rule.query, rule.source, before)) Object.assign(rule, link(model, rule.source))
}

const byHand = (change) => (model, pick, word) => {
  model.isOutOfStep = true
  change(model, pick, word)
}

const assign = (part, fields) => part && Object.assign(part, fields)
const drop = (list, pick) => list.splice(list.indexOf(pick(list)), 1)
const addMember = (model, pick, word) => pick(model.lists).members.push({ id: word('member') })
const inQuery = (change) =>
  byHand((model, pick, word) => {
    const rule = pick(rulesOf(model))
    assign(rule, { query: rule && change(rule.query, word('hand')) })
  })

const EDITS = {
  addMember: followed(addMember),
  addMemberAlone: byHand(addMember),
  removeMember: followed((model, pick) => drop(pick(model.lists).members, pick)),
  addTeam: followed(({ staff }, _, word) => (staff.query = staff.query.replace(']', `, "${word('member')}"]`))),
  addCondition: followed(({ staff }, _, word) => (staff.query += ` and ${word('member')} pr`)),
  nestCohort: followed(({ staff }) => (staff.query += ' and cohort "vip"')),
  renameCohort: (model, pick, word) => assign(pick(model.lists), { name: word('name') }),
  noteMember: (model, pick, word) => assign(pick(pick(model.lists).members), { note: word('note') }),
  commentMember: (model, pick, word) => assign(pick(pick(model.lists).members), { comment: word('comment') }),
  commentCohort: (model, pick, word) => assign(pick(model.lists), { comment: word('comment') }),
  noteStaff: ({ staff }, _, word) => assign(staff, { note: word('note') }),

  addToListByHand: inQuery((query, word) => query.replace(']', `, "${word}"]`)),
  addConditionByHand: inQuery((query, word) => `${query} or ${word} pr`),
  changeSource: (model, pick) => assign(pick(rulesOf(model)), link(model, pick(SOURCES))),
  extendSource(model, pick, word) {
    const rule = pick(rulesOf(model).filter(({ source }) => source))
    if (rule) assign(rule, link(model, `(${rule.source}) and ${word('condition')} pr`))
  },
  detach: (model, pick) => assign(pick(rulesOf(model)), { source: undefined }),
  addRule: (model, pick, word) => pick(model.flags).rules.push({ name: word('rule'), ...link(model, pick(SOURCES)) }),
  removeRule: (model, pick) => drop(pick(model.flags).rules, pick),
  swapRules: (model, pick) => pick(model.flags).rules.reverse(),
  renameRule: (model, pick, word) => assign(pick(rulesOf(model)), { name: word('rule') }),
  renameFlag: (model, pick, word) => assign(pick(model.flags), { key: word('flag') }),
  commentRule: (model, pick, word) => assign(pick(rulesOf(model)), { comment: word('comment') }),
  noteQuery: (model, pick, word) => assign(pick(rulesOf(model)), { note: word('note') }),
  commentFlag: (model, pick, word) => assign(pick(model.flags), { comment: word('comment') }),

  addTest: ({ tests }, _, word) => tests.push({ name: word('test'), plan: 'free' }),
  removeTest: ({ tests }, pick) => drop(tests, pick),
  swapTests: ({ tests }) => tests.reverse(),
  editTest: ({ tests }, pick, word) => assign(pick(tests), { plan: word('plan') }),
  noteTest: ({ tests }, pick, word) => assign(pick(tests), { note: word('note') }),
  commentTest: ({ tests }, pick, word) => assign(pick(tests), { comment: word('comment') }),
}

const edit = fc.tuple(fc.constantFrom(...Object.keys(EDITS)), fc.nat(11), fc.nat(11))
export const edits = fc.array(edit, { minLength: 1, maxLength: 6, size: 'max' })

/** The workspace after one side's edits. */
export function played(steps, side) {
  const model = structuredClone(START)
  for (const [at, [name, ...choices]] of steps.entries()) {
    const pick = (list) => list[choices.shift() % list.length]
    EDITS[name](model, pick, (kind) => `${side}_${kind}${at}`)
  }
  return model
}
