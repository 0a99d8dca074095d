import type { Result } from '../../src/protocol';
import { element } from '../dom';
import { onMessage, post } from '../host';
import { toggle } from '../toolkit';

const title = element('h1');
const model = element('span', { class: 'model' });
const live = toggle(['Live'], 'Update while typing, and not only on save', (isLive) =>
  post({ type: 'setLive', isLive }),
);
onMessage('live', ({ isLive }) => live.show(isLive));

export const header = element('header', { class: 'bar' }, title, model, live.control);

export function showHeader(result: Result | undefined): void {
  title.textContent = title.title = result?.title ?? '';
  model.textContent = result ? `model ${result.model}` : '';
}
