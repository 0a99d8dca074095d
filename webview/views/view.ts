import type { DetailAnswer, DetailRequest, Details, Result } from '../../src/protocol';
import { onMessage, post } from '../host';
import type { Snapshot } from '../plot/image';
import { requestDraw, shown } from '../shown';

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

/** Asks for a detail once for each result and set of options. Until the answer comes, it gives the one before. */
export function detailSource<Name extends keyof Details>(
  name: Name,
): (options?: Omit<DetailRequest, 'name'>) => DetailAnswer<Name> | undefined {
  let asked = '';
  let answer: DetailAnswer<Name> | undefined;
  onMessage('detail', (message) => {
    if (message.name !== name) return;
    answer = message.answer as DetailAnswer<Name>;
    requestDraw();
  });
  return (options) => {
    const key = JSON.stringify([shown.revision, options]);
    if (key !== asked) post({ type: 'wantDetail', request: { name, ...options } });
    asked = key;
    return answer;
  };
}
