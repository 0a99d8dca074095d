import { setTimeout as sleep } from 'node:timers/promises';

const pollIntervalMs = 50;

/** Repeats `check` until it neither throws nor returns `false`, and gives its result or its last error. */
export async function eventually<T>(check: () => T | PromiseLike<T>, timeoutMs = 15_000): Promise<T> {
  const deadline = Date.now() + timeoutMs;
  for (;;) {
    try {
      const result = await check();
      if (result === false) throw new Error(`Still false after ${timeoutMs} ms: ${check}`);
      return result;
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
    await sleep(pollIntervalMs);
  }
}
