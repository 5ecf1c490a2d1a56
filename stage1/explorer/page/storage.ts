// What the browser keeps between visits. It may refuse to keep anything, or be full, and then the page goes on without.

function attempt<Result>(use: (storage: Storage) => Result): Result | undefined {
  try {
    return use(localStorage);
  } catch {
    return undefined;
  }
}

/** The values whose keys have one prefix. Pages that are opened as files may all share one storage. */
export class Store {
  private readonly prefix: string;

  constructor(...scope: string[]) {
    this.prefix = JSON.stringify(["anagram", ...scope]);
  }

  keys(): string[] {
    const all = attempt((storage) => Object.keys(storage)) ?? [];
    return all.filter((key) => key.startsWith(this.prefix)).map((key) => key.slice(this.prefix.length));
  }

  /** Nothing, unless what is stored has the fields of `like`, with their types. */
  read<Value extends object>(key: string, like: Value): Value | undefined {
    return attempt((storage) => {
      const value = JSON.parse(storage.getItem(this.prefix + key) ?? "{}") as Record<string, unknown>;
      const fits = Object.entries(like).every(([name, field]) => typeof value[name] === typeof field);
      return fits ? (value as Value) : undefined;
    });
  }

  /** Whether the browser took it. */
  write(key: string, value: object): boolean {
    return attempt((storage) => (storage.setItem(this.prefix + key, JSON.stringify(value)), true)) ?? false;
  }

  remove(key: string): void {
    attempt((storage) => storage.removeItem(this.prefix + key));
  }
}
