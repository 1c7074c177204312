import { useDraft } from '@/draft/draft-store'
import { loadPanes } from '@/shell/late-panes'
import { showDialog } from '@/ui/dialogs'
import { tell, tellError } from '@/ui/toasts'
import { plural } from '@/ui/words'
import { useWorkspace } from '@/workspace/workspace-store'
import type { TestResult } from '@shared/testing/run'
import type { SavedTest, TestFields } from '@shared/testing/suite'
import { addTest, changeTests, removeTest, sameTest } from '@shared/testing/suite-edits'
import { useTesting } from './testing-store'
import { canWriteOwn, writeOwn } from './write-own'

const askForTest = async (props: object): Promise<TestFields | undefined> =>
  showDialog<TestFields>((await loadPanes()).TestDialog, props)

export const writeTest = (test: TestFields): boolean =>
  writeOwn('Add a test', (files) => addTest(files, useTesting().saved, test))

export async function newTest(): Promise<void> {
  const [persona] = useTesting().personas.keys()
  const start: TestFields = {
    name: '',
    environment: useWorkspace().environment?.name,
    ...(persona === undefined ? { context: { targetingKey: 'user-1' } } : { persona }),
    expect: new Map(),
  }
  const test = canWriteOwn() ? await askForTest({ test: start, isNew: true }) : undefined
  if (test) writeTest(test)
}

export async function editTest(test: SavedTest): Promise<void> {
  const next = await askForTest({ test })
  if (!next) return
  // A colleague's change may have moved it while the dialog was open.
  const alike = useTesting().saved.tests.filter((other) => other.path === test.path && sameTest(other, test))
  const present = alike.find(({ index }) => index === test.index) ?? alike[0]
  if (present) writeOwn('Change a test', (files) => changeTests(files, [[present, next]]))
  else if (writeTest(next)) tellError(`“${test.name}” was changed elsewhere meanwhile, so yours is kept beside it.`)
}

export function deleteTest(test: SavedTest): void {
  if (writeOwn('Delete a test', (files) => removeTest(files, useTesting().saved, test)))
    tell(`Deleted the test “${test.name}”.`, { label: 'Undo', run: useDraft().undo })
}

/** Whether some flag gives a certain answer other than the expected one. */
export const hasNewAnswer = ({ flags }: TestResult): boolean =>
  flags.some(({ failure, actual }) => failure && actual !== undefined)

/** With `only`, what the tests expect of other flags stays. */
export function acceptAnswers(results: readonly TestResult[], only?: string): void {
  const changes = results.map(({ test, flags }) => {
    const expect = new Map(
      flags.map(({ flag, expected, actual, failure }) => [
        flag,
        failure && (only ?? flag) === flag ? (actual ?? expected) : expected,
      ]),
    )
    return [test, { expect }] as const
  })
  if (writeOwn('Accept new answers', (files) => changeTests(files, changes)))
    tell(`Changed what ${plural(results.length, 'test')} expect${results.length === 1 ? 's' : ''}.`, {
      label: 'Undo',
      run: useDraft().undo,
    })
}
