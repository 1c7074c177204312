import { counted } from '../changes/diff/phrase'
import type { Workspace } from '../contract/workspace'
import { cannotCheck } from '../document/file-faults'
import type { FlagFile } from '../document/flag-file'
import { withEnrichment } from '../environments/enrichment'
import type { Answer, Context } from '../evaluate/answer'
import { compileFlag } from '../evaluate/compile-flag'
import { explainFlag } from '../evaluate/explain'
import type { Flag } from '../flags/flag'
import { stringifyValue } from '../flags/json'
import { OWN_FOLDER, PERSONAS_PATH, TESTS_FOLDER } from '../own/paths'
import type { SavedTests } from './saved-tests'
import { servingOf, type Version } from './serving'
import { FALLBACK, type SavedTest } from './suite'

/** By name, with the files in the relay's order. */
type Environments = ReadonlyMap<string, { readonly versions: readonly Version[]; readonly enrichment?: Context }>

export interface FlagResult {
  readonly flag: string
  readonly expected: string
  /** Only where the relay serves the flag and the answer is certain. */
  readonly actual?: string
  /** Why it fails, in sentences. */
  readonly failure?: string
}

export interface TestResult {
  readonly test: SavedTest
  /** As far as they could be worked out. */
  readonly environment?: string
  readonly context?: Context
  /** Empty where the test could not be run. */
  readonly flags: readonly FlagResult[]
  /** Empty only when it passes. */
  readonly failures: readonly string[]
}

export interface TestRun {
  readonly results: readonly TestResult[]
  readonly failed: readonly TestResult[]
  /** The files that could not be read, whose tests are not among the results. */
  readonly unreadable: readonly { readonly path: string; readonly reason: string }[]
}

export const passes = ({ failed, unreadable }: TestRun): boolean => failed.length + unreadable.length === 0

/** Like `18 of 18 saved tests pass`. */
export function tallyOf({ results, failed, unreadable }: TestRun): string {
  if (failed.length === 0 && unreadable.length > 0) return `${counted(unreadable.length, 'test file')} cannot be read`
  const count = failed.length || results.length
  const verb = `${failed.length ? 'fail' : 'pass'}${count > 1 ? '' : failed.length ? 's' : 'es'}`
  return `${count.toLocaleString('en-GB')} of ${counted(results.length, 'saved test')} ${verb}`
}

export const variationWords = (name: string): string => (name === FALLBACK ? 'the app’s fallback' : name)

function causeOf({ reason, ruleName, errorCode }: Answer, flag: Flag): string {
  if (errorCode === 'TARGETING_KEY_MISSING')
    return `, as the user has no text in ${flag.bucketingKey || 'targetingKey'}`
  if (errorCode) return `, as the relay answers with the error ${errorCode}`
  if (reason === 'DISABLED') return ', as the flag is off at that time'
  if (!reason.startsWith('TARGETING_MATCH')) return ' from the default rule'
  return ruleName ? ` from the rule “${ruleName}”` : ' from a rule with no name'
}

/** People write a variation's value for its name. */
function noSuchVariation(expected: string, { variations = new Map() }: Flag): string {
  if (expected === FALLBACK || variations.has(expected)) return ''
  const [holder] = [...variations].find(([, value]) => value === expected || stringifyValue(value) === expected) ?? []
  return ` It has no variation named “${expected}”${holder === undefined ? '' : `; the one with that value is “${holder}”`}.`
}

/** `True` and `TRUE` are YAML's other spellings of a name that is itself usually unquoted. */
const isNamed = (variant: string, expected: string, flag: Flag): boolean =>
  variant === expected ||
  (/^(true|false)$/i.test(expected) &&
    !flag.variations?.has(expected) &&
    variant.toLowerCase() === expected.toLowerCase())

