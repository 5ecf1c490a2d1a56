/** The steps that a search may still take. Counting steps, not time, makes reports the same on every machine. */
export class Budget {
  private left: number;
  private readonly parent?: Budget;

  constructor(steps: number, parent?: Budget) {
    this.left = steps;
    this.parent = parent;
  }

  get exhausted(): boolean {
    return this.left <= 0;
  }

  /** False if there was not enough. */
  spend(steps = 1): boolean {
    this.parent?.spend(steps);
    this.left -= steps;
    return this.left > 0;
  }

  /** A part of what is left. What it spends is spent here too. */
  share(fraction: number, atMost = Infinity): Budget {
    return new Budget(Math.min(this.left * fraction, atMost), this);
  }
}
