import { describeYield } from '../../src/formats/margins';
import { hertz } from '../../src/formats/quantities';
import { describeComparison, describeNotch } from '../../src/formats/tables';
import type { Result } from '../../src/protocol';
import { element } from '../dom';
import { shown } from '../shown';

const MOST_LISTED = 8;

export const summary = element('dl', { class: 'summary' });

function listed(items: string[]): string {
  return [...items.slice(0, MOST_LISTED), ...(items.length > MOST_LISTED ? ['…'] : [])].join(', ') || 'none';
}

export function showSummary({ features, figures, names, warnings }: Result): void {
  const rows = [
    ...(names.includes('s21')
      ? [
          ['Notches', listed(features.notches.map(describeNotch))],
          ['−3 dB', listed(features.edges.map(({ frequency }) => hertz(frequency)))],
        ]
      : []),
    ...(figures?.comparisons.map((comparison) => [
      'Overlay',
      `${comparison.path}: ${describeComparison(comparison)}`,
    ]) ?? []),
    ...(shown.yield ? [['Yield', describeYield(shown.yield).join(' ')]] : []),
  ];
  // The list of warnings may be out of sight.
  const warned = warnings
    .slice(0, 1)
    .flatMap(({ message }) => [
      element('dt', {}, warnings.length > 1 ? `${warnings.length} warnings` : 'Warning'),
      element('dd', { class: 'warned', title: message }, message),
    ]);
  summary.replaceChildren(
    ...rows.flatMap(([term, text]) => [element('dt', {}, term), element('dd', {}, text)]),
    ...warned,
  );
}
