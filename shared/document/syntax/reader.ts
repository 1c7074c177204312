import { MAX_NESTING } from '../limits'
import { SyntaxFault, type Node, type Slot } from './tree'

/** How a piece is tied to others: it defines an anchor, or only uses aliases. */
export type Link = 'anchor' | 'alias'

/** One flag's stretch of the text. */
export interface ParsedPiece {
  readonly slot: Slot
  /** Where the next piece starts, or the text's length. */
  readonly end: number
  readonly link?: Link
  /** How many values are written in it, the flag itself included. */
  readonly values: number
}

/** Reads one text, whole or flag by flag. Every method throws a `SyntaxFault` on broken syntax. */
export interface Reader {
  whole(): Node
  /** Where the first piece starts; undefined when the layout has no pieces. */
  firstPiece(): number | undefined
  /** Call `firstPiece` first. Undefined when the text there can be understood only by reading it whole. */
  piece(offset: number): ParsedPiece | undefined
}

export function tooDeep(offset: number): SyntaxFault {
  return new SyntaxFault(`This is nested deeper than the limit of ${MAX_NESTING} levels.`, offset, 'too-deep')
}

/** Names a character so that one that cannot be seen can be found. */
export function describeCharacter(text: string, offset: number): string {
  const point = text.codePointAt(offset) ?? 0
  const char = String.fromCodePoint(point)
  const code = `U+${point.toString(16).toUpperCase().padStart(4, '0')}`
  if (/[\p{Cc}\p{Cf}\p{Cn}\p{Z}]/u.test(char)) return `the invisible character ${code}`
  return point < 0x80 ? `“${char}”` : `“${char}” (${code})`
}
