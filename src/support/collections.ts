/** The value stored under `key`, made on first use. */
export function getOrCreate<Key, Value>(map: Map<Key, Value>, key: Key, create: () => Value): Value {
  let value = map.get(key);
  if (value === undefined) map.set(key, (value = create()));
  return value;
}

export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) getOrCreate(groups, keyOf(item), (): Item[] => []).push(item);
  return groups;
}

/** One item of each list in turn. */
export function interleave<Item>(lists: Iterable<readonly Item[]>): Item[] {
  const turns = [...lists].flatMap((list) => list.map((item, turn) => ({ item, turn })));
  return turns.sort((a, b) => a.turn - b.turn).map(({ item }) => item);
}

/** The seeds and all that `next` leads to from them, in breadth-first order. */
export function reachable<Node>(seeds: Iterable<Node>, next: (node: Node) => Iterable<Node>): Set<Node> {
  const found = new Set(seeds);
  // Iterating a Set visits what is added meanwhile, so it is its own work list.
  for (const node of found) for (const successor of next(node)) found.add(successor);
  return found;
}

export function range(count: number): number[] {
  const numbers: number[] = [];
  for (let index = 0; index < count; index++) numbers.push(index);
  return numbers;
}

/** Where each part starts if parts of these sizes are laid end to end, and then where the last ends. */
export function runningTotals(counts: readonly number[]): number[] {
  const totals = [0];
  for (const count of counts) totals.push(totals[totals.length - 1] + count);
  return totals;
}

/** The distinct values, in order. */
export function ascending(values: Iterable<number>): number[] {
  return [...new Set(values)].sort((a, b) => a - b);
}

export function maximum(values: Iterable<number>, atLeast = 0): number {
  let greatest = atLeast;
  for (const value of values) if (value > greatest) greatest = value;
  return greatest;
}

export function minimum(values: Iterable<number>, atMost = 0): number {
  let least = atMost;
  for (const value of values) if (value < least) least = value;
  return least;
}

/** Counts one more of this key, and gives its new count. */
export function countUp<Key>(counts: Map<Key, number>, key: Key): number {
  const count = (counts.get(key) ?? 0) + 1;
  counts.set(key, count);
  return count;
}

/** The commonest value; of equally common ones, the first to reach that count. */
export function commonest<Value>(values: Iterable<Value>): Value | undefined {
  const counts = new Map<Value, number>();
  let best: Value | undefined;
  let bestCount = 0;
  for (const value of values) {
    const count = countUp(counts, value);
    if (count > bestCount) [best, bestCount] = [value, count];
  }
  return best;
}

/** The index of `value` in an ascending list, or -1. */
export function findSorted(list: ArrayLike<number>, value: number): number {
  let low = 0;
  let high = list.length - 1;
  while (low <= high) {
    const middle = (low + high) >> 1;
    if (list[middle] < value) low = middle + 1;
    else if (list[middle] > value) high = middle - 1;
    else return middle;
  }
  return -1;
}

/** The index of the last entry of an ascending list that is at most `value`, or -1. */
export function findFloor(list: ArrayLike<number>, value: number): number {
  let low = 0;
  let high = list.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (list[middle] <= value) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

/** Numbers the distinct lists of integers that it is shown, from 0. */
export class ListTable {
  readonly lists: (readonly number[])[] = [];
  private readonly buckets = new Map<number, number[]>();

  /** Keeps `list` if it is new, so the caller must not change it afterwards. */
  intern(list: readonly number[]): number {
    let hash = list.length;
    for (let index = 0; index < list.length; index++) hash = (Math.imul(hash, 0x01000193) ^ list[index]) | 0;
    hash &= 0x3fffffff;
    const bucket = this.buckets.get(hash);
    if (bucket) {
      for (const known of bucket) if (sameList(this.lists[known], list)) return known;
      bucket.push(this.lists.length);
    } else this.buckets.set(hash, [this.lists.length]);
    return this.lists.push(list) - 1;
  }
}

/** Lays the distinct lists of integers that it is shown end to end. */
export class ListPool {
  readonly items: number[] = [];
  private readonly distinct = new ListTable();
  private readonly starts: number[] = [];

  /** Where `items` has this list. */
  placeOf(list: readonly number[]): number {
    const id = this.distinct.intern(list);
    if (id < this.starts.length) return this.starts[id];
    this.starts.push(this.items.length);
    for (const item of list) this.items.push(item);
    return this.starts[id];
  }
}

function sameList(left: readonly number[], right: readonly number[]): boolean {
  if (left.length !== right.length) return false;
  for (let index = 0; index < left.length; index++) if (left[index] !== right[index]) return false;
  return true;
}

/** A value that is computed when first asked for. */
export function lazy<Value>(compute: () => Value): () => Value {
  let holder: { value: Value } | undefined;
  return () => (holder ??= { value: compute() }).value;
}

/** Adds the item, and tells whether it was new. */
export function addNew<Item>(set: Set<Item>, item: Item): boolean {
  return set.size < set.add(item).size;
}

/** The function, made to work out each result only once. */
export function memoized<Key, Value>(compute: (key: Key) => Value): (key: Key) => Value {
  const known = new Map<Key, Value>();
  return (key) => getOrCreate(known, key, () => compute(key));
}
