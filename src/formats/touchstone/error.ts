export interface TouchstoneNote {
  /** Counted from 1. */
  line: number;
  message: string;
}

/** Thrown for a Touchstone file that cannot be read. */
export class TouchstoneError extends Error implements TouchstoneNote {
  override readonly name = 'TouchstoneError';

  constructor(
    readonly line: number,
    message: string,
  ) {
    super(message);
  }
}
