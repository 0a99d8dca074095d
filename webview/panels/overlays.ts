// Each overlay against the result, and against the specs.
import { comparisonRows, describeDifference } from '../../src/formats/comparison';
import type { OverlayReport } from '../../src/library';
import type { Result, ShownSpec } from '../../src/protocol';
import { element, note, table } from '../dom';
import { Section } from './section';
import { specTable, verdictCell } from './specs';
import { overlayVerdict } from './verdict';

export const overlaysSection = new Section('Overlays');
overlaysSection.root.classList.add('comparisons');

function render(overlay: OverlayReport, specs: readonly ShownSpec[], predicted: string): HTMLElement {
  const { path } = overlay;
  const rows = comparisonRows(overlay);
  const judged = specTable(`Specs of ${path}`, specs, (_, index) =>
    verdictCell(overlay.specs[index].verdict, 'not covered by the data'),
  );
  return element(
    'section',
    { 'aria-label': path },
    element(
      'h3',
      {},
      element('span', {}, path),
      ...(specs.length > 1 ? [overlayVerdict('span', overlay)] : []),
    ),
    ...(rows.length > 0 ? [table(`Figures of ${path}`, ['', predicted, 'Overlay', 'Change'], rows)] : []),
    ...(specs.length > 0 ? [judged] : []),
    note(describeDifference(overlay)),
  );
}

export function showOverlays({ figures, standIn }: Result): void {
  const { comparisons = [], specs = [] } = figures ?? {};
  overlaysSection.root.hidden = comparisons.length === 0;
  overlaysSection.show(() =>
    comparisons.map((one) => render(one, specs, standIn ? 'Stand-in' : 'Predicted')),
  );
}
