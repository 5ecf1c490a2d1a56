/** The steps that a search may take. Counting steps, not time, makes reports the same on every machine. */
export class Budget {
  spent = 0;
  private readonly steps: number;
  private readonly parent?: Budget;

  constructor(steps: number, parent?: Budget) {
    this.steps = steps;
    this.parent = parent;
  }

  get exhausted(): boolean {
    return this.spent >= this.steps || (this.parent?.exhausted ?? false);
  }

  get left(): number {
    return Math.max(0, Math.min(this.steps - this.spent, this.parent?.left ?? Infinity));
  }

  /** Returns false once the budget is used up. */
  spend(steps = 1): boolean {
    this.parent?.spend(steps);
    this.spent += steps;
    return !this.exhausted;
  }

  /** A smaller budget, of a fraction of the steps that are left. What it spends is charged to this one too. */
  share(fraction: number, atMost = Infinity): Budget {
    return new Budget(Math.min((this.steps - this.spent) * fraction, atMost), this);
  }
}
