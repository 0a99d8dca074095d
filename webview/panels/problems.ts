import { MOST_PROBLEMS, type Outcome, type Problem } from '../../src/protocol';
import { element } from '../dom';
import { post } from '../host';
import { link } from '../toolkit';

export const problems = element('div', { class: 'problems', role: 'alert', hidden: '' });

export function problemList(all: readonly Problem[]): HTMLElement {
  const items = all.slice(0, MOST_PROBLEMS).map(({ line, column, message }) =>
    element(
      'li',
      {},
      link(`Line ${line}`, () => post({ type: 'reveal', line, column })),
      ` ${message}`,
    ),
  );
  return element('ul', { class: 'listed' }, ...items);
}

export function showProblems(outcome: Outcome): void {
  problems.hidden = outcome.kind !== 'errors' && outcome.kind !== 'failed';
  if (outcome.kind === 'failed') problems.replaceChildren(outcome.message);
  if (outcome.kind !== 'errors') return;
  const count = outcome.errors.length === 1 ? 'an error' : `${outcome.errors.length} errors`;
  problems.replaceChildren(element('strong', {}, `The file has ${count}.`), problemList(outcome.errors));
}
