import { describeNotch } from '../../src/formats/tables';
import type { Result } from '../../src/protocol';
import { element } from '../dom';

export const summary = element('p', { class: 'summary' });

export function showSummary({ features }: Result): void {
  summary.textContent = `Notches: ${features.notches.map(describeNotch).join(', ') || 'none'}`;
}
