import { element } from '../dom';
import { onMessage, post } from '../host';
import { shown } from '../shown';
import { button, toggle } from '../toolkit';
import { modelChoice, showModelChoice } from './model-choice';
import { showStatus, status } from './status';

const title = element('h1');
const live = toggle(['Live'], 'Update while typing, and not only on save', (isLive) =>
  post({ type: 'setLive', isLive }),
);
const exporter = button('Export…', 'Touchstone, CSV, the plot or the layout', () =>
  post({ type: 'run', command: 'export' }),
);
onMessage('live', ({ isLive }) => live.show(isLive));

export const header = element(
  'header',
  {},
  element('div', {}, title, exporter),
  element('div', {}, modelChoice, status, live.root),
);

export function showHeader(): void {
  title.textContent = title.title = shown.result?.title ?? '';
  exporter.hidden = !shown.result;
  showModelChoice();
  showStatus();
}
