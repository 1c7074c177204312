import { compileSource } from '@shared/cohorts/source'
import { UTF8 } from '@shared/document/encoding'
import type { FlagFile } from '@shared/document/flag-file'
import { readFlagFile } from '@shared/document/read'
import type { Code } from '@shared/lint/codes'
import { LATER, PAST, ramp, read, rule, SOON, SOUND, withFields, withQueries, WORKSPACE } from './support'

/** The file in which a code fires, and a near miss in which it is quiet. A list is the files of one environment. */
type Pair = () => readonly [FlagFile | FlagFile[], FlagFile | FlagFile[]]

const BODY = '  variations: {a: true, b: false}\n  defaultRule: {variation: a}\n'
const YAML = `f:\n${BODY}`
const JSON_TEXT = JSON.stringify({ f: SOUND })
const TOML = '[f]\nvariations = { a = true, b = false }\ndefaultRule = { variation = "a" }\n'

const pair =
  <T>(make: (input: T) => FlagFile) =>
  (firing: T, quiet: T): Pair =>
  () => [make(firing), make(quiet)]
const yaml = pair((text: string) => read(text))
const json = pair((text: string) => read(text, 'json'))
const toml = pair((text: string) => read(text, 'toml'))
const fields = pair(withFields)
const query = pair((text: string) => withQueries(text))
/** A source and its query, which is the compiled one unless it is given. */
const linked = pair(([source, given]: string[]) => {
  const compiled = compileSource(source, WORKSPACE.cohorts)
  return withFields({ targeting: [rule(given ?? (compiled.ok ? compiled.query : ''), { 'x-query-source': source })] })
})
const result = pair((defaultRule: object) => withFields({ defaultRule }))
const step = pair((changes: object) =>
  withFields({
    targeting: [
      rule('a eq 1', { name: 'testers' }),
      { name: 'split', query: 'b eq 1', percentage: { yes: 10, no: 90 } },
    ],
    scheduledRollout: [{ date: SOON, ...changes }],
  }),
)
const stepRule = (firing: object, quiet: object) => step({ targeting: [firing] }, { targeting: [quiet] })
const values = (firing: string, quiet: string) =>
  pair((text: string) => read(`f:\n  variations: {${text}}\n  defaultRule: {percentage: {a: 50, b: 50}}\n`))(
    firing,
    quiet,
  )
const configMap = (...names: string[]) =>
  `apiVersion: v1\nkind: ConfigMap\ndata:\n${names.map((name) => `  ${name}.yaml: |\n    ${name}:\n${BODY.replaceAll('  ', '      ')}`).join('')}`
const nested = (depth: number) => `${YAML}  metadata: {a: ${'['.repeat(depth)}${']'.repeat(depth)}}\n`
const listOf = (length: number) => `key in [${Array.from({ length }, (_, index) => `"u${index}"`).join(', ')}]`
const three = (a: number, b: number, c: number) => ({
  variations: { a: 1, b: 2, c: 3 },
  defaultRule: { percentage: { a, b, c } },
})
const aliases = (levels: number) =>
  `${YAML}  metadata:\n    a0: &a0 "${'x'.repeat(100)}"\n` +
  Array.from({ length: levels }, (_, at) => `    a${at + 1}: &a${at + 1} [${Array(10).fill(`*a${at}`)}]\n`).join('')

