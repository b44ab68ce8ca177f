import { PircsiError } from "../errors.js";

const FIRST_PAUSE_MS = 50;
const LONGEST_PAUSE_MS = 1000;
/** A timer set for longer fires at once. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** A failure that may pass. */
export class Fault extends Error {
  /** How long the server asked to be left alone. */
  readonly retryAfterMs: number;

  constructor(message: string, retryAfterMs = 0) {
    super(message);
    this.retryAfterMs = retryAfterMs;
  }
}

/** An error that only an HTTP head vouches for. A head has no checksum, so it must come twice. */
export class Doubt extends Fault {
  readonly error: PircsiError;

  constructor(error: PircsiError) {
    super(error.message);
    this.error = error;
  }
}

/** Repeats an attempt after faults, with growing pauses. The patience counts from the first. */
export async function retrying<T>(
  server: string,
  patienceMs: number,
  signal: AbortSignal,
  attempt: () => Promise<T>,
): Promise<T> {
  let deadline: number | undefined;
  let previous: string | undefined;
  for (let backoff = FIRST_PAUSE_MS; ; backoff = Math.min(2 * backoff, LONGEST_PAUSE_MS)) {
    signal.throwIfAborted();
    try {
      return await attempt();
    } catch (fault) {
      signal.throwIfAborted();
      if (!(fault instanceof Fault)) {
        throw fault;
      }
      deadline ??= performance.now() + patienceMs;
      const pause = Math.max(backoff, fault.retryAfterMs);
      const tooLate = performance.now() + pause > deadline;
      if (fault instanceof Doubt && (tooLate || fault.message === previous)) {
        throw fault.error;
      }
      if (tooLate) {
        throw new PircsiError(
          "UNAVAILABLE",
          `no intact reply from ${server} (${fault.message}); try again later`,
        );
      }
      previous = fault.message;
      await sleep(pause, signal);
    }
  }
}

/** Ends early on an abort. */
function sleep(ms: number, signal: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    const wake = () => {
      clearTimeout(timer);
      signal.removeEventListener("abort", wake);
      resolve();
    };
    const timer = setTimeout(wake, Math.min(ms, LONGEST_TIMER_MS));
    signal.addEventListener("abort", wake);
  });
}
