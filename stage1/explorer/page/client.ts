// The page's end of the worker. All work on a grammar happens there, so that the page never freezes.
import type { Question, Reply, Service } from "../protocol.ts";

/** The bundled worker, which the build puts here. */
declare const WORKER_SOURCE: string;

export class Client {
  private readonly address = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" }));
  private readonly onFailure: (message: string) => void;
  private worker = this.start();
  /** The first has been sent. */
  private queue: { readonly question: Question; readonly resolve: (answer: never) => void }[] = [];

  constructor(onFailure: (message: string) => void) {
    this.onFailure = onFailure;
  }

  /** A question that is overtaken by a later one of the same name before it is sent is never answered. */
  ask<Name extends keyof Service>(
    name: Name,
    ...values: Parameters<Service[Name]>
  ): Promise<ReturnType<Service[Name]>> {
    return new Promise((resolve) => {
      this.queue = this.queue.filter(({ question }, index) => index === 0 || question.name !== name);
      this.queue.push({ question: { name, values }, resolve });
      if (this.queue.length === 1) this.send();
    });
  }

  /** Drops every open question. A busy worker cannot be told to stop, so it is replaced. */
  cancel(): void {
    if (this.queue.length === 0) return;
    this.queue = [];
    this.worker.terminate();
    this.worker = this.start();
  }

  private start(): Worker {
    const worker = new Worker(this.address);
    worker.onerror = (event) => this.onFailure(event.message ?? "the browser could not start a worker");
    worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      if (worker !== this.worker) return;
      const { resolve } = this.queue.shift()!;
      this.send();
      if ("failure" in data) this.onFailure(data.failure);
      else resolve(data.answer as never);
    };
    return worker;
  }

  private send(): void {
    if (this.queue.length > 0) this.worker.postMessage(this.queue[0].question);
  }
}
