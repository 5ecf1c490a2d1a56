interface Entry<Value> {
  readonly value: Value;
  readonly cost: number;
  readonly order: number;
}

function precedes<Value>(left: Entry<Value>, right: Entry<Value>): boolean {
  return left.cost < right.cost || (left.cost === right.cost && left.order < right.order);
}

/** A binary heap that gives the cheapest value first, and of equally cheap ones the earliest. */
export class PriorityQueue<Value> {
  private readonly heap: Entry<Value>[] = [];
  private added = 0;

  add(value: Value, cost: number): void {
    const { heap } = this;
    const entry = { value, cost, order: this.added++ };
    let index = heap.length;
    for (; index > 0 && precedes(entry, heap[(index - 1) >> 1]); index = (index - 1) >> 1) {
      heap[index] = heap[(index - 1) >> 1];
    }
    heap[index] = entry;
  }

  take(): Value | undefined {
    const { heap } = this;
    const top = heap[0] as Entry<Value> | undefined;
    const last = heap.pop();
    if (!last || heap.length === 0) return top?.value;
    let index = 0;
    for (let child = 1; child < heap.length; index = child, child = 2 * child + 1) {
      if (child + 1 < heap.length && precedes(heap[child + 1], heap[child])) child++;
      if (!precedes(heap[child], last)) break;
      heap[index] = heap[child];
    }
    heap[index] = last;
    return top?.value;
  }
}
