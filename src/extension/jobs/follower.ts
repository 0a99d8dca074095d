import { Latest } from './latest';

/** Work for a value that keeps changing. Each run is let finish, and the next takes the newest value. */
export class Follower<Input, Output> {
  private readonly latest = new Latest();
  private waiting?: { input: Input };
  private isRunning = false;

  constructor(
    private readonly work: (input: Input, signal: AbortSignal) => Promise<Output>,
    private readonly deliver: (output: Output) => void,
  ) {}

  /** A run that fails is passed over, since a newer value follows it. */
  async follow(input: Input): Promise<void> {
    this.waiting = { input };
    if (this.isRunning) return;
    this.isRunning = true;
    while (this.waiting) {
      const next = this.waiting.input;
      this.waiting = undefined;
      await this.latest.run(
        (signal) => this.work(next, signal),
        this.deliver,
        () => undefined,
      );
    }
    this.isRunning = false;
  }

  cancel(): void {
    this.waiting = undefined;
    this.latest.cancel();
  }
}
