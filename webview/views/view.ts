import type { Result } from '../../src/protocol';
import type { Snapshot } from '../plot/image';

export interface View {
  name: string;
  root: HTMLElement;
  /** A Touchstone file has no such view. */
  needsStructure?: boolean;
  /** It is called only while the view is on the page. */
  draw(result: Result): void;
  /** Absent for a view that is no plot. */
  snapshot?(): Snapshot;
}
