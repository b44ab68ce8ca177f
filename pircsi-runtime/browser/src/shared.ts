interface Attempt<T> {
  readonly result: Promise<T>;
  readonly control: AbortController;
  waiting: number;
}

/**
 * A value that is fetched once for all who want it. The fetch is aborted when the last of them
 * gives up, and a failure is not kept.
 */
export class Shared<T> {
  readonly #fetch: (signal: AbortSignal) => Promise<T>;
  #attempt: Attempt<T> | undefined;
  isReady = false;

  constructor(fetch: (signal: AbortSignal) => Promise<T>) {
    this.#fetch = fetch;
  }

  async get(signal: AbortSignal): Promise<T> {
    signal.throwIfAborted();
    if (!this.#attempt) {
      const control = new AbortController();
      this.#attempt = { result: this.#fetch(control.signal), control, waiting: 0 };
    }
    const attempt = this.#attempt;
    let giveUp = () => {};
    attempt.waiting++;
    try {
      const value = await new Promise<T>((resolve, reject) => {
        giveUp = () => reject(signal.reason);
        signal.addEventListener("abort", giveUp);
        attempt.result.then(resolve, reject);
      });
      this.isReady = true;
      return value;
    } finally {
      signal.removeEventListener("abort", giveUp);
      if (--attempt.waiting === 0 && !this.isReady) {
        this.#attempt = undefined;
        attempt.control.abort();
      }
    }
  }
}
