import type { Finding } from '../../src/library';
import { element } from '../dom';
import { post } from '../host';
import { link } from '../toolkit';

const MOST_LISTED = 50;

export const problems = element('div', { class: 'problems', role: 'alert', hidden: '' });

export function showProblems(errors: readonly Finding[], hasStalePlot: boolean): void {
  problems.hidden = errors.length === 0;
  const count = errors.length === 1 ? 'an error' : `${errors.length} errors`;
  const heading = hasStalePlot
    ? `Stale: the file has ${count}, so this is its last good result.`
    : `The file has ${count}.`;
  const items = errors.slice(0, MOST_LISTED).map(({ line, column, message }) =>
    element(
      'li',
      {},
      link(`Line ${line}`, () => post({ type: 'reveal', line, column })),
      ` ${message}`,
    ),
  );
  problems.replaceChildren(element('strong', {}, heading), element('ul', {}, ...items));
}
