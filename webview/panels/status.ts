// The one line that tells how the plot stands to the text, and what can be done about it.
import type { FieldStatus, ToExtension } from '../../src/protocol';
import { element } from '../dom';
import { post } from '../host';
import { shown } from '../shown';
import { button } from '../toolkit';
import { warnings } from './details';

const asks = (label: string, title: string, message: ToExtension): HTMLElement =>
  button(label, title, () => post(message), 'secondary');

const text = element('span');
const progress = element('div', { class: 'progress' });
const update = asks('Update', 'Plot the text as it stands, without saving it', { type: 'update' });
const solve = asks('Solve', 'Run the field solver on the text as it is plotted', { type: 'solveField' });
const cancel = asks('Cancel', 'Stop the field solver', { type: 'cancelField' });
const list = button('Show', 'Show the warnings', () => warnings.reveal());

export const status = element(
  'div',
  { class: 'status', role: 'status' },
  text,
  update,
  solve,
  cancel,
  list,
  progress,
);

function describeField(field: FieldStatus): string {
  switch (field.kind) {
    case 'waiting':
      return 'The field solver runs on a save.';
    case 'cancelled':
      return 'The field solver was cancelled.';
    case 'solving':
      return field.isOfOtherBoard
        ? 'The field solver is at an earlier board.'
        : `Field solver: ${field.message}`;
    default:
      return `No field result. ${field.message}`;
  }
}

/** What keeps the plot from being taken at its word, the gravest first. */
function caveat(): string | undefined {
  const { isBehind, isBusy, field } = shown.status ?? {};
  if (isBusy) return 'Analysing…';
  if (isBehind) return 'The text has changed since this result.';
  if (shown.isStale) return shown.result && 'Stale: this is the last good result.';
  if (field) return describeField(field);
  return shown.result?.standIn && 'The field solver cannot follow a slider.';
}

export function showStatus(): void {
  const { isBehind, field } = shown.status ?? {};
  const all = shown.result?.warnings ?? [];
  const warning =
    all.length > 0 ? `${all.length > 1 ? `${all.length} warnings` : 'Warning'}: ${all[0].message}` : '';
  const words = caveat() ?? warning;
  if (text.textContent !== words) text.textContent = text.title = words;
  status.classList.toggle('warned', words !== '');
  const isSolving = field?.kind === 'solving';
  update.hidden = !isBehind;
  solve.hidden =
    !field || field.kind === 'refused' || isBehind === true || (isSolving && !field.isOfOtherBoard);
  cancel.hidden = progress.hidden = !isSolving;
  list.hidden = words === '' || words !== warning;
  if (isSolving) progress.style.width = `${100 * field.done}%`;
}
