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
