/** A design cannot be made as asked. The message says why, and what to change. */
export class DesignError extends Error {
  override readonly name = 'DesignError';
}
