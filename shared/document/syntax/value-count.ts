import { MAX_FILE_PROBLEMS, MAX_FILE_VALUES, MAX_FLAG_VALUES, MAX_TOML_TABLE_VALUES } from '../limits'
import { SyntaxFault } from './tree'

const SCOPES = {
  flag: { most: MAX_FLAG_VALUES, subject: 'This flag', unit: 'values' },
  file: { most: MAX_FILE_VALUES, subject: 'It', unit: 'values' },
  table: { most: MAX_TOML_TABLE_VALUES, subject: 'This table', unit: 'values' },
  problems: { most: MAX_FILE_PROBLEMS, subject: 'It', unit: 'problems' },
}

/** Counts values as they are met, so that reading stops at the limit and not when memory runs out. */
export class ValueCount {
  count = 0
  private readonly most: number

  /** `start` is where the flag, table or file starts. */
  constructor(
    private readonly scope: keyof typeof SCOPES,
    private readonly start = 0,
  ) {
    this.most = SCOPES[scope].most
  }

  add(values = 1): void {
    if ((this.count += values) > this.most) this.refuse()
  }

  /** For values that are known to come, and are yet to be counted. */
  expect(values: number): void {
    if (values > this.most) this.refuse()
  }

  private refuse(): never {
    const { subject, most, unit } = SCOPES[this.scope]
    const message = `${subject} holds more than the limit of ${most.toLocaleString('en')} ${unit}.`
    throw new SyntaxFault(message, this.start, 'too-large')
  }
}
