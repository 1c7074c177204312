import type { FlagFile } from '../../document/flag-file'
import { lineBreakOf } from '../../document/lines'
import type { PlainFile } from '../../document/plain-file'
import { original, readFlagFile } from '../../document/read'
import { convertFormat } from '../../exchange/convert-format'
import { finish, type Work } from '../../work'
import { diffFiles, encodingName, FILE_IDS, sameBytes } from '../diff/diff-files'
import {
  emptyPart,
  fileLike,
  framed,
  frameOf,
  haveSameParts,
  partsOf,
  withLineBreaks,
  type Storage,
} from '../diff/frame'
import { withLineFeeds } from '../diff/skeleton'
import { Referee, type Choices, type Conflict, type Side } from './conflict'
import { mergeLines } from './merge-lines'
import type { SideCohorts } from './merge-link'
import { mergingPlain } from './merge-plain'

export type { Choice, Conflict, Side } from './conflict'
export type { SideCohorts } from './merge-link'

export interface Merged {
  readonly file: FlagFile
  /** Those with no choice yet. Each stands as ours in `file`. */
  readonly conflicts: Conflict[]
}

function inFormatOf(file: FlagFile, { format }: FlagFile): FlagFile {
  if (file.format === format || !file.parsed) return original(file)
  return readFlagFile({ text: convertFormat(file, format).text, format, encoding: file.encoding })
}

function mergedStorage(base: FlagFile | null, ours: FlagFile, theirs: FlagFile): Storage {
  const changer = (aspect: (file: FlagFile) => string | undefined): FlagFile => {
    const isOursSilent = aspect(ours) === undefined || (base !== null && aspect(ours) === aspect(base))
    return isOursSilent && aspect(theirs) !== undefined ? theirs : ours
  }
  return {
    encoding: changer(({ encoding }) => encodingName(encoding)).encoding,
    lineBreak: lineBreakOf(changer(({ text }) => /\r\n?|\n/.exec(text)?.[0]).text),
  }
}

function* mergingByFlags(
  base: FlagFile | null,
  ours: FlagFile,
  theirs: FlagFile,
  referee: Referee,
): Work<FlagFile | undefined> {
  const storage = mergedStorage(base, ours, theirs)
  const [old, others] = [base && partsOf(base), partsOf(theirs)]
  const parts: PlainFile[] = []
  for (const [at, mine] of partsOf(ours).entries()) {
    const files = [old?.[at] ?? emptyPart(mine.format), mine, others[at]!] as const
    if (files.some(({ format }) => format !== mine.format)) return undefined
    const part = yield* mergingPlain(files, at, ours.embedded ? lineBreakOf(mine.text) : storage.lineBreak, referee)
    if (!part) return undefined
    parts.push(part)
  }
  const baseFrame = base ? withLineFeeds(frameOf(base)) : ''
  const frame = mergeLines(baseFrame, frameOf(ours), frameOf(theirs), referee, 'of the ConfigMap')
  return framed(frame, withLineFeeds(frameOf(ours)) === baseFrame ? theirs : ours, parts, storage)
}

function wholeFile(base: FlagFile | null, ours: FlagFile, theirs: FlagFile, choices: Choices): Merged {
  const referee = new Referee(choices)
  const side = (file: FlagFile): Side => ({
    sentences: diffFiles(base, file).map(({ flag, sentence }) =>
      flag === undefined ? sentence : [{ code: flag }, ': ', ...sentence],
    ),
    text: file.text,
  })
  const choice = referee.decide(FILE_IDS.whole, () => ({
    flag: undefined,
    title: ['Both sides changed this file, and their changes cannot be written as one file.'],
    ours: side(ours),
    theirs: side(theirs),
  }))
  return { file: choice === 'ours' ? ours : theirs, conflicts: referee.conflicts }
}

/**
 * Merges three ways, by flag, rule and field, in the format of `ours`. `base` is null where both sides made the file.
 * A choice can raise a new conflict, so call again until none is left.
 */
export function* mergingFiles(
  earlier: FlagFile | null,
  mine: FlagFile,
  others: FlagFile,
  choices: Choices = new Map(),
  cohorts?: SideCohorts,
): Work<Merged> {
  const [base, ours, theirs] = [earlier && inFormatOf(earlier, mine), original(mine), inFormatOf(others, mine)]
  if (sameBytes(ours, theirs) || (base && sameBytes(base, theirs))) return { file: ours, conflicts: [] }
  if (base && sameBytes(base, ours)) return { file: theirs, conflicts: [] }

  const referee = new Referee(choices, cohorts)
  const ancestor = base?.text.trim() === '' ? null : base
  const isReadable = [ancestor ?? ours, theirs].every((file) => file.parsed && ours.parsed && haveSameParts(file, ours))
  const file = isReadable
    ? yield* mergingByFlags(ancestor, ours, theirs, referee)
    : mergeByLines(base, ours, theirs, referee)
  // Two files that load must never merge into one that does not.
  const loads = ({ outcome }: FlagFile): boolean => outcome === 'loaded' || outcome === 'varies'
  if (!file || (loads(ours) && loads(theirs) && !loads(file))) return wholeFile(base, ours, theirs, choices)
  return { file, conflicts: referee.conflicts }
}

export const mergeFiles = (...given: Parameters<typeof mergingFiles>): Merged => finish(mergingFiles(...given))

function mergeByLines(base: FlagFile | null, ours: FlagFile, theirs: FlagFile, referee: Referee): FlagFile {
  const { encoding, lineBreak } = mergedStorage(base, ours, theirs)
  const text = mergeLines(base?.text ?? '', ours.text, theirs.text, referee, 'of the file')
  return fileLike(ours, withLineBreaks(text, lineBreak), encoding)
}