function answerOf(
  key: string,
  expected: string,
  versions: readonly Version[],
  { environment, context, at }: { environment: string; context: Context; at: number },
): Pick<FlagResult, 'actual' | 'failure'> {
  const serving = servingOf(versions, key)
  if (serving.kind === 'absent') return { failure: `There is no flag “${key}” in ${environment}.` }
  if (serving.kind === 'dropped') return { failure: `The relay drops ${key} because of an error in it.` }
  if (serving.kind === 'unchecked') return { failure: `${cannotCheck(serving.path)}, which is past its limits.` }
  if (serving.kind !== 'served') return { failure: `The relay cannot load ${serving.path}, so ${key} has no answer.` }
  const { flag, fate } = serving.entry
  if (fate === 'varies') return { failure: `The relay keeps ${key} on some loads and drops it on others.` }
  const answer = compileFlag(key, flag).evaluate(context, at)
  if (answer.uncertain)
    return { failure: [`The answer of ${key} is uncertain.`, ...explainFlag(key, flag, context, at).doubts].join(' ') }
  const actual = answer.variant
  if (isNamed(actual, expected, flag)) return { actual }
  const gives = `${key} gives ${variationWords(actual)}${causeOf(answer, flag)}`
  return {
    actual,
    failure: `${gives}, but the test expects ${variationWords(expected)}.${noSuchVariation(expected, flag)}`,
  }
}

function environmentFault(name: string | undefined, environments: Environments): string {
  const fault = name === undefined ? 'It names no environment.' : `There is no environment “${name}”.`
  return `${fault} This workspace has ${[...environments.keys()].slice(0, 10).join(', ') || 'none'}.`
}

function runTest(test: SavedTest, { personas }: SavedTests, environments: Environments, now: number): TestResult {
  const environment = test.environment ?? (environments.size === 1 ? [...environments.keys()][0] : undefined)
  const relay = environment === undefined ? undefined : environments.get(environment)
  const persona = test.persona !== undefined && personas.ok ? personas.value.get(test.persona) : undefined
  const context = test.persona === undefined ? test.context : persona && { ...persona, ...test.context }
  const cannotRun = (failure: string): TestResult => ({ test, environment, context, flags: [], failures: [failure] })

  if (test.fault) return cannotRun(test.fault)
  if (environment === undefined || !relay) return cannotRun(environmentFault(environment, environments))
  if (!context) return cannotRun(personas.ok ? `There is no persona “${test.persona}”.` : personas.reason)
  const question = { environment, context: withEnrichment(context, relay.enrichment), at: test.at ?? now }
  const flags = [...test.expect].map(([flag, expected]) => ({
    flag,
    expected,
    ...answerOf(flag, expected, relay.versions, question),
  }))
  return { test, environment, context, flags, failures: flags.flatMap(({ failure }) => failure ?? []) }
}

/** Looks only at the flags that the tests name, and those are compiled once, so it can follow every keystroke. */
export function runTests(
  saved: SavedTests,
  workspace: Pick<Workspace, 'environments' | 'notices'>,
  fileAt: (path: string) => FlagFile | null | undefined,
  now: number,
): TestRun {
  const environments: Environments = new Map(
    workspace.environments.map(({ name, files, enrichment }) => [
      name,
      { enrichment, versions: files.map((path) => ({ path, file: fileAt(path) ?? null })) },
    ]),
  )
  const results = saved.tests.map((test) => runTest(test, saved, environments, now))
  const files = [...saved.suites, [PERSONAS_PATH, saved.personas] as const]
  return {
    results,
    failed: results.filter(({ failures }) => failures.length > 0),
    unreadable: [
      ...files.flatMap(([path, read]) => (read.ok ? [] : [{ path, reason: read.reason }])),
      // Such a file never got as far as being text, and its tests must not count as passed.
      ...workspace.notices
        .filter((notice) => notice.includes(TESTS_FOLDER) || notice.startsWith(`${OWN_FOLDER} `))
        .map((reason) => ({ path: TESTS_FOLDER, reason })),
    ],
  }
}
