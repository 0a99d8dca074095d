import { Cancelled } from './pool';

/** Work of which only the newest matters: each run cancels the one before it. */
export class Latest {
  private controller?: AbortController;

  /** `deliver` is called only if no newer run has started, so a stale result never replaces a newer one. */
  async run<Value>(
    work: (signal: AbortSignal) => Promise<Value>,
    deliver: (value: Value) => void,
    fail: (error: Error) => void,
  ): Promise<void> {
    this.cancel();
    const { signal } = (this.controller = new AbortController());
    try {
      const value = await work(signal);
      if (!signal.aborted) deliver(value);
    } catch (error) {
      if (!signal.aborted && !(error instanceof Cancelled)) fail(error as Error);
    }
  }

  cancel(): void {
    this.controller?.abort();
  }
}
