/** Groups in the order of their first members. */
export function groupedBy<Item>(items: Item[], keyOf: (item: Item) => unknown): Item[][] {
  const byKey = new Map<unknown, Item[]>();
  for (const item of items) {
    const id = keyOf(item);
    const members = byKey.get(id);
    if (members) members.push(item);
    else byKey.set(id, [item]);
  }
  return [...byKey.values()];
}
