/** Acts at once, and then at most once in each pause, with a last time after the last call. */
export function throttled(pauseMs: number, action: () => void): () => void {
  let nextAt = 0;
  let isDue = false;
  return () => {
    if (isDue) return;
    isDue = true;
    setTimeout(() => {
      isDue = false;
      nextAt = Math.max(nextAt + pauseMs, performance.now() + pauseMs / 2);
      action();
    }, nextAt - performance.now());
  };
}

/**
 * Values that arrive in bursts, one in each frame, so that a motion stays even. Only the newest waits for its
 * turn, so the delay is a frame at most.
 */
export function paced<Value>(show: (value: Value) => void): { add(value: Value): void; clear(): void } {
  let waiting: Value | undefined;
  let isFrameTaken = false;
  const add = (value: Value): void => {
    if (isFrameTaken) return void (waiting = value);
    [waiting, isFrameTaken] = [undefined, true];
    show(value);
    requestAnimationFrame(() => {
      isFrameTaken = false;
      if (waiting) add(waiting);
    });
  };
  return { add, clear: () => (waiting = undefined) };
}
