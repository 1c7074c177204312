import type { Severity } from '../flags/finding'

export interface CodeInfo {
  readonly severity: Severity
  readonly summary: string
}

const error = (summary: string): CodeInfo => ({ severity: 'error', summary })
const warning = (summary: string): CodeInfo => ({ severity: 'warning', summary })
const hint = (summary: string): CodeInfo => ({ severity: 'hint', summary })

/** Every problem code. `encoding` and `repeated-flag` are only warnings where the relay still loads the file. */
export const CODES = {
  syntax: error('The file is not valid YAML, JSON or TOML.'),
  encoding: error('The file is saved in an encoding that the relay refuses or misreads.'),
  'conflict-markers': error('The file holds the markers of an unfinished Git merge.'),
  'control-character': error('The file holds an invisible character that YAML forbids.'),
  'unknown-alias': error('A YAML alias names no anchor.'),
  'too-many-aliases': error('So much of a YAML file comes from aliases that the relay refuses it.'),
  'too-large': error('The file or one flag is too large for Flagwright to check.'),
  'too-deep': error('The file is nested deeper than the limit.'),
  'not-a-flag-file': error('The file is not a set of flags.'),
  'repeated-flag': error('One file defines a flag twice.'),
  'second-document': warning('The relay reads only the first YAML document.'),
  'empty-file': warning('The file is blank, which removes every flag that it held.'),
  'flag-in-two-files': warning('A later file defines the same flag, and wins.'),
  'several-flag-files': hint('A ConfigMap holds more than one flag file.'),

  'not-a-flag': error('A top-level key holds something other than a flag.'),
  'wrong-type': error('A field holds the wrong kind of value.'),
  'invalid-date': error('A date is not in a form that the relay reads.'),
  'invalid-key': error('A key is not a name, as in an unfilled template.'),
  'invalid-merge': error('A YAML merge key names something other than a set of fields.'),
  'repeated-key': error('A YAML or TOML key appears twice.'),
  'incomplete-ramp': error('A ramp has no start or no end, which crashes the relay.'),

  'version-0': error('The flag is in the version 0 format.'),
  'null-key': error('YAML reads the key of the flag as empty.'),
  'nested-flags': error('Flags stand inside another key, where the relay does not look.'),
  'no-variations': error('The flag has no variations.'),
  'null-variation': error('A variation has no value.'),
  'mixed-types': error('The variations are of different types.'),
  'whole-and-decimal': error('TOML variations mix whole and decimal numbers.'),
  'field-in-two-cases': error('A TOML field is written in two cases, and either may win.'),
  'no-default-rule': error('The flag has no default rule.'),
  'no-query': error('A rule has no conditions.'),
  'no-result': error('A rule does not say what to serve.'),
  'invalid-query': error('The relay cannot run the conditions of a rule.'),
  'unknown-variation': error('A rule serves a variation that the flag does not have.'),
  'repeated-rule-name': error('Two rules have the same name.'),
  'zero-split': error('A split adds up to zero.'),
  'ramp-goes-down': error('A ramp ends lower than it starts.'),
  'anchor-holder': hint('A top-level key only holds parts for other flags, and is not served.'),

  'malformed-query': error('The relay skips or misreads part of a query.'),
  'wrong-operator': error('An operator does not go with its value, as with a list after `eq`.'),
  'logic-two-keys': error('A JsonLogic object has two keys.'),
  'logic-operands': error('A JsonLogic operator lacks its list of operands.'),
  'and-after-or': warning('An `and` follows an `or` without brackets.'),
  'unguarded-path': warning('A nested attribute corrupts the query when its parent is missing.'),
  'nested-whole-list': warning('A list of whole numbers never matches a nested attribute.'),
  'version-as-text': warning('A version is compared as text.'),
  'undecoded-escape': warning('A text holds an escape, which the relay does not decode.'),
  'long-list': warning('A text-language list has more than 1,000 items.'),
  'logic-missing-var': warning('A JsonLogic comparison has a plain text where it needs an attribute.'),
  'never-matches': warning('No user can meet the conditions of a rule.'),
  'shadowed-rule': warning('Earlier rules take every user that a rule would match.'),
  'quoted-value': hint('A number, `true` or `false` is in quotes, and is compared as text.'),
  'version-as-number': hint('A version with two parts is compared as a number.'),
  'logic-missing-is-zero': hint('A JsonLogic comparison also matches users who lack the attribute.'),
  'logic-context-wins': hint('Inside a JsonLogic list test, an attribute of the user hides that of the item.'),

  'cohort-drift': warning('A query is no longer what its source and the cohorts give.'),
  'unknown-cohort': warning('A rule uses a cohort that the workspace does not have.'),
  'bad-source': warning('The source of a rule cannot be compiled.'),
  'long-cohort': warning('A rule uses a cohort of more than 1,000 members.'),
  'attribute-type': warning('A rule compares an attribute as another type than the declared one.'),
  'attribute-value': warning('A rule compares an attribute with a value that is not declared.'),

  'split-flips': error('Users flip between variations from one request to the next.'),
  'negative-weight': error('A split has a negative weight.'),
  'ramp-dates': error('The dates of a ramp are missing or reversed.'),
  'experiment-dates': error('An experiment ends before it starts.'),
  'split-total': warning('The real shares of a split differ from the numbers typed.'),
  'ramp-end': warning('A ramp ends at 0 or above 100, which both mean 100.'),
  'ramp-one-variation': warning('A ramp has the same variation at both ends.'),
  'overridden-field': warning('A split or ramp overrides another result of the same rule.'),

  'step-unknown-variation': error('After a step, a rule serves a variation that the flag does not have.'),
  'step-unknown-rule': error('A step names no existing rule, and so adds one for everyone.'),
  'step-breaks-rule': error('After a step, a rule has nothing to serve.'),
  'step-misspelt-rule': warning('A step adds a rule whose name differs only slightly from another.'),
  'step-no-date': warning('A step has no date, and never applies.'),
  'step-does-nothing': warning('A step leaves the flag as it was.'),
  'step-overridden': warning('A split or ramp overrides what a step serves.'),
  'step-cannot-change': warning('A step sets a field that steps cannot change.'),
  'step-repeats-rule': warning('A step changes one rule twice, and only the last change counts.'),
  'step-changes-type': warning('A step gives a variation a value of another type.'),

  'unservable-value': error('A value has no JSON form, which breaks the bulk routes of the relay.'),
  'misspelt-field': warning('The relay ignores a field that is misspelt or, in YAML, wrongly cased.'),
  'misplaced-field': warning('The relay ignores a real field in the wrong place.'),
  'repeated-field': warning('A JSON or TOML field appears twice.'),
  'key-breaks-urls': warning('The key of the flag holds a character that breaks requests for it.'),
  'bucketing-by-targeting-key': warning('`bucketingKey: targetingKey` fails on the `/v1` routes of the relay.'),
  'rounded-number': warning('The relay rounds a very large whole number in JSON.'),
  'date-without-zone': warning('A TOML date has no time zone.'),
  'octal-number': warning('YAML reads a number with a leading zero in base eight.'),
  'boolean-as-text': warning('A variation such as `yes` or `off` is text, not true or false.'),
  'unknown-field': hint('The relay ignores a field that it does not know.'),
  'field-case': hint('A JSON or TOML field is in another case, which YAML would ignore.'),
  'list-breaks-manifest': hint('A flag whose values are lists breaks the manifest route of the relay.'),
  'date-as-value': hint('An unquoted date in a variation is served with a time added.'),
  'idle-split': hint('A split in a rule that is switched off still makes the relay demand a key.'),
  'idle-bucketing-key': hint('A `bucketingKey` is empty, or is demanded although nothing is split.'),

  'finished-ramp': hint('A ramp has reached its end.'),
  'ended-experiment': hint('An experiment is over.'),
  'expired-flag': hint('The flag is past its expiry date.'),
  'unused-variation': hint('Nothing serves a variation.'),
} as const satisfies Record<string, CodeInfo>

export type Code = keyof typeof CODES