export const CASES: Record<Code, Pair> = {
  syntax: yaml('f: [', YAML),
  encoding: () => [
    readFlagFile({ text: JSON_TEXT, format: 'json', encoding: { ...UTF8, byteOrderMark: true } }),
    readFlagFile({ text: YAML, format: 'yaml', encoding: { ...UTF8, byteOrderMark: true } }),
  ],
  'conflict-markers': yaml(`<<<<<<< ours\n${YAML}=======\n>>>>>>> theirs\n`, `# <<<<<<< ours\n${YAML}`),
  'control-character': yaml(`${YAML}  version: a\u0001\n`, `${YAML}  version: é\n`),
  'unknown-alias': yaml('f: *g\n', `g: &g\n${BODY}f: *g\n`),
  'too-many-aliases': yaml(aliases(5), aliases(1)),
  'too-large': () => [read(`${YAML}# ${'界'.repeat(23_000_000)}\n`), read(`${YAML}# ${'界'.repeat(1000)}\n`)],
  'too-deep': yaml(nested(2000), nested(5)),
  'not-a-flag-file': yaml('- a\n', YAML),
  'repeated-flag': yaml(YAML + YAML, `${YAML}F:\n${BODY}`),
  'second-document': yaml(`${YAML}---\ng:\n${BODY}`, `---\n${YAML}---\n`),
  'empty-file': yaml('\n', '# No flags yet\n'),
  'flag-in-two-files': () => [
    [read(YAML), read(JSON_TEXT, 'json')],
    [read(YAML), read(`g:\n${BODY}`)],
  ],
  'several-flag-files': yaml(configMap('a', 'b'), configMap('a')),

  'not-a-flag': yaml(`title: Ours\n${YAML}`, YAML),
  'wrong-type': fields({ disable: 'true' }, { disable: true }),
  'invalid-date': fields({ experimentation: { end: '2031/01/01' } }, { experimentation: { end: SOON } }),
  'invalid-key': yaml(`${YAML}  metadata: {{ name }}\n`, `${YAML}  metadata: {a: "{{ name }}"}\n`),
  'invalid-merge': yaml(`${YAML}  <<: 1\n`, `${YAML}  <<: {disable: true}\n`),
  'repeated-key': yaml(`${YAML}  disable: true\n  disable: false\n`, `${YAML}  disable: true\n`),
  'incomplete-ramp': result({ progressiveRollout: { end: { variation: 'yes', date: SOON } } }, ramp()),

  'version-0': yaml('f:\n  true: true\n  false: false\n  default: false\n  percentage: 10\n', YAML),
  'null-key': yaml(`null:\n${BODY}`, `"null":\n${BODY}`),
  'nested-flags': yaml(`flags:\n  f:\n${BODY.replaceAll('  ', '    ')}`, `flags:\n${BODY}`),
  'no-variations': fields({ variations: {} }, {}),
  'null-variation': values('a: 1, b: null', 'a: 1, b: 0'),
  'mixed-types': values('a: 1, b: "2"', 'a: 1, b: 2.5'),
  'whole-and-decimal': toml(
    '[f]\nvariations = { a = 1, b = 0.5 }\ndefaultRule = { percentage = { a = 50, b = 50 } }\n',
    '[f]\nvariations = { a = 1.0, b = 0.5 }\ndefaultRule = { percentage = { a = 50, b = 50 } }\n',
  ),
  'field-in-two-cases': toml(`${TOML}disable = true\nDisable = false\n`, `${TOML}disable = true\n`),
  'no-default-rule': fields({ defaultRule: undefined }, {}),
  'no-query': fields({ targeting: [{ variation: 'yes' }] }, { targeting: [{ variation: 'yes', disable: true }] }),
  'no-result': result({ name: 'rest' }, { name: 'rest', variation: 'no' }),
  'invalid-query': query('plan eq pro', 'plan eq "pro"'),
  'unknown-variation': result({ variation: 'Yes' }, { variation: 'yes' }),
  'repeated-rule-name': fields(
    { targeting: [rule('a pr', { name: 'x' }), rule('b pr', { name: 'x' })] },
    { targeting: [rule('a pr', { name: 'x' }), rule('b pr', { name: 'y' })] },
  ),
  'zero-split': result({ percentage: { yes: 0 } }, { percentage: { yes: 0, no: 100 } }),
  'ramp-goes-down': result(ramp({ percentage: 10 }), ramp({ percentage: 10 }, { percentage: 20 })),
  'anchor-holder': yaml(
    'x-switch: &switch\n  variations: {a: true, b: false}\nf:\n  <<: *switch\n  defaultRule: {variation: a}\n',
    `g: &g\n${BODY}f: *g\n`,
  ),

  'malformed-query': query('a eq 1 OR b eq 2', 'a eq "x OR y" or b EQ 2'),
  'wrong-operator': query('plan eq ["a", "b"]', 'plan in ["a", "b"]'),
  'nested-whole-list': query('org.size in [1, 2]', 'org.size in [1.0, 2.0]'),
  'logic-two-keys': query('{"==": [{"var": "a"}, 1], ">": [{"var": "b"}, 2]}', '{"==": [{"var": "a"}, 1]}'),
  'logic-operands': query('{"and": {"==": [{"var": "a"}, 1]}}', '{"!": {"==": [{"var": "a"}, 1]}}'),
  'and-after-or': query('a pr or b pr and c pr', 'a pr and b pr or c pr'),
  'unguarded-path': query('plan eq "pro" and org.id pr', 'org.id pr and plan eq "pro"'),
  'version-as-text': query('app ge "3.10.0"', 'app ge 3.10.0 and since ge "2024-01-15"'),
  'undecoded-escape': query('name eq "say \\"hi\\""', 'path eq "C:\\new"'),
  'long-list': query(listOf(1001), listOf(1000)),
  'logic-missing-var': query('{"==": ["plan", "pro"]}', '{"in": ["ops", {"var": "roles"}]}'),
  'never-matches': query('plan eq "pro" and plan eq "max"', 'plan eq "pro" and plan eq "PRO"'),
  'shadowed-rule': () => [withQueries('seats gt 5', 'seats gt 10'), withQueries('seats gt 10', 'seats gt 5')],
  'quoted-value': query('beta eq "true"', 'beta eq true and zip eq "10115"'),
  'version-as-number': query('appVersion ge 3.2', 'appVersion ge 3.2.0 and score ge 3.2'),
  'logic-missing-is-zero': query('{"<": [{"var": "age"}, 18]}', '{">": [{"var": "age"}, 18]}'),
  'logic-context-wins': query(
    '{"some": [{"var": "teams"}, {"==": [{"var": "id"}, 1]}]}',
    '{"some": [{"var": "teams"}, {"==": [{"var": ""}, 1]}]}',
  ),

  'cohort-drift': linked(
    ['cohort "pair"', 'targetingKey in ["u0"]'],
    ['cohort "pair"', '(targetingKey in ["u1","u0"])'],
  ),
  'unknown-cohort': linked(['cohort "gone"', 'a eq 1'], ['cohort eq "gone"']),
  'bad-source': linked(['cohort "pair" OR a eq 1', 'a eq 1'], ['cohort "pair" or a eq 1']),
  'long-cohort': linked(['cohort "more" and a eq "x"'], ['cohort "thousand" and a eq "x"']),
  'attribute-type': query('desks eq "5"', 'desks eq 5 and desks pr'),
  'attribute-value': query('tier eq "busines"', 'tier eq "Business" or tier sw "st"'),
  'split-flips': fields(three(33.3, 33.3, 33.4), three(33.33, 33.33, 33.34)),
  'negative-weight': () => [
    withFields({ defaultRule: { percentage: { yes: 100, no: -1 } } }),
    withFields({
      defaultRule: { percentage: { yes: 10, no: 90 } },
      scheduledRollout: [{ date: SOON, defaultRule: { percentage: { yes: 100, no: -1 } } }],
    }),
  ],
  'ramp-dates': result(ramp({ date: LATER }, { date: SOON }), ramp()),
  'experiment-dates': fields(
    { experimentation: { start: LATER, end: SOON } },
    { experimentation: { start: SOON, end: LATER } },
  ),
  'split-total': result({ percentage: { yes: 10 } }, { percentage: { yes: 100 } }),
  'ramp-end': result(ramp({}, { percentage: 0 }), ramp({ percentage: 0 })),
  'ramp-one-variation': result(ramp({ variation: 'yes' }), ramp()),
  'overridden-field': result({ variation: 'yes', ...ramp() }, ramp()),

  'step-unknown-variation': step(
    { defaultRule: { variation: 'Yes' } },
    { variations: { maybe: true }, defaultRule: { variation: 'maybe' } },
  ),
  'step-unknown-rule': stepRule({ name: 'tester', variation: 'no' }, { name: 'testers', variation: 'no' }),
  'step-breaks-rule': stepRule({ name: 'new', query: 'c pr' }, rule('c pr', { name: 'new' })),
  'step-misspelt-rule': stepRule(rule('c pr', { name: 'Testers' }), rule('c pr', { name: 'testers-2' })),
  'step-no-date': step({ date: undefined, disable: true }, { disable: true }),
  'step-does-nothing': step({ disable: false, defaultRule: { variation: 'no' } }, { version: '2' }),
  'step-overridden': stepRule(
    { name: 'split', variation: 'yes' },
    { name: 'split', variation: 'yes', percentage: { yes: -1, no: -1 } },
  ),
  'step-cannot-change': step({ bucketingKey: 'team' }, { trackEvents: false }),
  'step-repeats-rule': step(
    { targeting: [rule('c pr', { name: 'testers' }), { name: 'testers', variation: 'no' }] },
    { targeting: [{ name: 'testers', query: 'c pr', variation: 'no' }] },
  ),
  'step-changes-type': step({ variations: { yes: 'true' } }, { variations: { yes: false } }),

  'unservable-value': yaml(
    `${YAML}  metadata:\n    codes: {404: gone}\n`,
    `${YAML}  metadata:\n    codes: {"404": gone}\n`,
  ),
  'misspelt-field': fields({ disabled: true }, { 'x-disabled': true }),
  'misplaced-field': fields({ percentage: { yes: 10, no: 90 } }, { metadata: { percentage: 10 } }),
  'repeated-field': json(JSON_TEXT.replace('{"var', '{"version":"1","version":"2","var'), JSON_TEXT),
  'key-breaks-urls': yaml(`shop/cart:\n${BODY}`, `café cart.v2:\n${BODY}`),
  'rounded-number': json(
    JSON_TEXT.replace('{"var', '{"metadata":{"id":9007199254740993},"var'),
    JSON_TEXT.replace('{"var', '{"metadata":{"id":9007199254740991,"text":"9007199254740993"},"var'),
  ),
  'date-without-zone': toml(
    `${TOML}experimentation = { end = 2031-01-01T09:00:00 }\n`,
    `${TOML}experimentation = { end = 2031-01-01T09:00:00-05:00 } # set on 2029-01-01\n`,
  ),
  'octal-number': values('a: 010, b: 20', 'a: 07, b: 0'),
  'boolean-as-text': values('a: yes, b: no', 'a: "on", b: "off"'),
  'list-breaks-manifest': fields({ variations: { no: [1] } }, { variations: { no: { list: [1] } } }),
  'unknown-field': fields({ description: 'Ours' }, { targeting: [rule('a pr', { 'x-query-source': 'a pr' })] }),
  'field-case': json(JSON_TEXT.replace('defaultRule', 'DefaultRule'), JSON_TEXT),
  'date-as-value': values('a: 2024-05-06, b: 2024-05-07T10:00:00Z', 'a: "2024-05-06", b: "2024-05-07T00:00:00Z"'),
  'idle-split': fields(
    { targeting: [{ query: 'a pr', percentage: { yes: 10, no: 90 }, disable: true }] },
    { targeting: [{ query: 'a pr', percentage: { yes: 10, no: 90 } }] },
  ),
  'bucketing-by-targeting-key': fields(
    { bucketingKey: 'targetingKey', defaultRule: ramp() },
    { bucketingKey: 'team', defaultRule: ramp() },
  ),
  'idle-bucketing-key': fields({ bucketingKey: 'team' }, { bucketingKey: 'team', defaultRule: ramp() }),

  'finished-ramp': result(ramp({ date: PAST }, { date: '2021-01-01T00:00:00Z' }), ramp({ date: PAST })),
  'ended-experiment': fields({ experimentation: { end: PAST } }, { experimentation: { start: PAST, end: SOON } }),
  'expired-flag': fields({ metadata: { expires: '2029-12-31' } }, { metadata: { expires: '2030-01-02' } }),
  'unused-variation': fields({ variations: { no: 'a', other: 'b' } }, {}),
}
