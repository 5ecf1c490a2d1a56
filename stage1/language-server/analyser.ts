// Has grammars analysed in a worker thread: first each as a build would, and then each thoroughly, which can take
// seconds. An analysis cannot be interrupted, so one that is no longer wanted is ended with its thread.
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import { Reporter } from "../../src/diagnostics/diagnostics.ts";
import { startOf } from "../../src/diagnostics/source.ts";
import type { Grammar } from "./grammar.ts";
import type { Findings, Job } from "./worker.ts";

/** Milliseconds that quick findings wait for the thorough ones, whose warnings would otherwise blink at each edit. */
const GRACE = 300;

interface Task {
  readonly grammar: Grammar;
  readonly thorough: boolean;
}

export class Analyser {
  private readonly jobFor: (grammar: Grammar) => Omit<Job, "thorough">;
  private readonly onFindings: (grammar: Grammar, findings: Findings) => void;
  /** What each grammar needs next. Nothing once it is done. */
  private tasks = new Map<Grammar, Task | undefined>();
  private worker: Worker | undefined;
  private running: Task | undefined;

  constructor(jobFor: Analyser["jobFor"], onFindings: Analyser["onFindings"]) {
    this.jobFor = jobFor;
    this.onFindings = onFindings;
  }

  /** These are now the grammars that matter. */
  want(grammars: readonly Grammar[]): void {
    const taskOf = (grammar: Grammar) =>
      this.tasks.has(grammar) ? this.tasks.get(grammar) : { grammar, thorough: false };
    this.tasks = new Map(grammars.map((grammar) => [grammar, taskOf(grammar)]));
    this.proceed();
  }

  private proceed(): void {
    const waiting = [...this.tasks.values()].filter((task) => task !== undefined);
    const quick = waiting.filter(({ thorough }) => !thorough);
    const due = quick.length > 0 ? quick : waiting;
    if (this.running && due.includes(this.running)) return;
    if (this.running) this.endWorker();
    this.running = due.at(0);
    if (!this.running) return;
    this.worker ??= this.startWorker();
    this.worker.postMessage({ ...this.jobFor(this.running.grammar), thorough: this.running.thorough });
  }

  private startWorker(): Worker {
    const worker = new Worker(join(__dirname, "analysis-worker.cjs"));
    worker.on("message", (findings: Findings) => this.worker === worker && this.finish(findings));
    worker.on("error", (error) => {
      if (this.worker !== worker) return;
      this.endWorker();
      if (!this.running) return;
      const reporter = new Reporter();
      const span = startOf(this.running.grammar.reading.syntax.source);
      reporter.error("not-analysed", span, `this grammar was not analysed: ${error.message}`);
      this.finish(reporter);
    });
    return worker;
  }

  private endWorker(): void {
    void this.worker?.terminate();
    this.worker = undefined;
  }

  private finish(findings: Findings): void {
    const { grammar, thorough } = this.running!;
    const next = thorough || !findings.tokens ? undefined : { grammar, thorough: true };
    this.running = undefined;
    this.tasks.set(grammar, next);
    if (next) setTimeout(() => this.tasks.get(grammar) === next && this.onFindings(grammar, findings), GRACE);
    else this.onFindings(grammar, findings);
    this.proceed();
  }
}
