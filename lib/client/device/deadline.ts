import { YangError } from "../../diagnostics/error.ts";

export const DEFAULT_TIMEOUT = 60_000;

/** Timers take no more. */
const MAX_DELAY = 2 ** 31 - 1;

/** Aborts `controller` when any of the signals fires. Returns what undoes that. */
export function follow(
  controller: AbortController,
  signals: readonly (AbortSignal | undefined)[],
): () => void {
  const undo = signals.map((signal) => {
    const abort = (): void => controller.abort(signal!.reason);
    if (signal?.aborted) abort();
    signal?.addEventListener("abort", abort);
    return () => signal?.removeEventListener("abort", abort);
  });
  return () => undo.forEach((each) => each());
}

/** Runs work that is rejected at the time-out or at a signal, whether or not it heeds its own. */
export async function within<T>(
  timeout: number,
  signals: readonly (AbortSignal | undefined)[],
  work: (signal: AbortSignal) => Promise<T>,
): Promise<T> {
  if (!(timeout > 0)) throw new TypeError('"timeout" is a number of milliseconds above zero');
  const controller = new AbortController();
  const { signal } = controller;
  const unfollow = follow(controller, signals);
  const expire = (): void =>
    controller.abort(new YangError("timeout", `the device did not answer within ${timeout} ms`));
  const timer = timeout > MAX_DELAY ? undefined : setTimeout(expire, timeout);
  try {
    signal.throwIfAborted();
    return await new Promise<T>((resolve, reject) => {
      signal.addEventListener("abort", () => reject(signal.reason));
      work(signal).then(resolve, reject);
    });
  } finally {
    clearTimeout(timer);
    unfollow();
  }
}

/** The time of one call or stream. */
export interface Span {
  readonly signal: AbortSignal;
  abort(reason?: unknown): void;
  /** Lets go of the user's signal, and of the device. */
  release(): void;
}

/** The calls under way on one device. They share no signal, as Node warns of many listeners. */
export class Calls {
  readonly #open = new Set<AbortController>();
  #closedBy: Error | undefined;

  /** A span that the user's signal and `close` cut short. */
  open(signal: AbortSignal | undefined): Span {
    const controller = new AbortController();
    const unfollow = follow(controller, [signal]);
    if (this.#closedBy) controller.abort(this.#closedBy);
    this.#open.add(controller);
    return {
      signal: controller.signal,
      abort: (reason) => controller.abort(reason),
      release: () => {
        unfollow();
        this.#open.delete(controller);
      },
    };
  }

  close(reason: Error): void {
    this.#closedBy ??= reason;
    for (const controller of this.#open) controller.abort(reason);
    this.#open.clear();
  }
}
