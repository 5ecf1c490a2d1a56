/**
 * Tarjan's algorithm, without recursion. A component is given to `visit` after every component that it leads to.
 * Nodes are 0 to `count - 1`.
 */
export function forEachComponent(
  count: number,
  successors: (node: number) => ArrayLike<number>,
  visit: (component: readonly number[]) => void,
): void {
  const FINISHED = 0x7fffffff;
  const low = new Int32Array(count);
  const order = new Int32Array(count);
  const cursor = new Int32Array(count);
  const open: number[] = [];
  const path: number[] = [];
  const edges: ArrayLike<number>[] = [];
  const enter = (node: number): void => {
    low[node] = order[node] = open.push(node);
    path.push(node);
    edges.push(successors(node));
  };
  for (let root = 0; root < count; root++) {
    if (low[root] === 0) enter(root);
    while (path.length > 0) {
      const node = path[path.length - 1];
      const targets = edges[edges.length - 1];
      if (cursor[node] < targets.length) {
        const target = targets[cursor[node]];
        if (low[target] === 0) enter(target);
        else {
          if (low[target] < low[node]) low[node] = low[target];
          cursor[node]++;
        }
        continue;
      }
      path.pop();
      edges.pop();
      if (low[node] !== order[node]) continue;
      const component = open.splice(order[node] - 1);
      for (const member of component) low[member] = FINISHED;
      visit(component);
    }
  }
}

/** The components that hold a cycle. */
export function findCycles(count: number, successors: (node: number) => readonly number[]): (readonly number[])[] {
  const cycles: (readonly number[])[] = [];
  forEachComponent(count, successors, (component) => {
    if (component.length > 1 || successors(component[0]).includes(component[0])) cycles.push(component);
  });
  return cycles;
}
