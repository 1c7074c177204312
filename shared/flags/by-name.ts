/** As people sort: without regard to case, and numbers by their size. */
export const byName: (a: string, b: string) => number = new Intl.Collator('en', { numeric: true }).compare

/**
 * Sorts a long list that changes little from call to call. It starts from the order that it last found, and sorting
 * what is nearly in order takes one pass.
 */
export function nameSorter(): (names: ReadonlySet<string>) => readonly string[] {
  let last: readonly string[] = []
  return (names) => {
    const kept = last.filter((name) => names.has(name))
    return (last = kept.length === names.size ? kept : [...new Set([...kept, ...names])].sort(byName))
  }
}
