import { describeCohortChange, mergeCohortTexts } from '@shared/cohorts/changes'
import {
  cohortPath,
  editCohortText,
  newCohortId,
  newCohortText,
  readCohortFile,
  readCohorts,
} from '@shared/cohorts/cohort-file'
import { plainText } from '@shared/changes/diff/phrase'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { parse } from 'yaml'

const PATH = cohortPath('beta')
const SEED = { seed: 6, numRuns: 300 }
const edit = (text, change) => editCohortText(PATH, text, change)
const merge = (...texts) => mergeCohortTexts(PATH, ...texts)
function read(text) {
  const reading = readCohortFile(PATH, text)
  if (!reading.ok) throw new Error(reading.reason)
  return { ...reading.value.cohort, notes: Object.fromEntries(reading.value.notes) }
}
const numbered = (count) => Array.from({ length: count }, (_, at) => `user-${at}`)

const BLOCK = `# Who tries things first
version: 1
name: Beta testers # as sales calls them
members:
  # Early ones
  - a # Alder
  - 007
  - "b c"
owner: growth
`

describe('reading', () => {
  test('members keep their spelling, once each, with their notes', () => {
    expect(read('members: [007, 1e3, true, null, 0x1F, 2030-01-01, 007, __proto__] # not a note')).toEqual({
      id: 'beta',
      name: 'beta',
      kind: 'list',
      members: ['007', '1e3', 'true', 'null', '0x1F', '2030-01-01', '__proto__'],
      notes: {},
    })
    expect(read(BLOCK)).toMatchObject({ name: 'Beta testers', members: ['a', '007', 'b c'], notes: { a: 'Alder' } })
    expect(read('members: [\n  a, # Alder\n  b\n]').notes).toEqual({ a: 'Alder' })
  })

  test('the kind follows from the fields', () => {
    expect(read('query: plan eq "pro"')).toMatchObject({ kind: 'rule', query: 'plan eq "pro"' })
    expect(read('source: { path: a.csv, column: 007, everySeconds: 60 }')).toMatchObject({
      kind: 'synced',
      members: [],
      source: { path: 'a.csv', column: '007', everySeconds: 60 },
    })
  })

  test.each([
    ['version: 2\nmembers: {}', 'it is version 2'],
    ['name: a\nmembers: [a', 'on line 2, this bracket'],
    ['members:\n  - a\n  - id: b', 'on line 3, a member should be text'],
    ['members: a', 'members should be a list'],
    ['members: [a]\nmembers: [b]', 'on line 2, members is given twice'],
    ['members: [a]\n---\nmembers: [b]', 'a second document'],
    ['query: a pr\nmembers: [a]', 'both a query and members'],
    ['source: { url: a, path: b }', 'either a url or a path'],
    ['source: { url: a, everySeconds: 1h }', 'everySeconds should be a whole number'],
    ['- a', 'there should be named fields'],
  ])('%j is refused', (text, reason) => {
    expect(readCohorts(new Map([[PATH, text]])).faults.get(PATH)).toContain(reason)
    expect(() => edit(text, { name: 'x' })).toThrow(reason)
  })

  test('an unchanged file gives the same cohort', () => {
    const first = readCohorts(new Map([[PATH, BLOCK]])).cohorts.get('beta')
    readCohorts(new Map([[PATH, 'members: [x]']]))
    expect(readCohorts(new Map([[PATH, BLOCK]])).cohorts.get('beta')).toBe(first)
  })

  test('the limits are named', () => {
    const full = edit('', { members: numbered(100_000) })
    expect(read(full).members).toHaveLength(100_000)
    expect(() => edit(full, { members: numbered(100_001) })).toThrow('at most 100,000')
    expect(() => read(`${full}  - one-more\n`)).toThrow('more than 100,000 members')
    const many = readCohorts(new Map(numbered(10_001).map((id) => [cohortPath(id), 'members: []'])))
    expect(many.cohorts.size).toBe(10_000)
    expect([...many.faults.values()]).toEqual([expect.stringContaining('at most 10,000 cohorts')])
  })
})

