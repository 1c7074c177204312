/**
 * Like `map`, for a long list that changes little from call to call. An item that is the same as at its place last
 * time, counted from either end, keeps its result. That is several times quicker than looking each one up.
 */
export function remapping<Item, Result>(
  convert: (item: Item) => Result,
): (items: readonly Item[]) => readonly Result[] {
  let [before, results]: [readonly Item[], readonly Result[]] = [[], []]
  return (items) => {
    if (items === before) return results
    const shift = before.length - items.length
    results = items.map((item, at) =>
      before[at] === item ? results[at]! : before[at + shift] === item ? results[at + shift]! : convert(item),
    )
    before = items
    return results
  }
}