describe('editing', () => {
  test('a new file is as the manual shows it', () => {
    const source = { url: 'https://example.com/a.csv', everySeconds: 60 }
    expect(newCohortText({ id: 'beta', name: 'Beta', kind: 'synced', source, members: ['a', '007'] })).toBe(
      'version: 1\nname: Beta\nattribute: targetingKey\nsource:\n  url: https://example.com/a.csv\n  everySeconds: 60\nmembers:\n  - a\n  - "007"\n',
    )
    expect(read(newCohortText({ id: 'beta', name: 'Beta', kind: 'rule' }))).toMatchObject({ kind: 'rule', query: '' })
    expect(['Beta testers!', '../..', 'CON', 'Équipe 1'].map((name) => newCohortId(name, ['Beta-Testers']))).toEqual([
      'beta-testers-2',
      'cohort',
      'con-cohort',
      'équipe-1',
    ])
  })

  test('only the bytes that must change do', () => {
    expect(edit(BLOCK, { members: ['007', 'b c', 'd'], notes: new Map([['007', 'Bond\nJames']]) })).toBe(
      BLOCK.replace('  - a # Alder\n  - 007', '  - 007 # Bond James').replace('"b c"\n', '"b c"\n  - d\n'),
    )
    expect(edit(BLOCK, { name: 'Beta' })).toBe(BLOCK.replace('Beta testers', 'Beta'))
    expect(edit('members: [ a,b,c ] # x', { members: ['b', 'c', 'd,e'] })).toBe('members: [ b,c,"d,e" ] # x')
    expect(edit('members: [a, b] # x\n', { notes: new Map([['b', 'Bee']]) })).toBe('members: # x\n  - a\n  - b # Bee\n')
    expect(edit('members:\n- a\n', { members: [] })).toBe('members: []\n')
  })

  const member = fc.oneof(
    fc.constantFrom('a', 'b', 'c', '007', 'no', '', ' ', '#', 'a: b', '- a', 'a\nb', '"', "'", '\\', '[', '$&'),
    fc.string({ unit: 'binary', maxLength: 6 }),
  )
  const layouts = fc.constantFrom(
    BLOCK,
    BLOCK.replaceAll('\n', '\r\n'),
    '# kept\nmembers: [a, b, c]',
    '# kept\nname: x\nmembers:\n- a\n- b',
    'name: x # kept\n',
    'members: # kept\nname: x\n',
    'members: [ # kept\n  a, # Alder\n  # too\n  b,\n]\nname: x\n',
    '  # kept\n  name: x\n  members:\n    [a,\n     b]\n',
  )

  test('any members and notes read back, in another parser too, and comments stay', () => {
    const change = fc.record({
      members: fc.uniqueArray(member, { maxLength: 25 }),
      notes: fc.array(fc.tuple(member, fc.constantFrom('', 'a # b', 'Bee')), { maxLength: 2 }),
      description: fc.constantFrom(undefined, 'Two\nlines', 'yes'),
    })
    fc.assert(
      fc.property(layouts, fc.array(change, { minLength: 1, maxLength: 3 }), (start, changes) => {
        let text = start
        for (const { members, notes, description } of changes) {
          text = edit(text, { members, description, notes: new Map(notes) })
          const other = parse(text, { schema: 'failsafe' })
          expect(new Set(other.members || [])).toEqual(new Set(members))
          expect(other.description).toBe(description)
          for (const [one, note] of new Map(notes))
            if (members.includes(one)) expect(read(text).notes[one] ?? '').toBe(note)
        }
        for (const comment of start.match(/# (kept|too|Early|Who|as)/g)) expect(text).toContain(comment)
      }),
      SEED,
    )
  })
})

describe('changes', () => {
  const sentences = (before, after) => describeCohortChange(PATH, before, after).map(plainText)

  test('read as sentences', () => {
    const after = edit(BLOCK, { members: ['a', 'x', 'y', 'z', '007'], attribute: 'id', notes: new Map([['a', '']]) })
    expect(sentences(BLOCK, after)).toEqual([
      '3 members added: x, y and z',
      '1 member removed: b c',
      'Matches on id instead of targetingKey',
      '1 note changed, for a',
    ])
    expect(sentences('', edit('', { name: 'Beta', members: numbered(2000) }))).toEqual([
      'Cohort Beta created with 2,000 members: user-0, user-1, user-2 and 1,997 more',
    ])
    expect(sentences(BLOCK, '')).toEqual(['Cohort Beta testers deleted'])
    expect(sentences(BLOCK, `${BLOCK}# more\n`)).toEqual(['Comments or layout changed'])
  })

  test('only contradictions conflict', () => {
    const [ours, theirs] = [edit(BLOCK, { name: 'Ours', members: ['a'] }), edit(BLOCK, { name: 'Theirs' })]
    expect(merge(BLOCK, ours, theirs)).toBeUndefined()
    expect(read(merge(BLOCK, ours, theirs, 'theirs'))).toMatchObject({ name: 'Theirs', members: ['a'] })
    expect(merge(BLOCK, '', theirs)).toBeUndefined()
    expect(merge(BLOCK, '', theirs, 'ours')).toBe('')
    expect(merge(BLOCK, BLOCK.replace('growth', 'a'), BLOCK.replace('growth', 'b'))).toBeUndefined()
    expect(merge('members: [a]\n', 'members: [a, b]\n', 'query: a pr\n')).toBeUndefined()
    const rule = (plan, seats) => `query: plan eq "${plan}" and seats gt ${seats}.0\n`
    expect(merge(rule('a', 1), rule('b', 1), rule('a', 2))).toBe(rule('b', 2))
    expect(read(merge('', 'members: [a]\n', 'members: [b]\n')).members).toEqual(['a', 'b'])
  })

  test('both sides’ comments and notes stay', () => {
    const adding = (lines) => BLOCK.replace('owner', `${lines}owner`)
    expect(merge(BLOCK, adding('  - x # Ours\n'), adding('  # Pilot\n  - y # Why\n  - x # Theirs\n'))).toBe(
      adding('  - x # Ours; Theirs\n  # Pilot\n  - y # Why\n'),
    )
    expect(merge('members: [a]\n', 'members: [a, b]\n', 'members: [a, c] # why\n')).toBe('members: [a, b, c]\n# why\n')
  })

  test('a new note for a member whom the other side removed stays as a comment', () => {
    const [base, noted, removed] = ['  - b\n', '  - b # Pays\n', ''].map((line) => `members:\n  - a\n${line}`)
    const expected = `${removed}# b was removed. Its note: Pays\n`
    expect([merge(base, noted, removed), merge(base, removed, noted)]).toEqual([expected, expected])
  })

  test('a merge keeps each side’s additions, removals and notes', () => {
    const pool = ['a', 'b', 'c', 'd', '007', 'b c', 'e']
    const side = fc.record({ members: fc.shuffledSubarray(pool), noted: fc.subarray(pool, { maxLength: 2 }) })
    const bases = fc.constantFrom(BLOCK, BLOCK.replaceAll('\n', '\r\n'), 'name: x\nmembers: [a, b, c]', 'members: []\n')
    fc.assert(
      fc.property(bases, side, side, (base, ours, theirs) => {
        const text = ({ members, noted }, note, fields) =>
          edit(base, { members, notes: new Map(noted.map((one) => [one, note])), ...fields })
        const result = merge(base, text(ours, 'Ours', { name: 'New' }), text(theirs, 'Theirs', { attribute: 'id' }))
        const merged = read(result)
        const expected = pool.filter((one) =>
          read(base).members.includes(one)
            ? ours.members.includes(one) && theirs.members.includes(one)
            : ours.members.includes(one) || theirs.members.includes(one),
        )
        expect(parse(result, { schema: 'failsafe' }).members.sort()).toEqual(expected.sort())
        expect(merged).toMatchObject({ name: 'New', attribute: 'id' })
        for (const [{ members, noted }, note] of [
          [ours, 'Ours'],
          [theirs, 'Theirs'],
        ])
          for (const one of noted)
            if (members.includes(one) && expected.includes(one)) expect(merged.notes[one]).toContain(note)
      }),
      SEED,
    )
  })
})
