import { describeMargin, describeSpec, type Verdict } from '../../src/formats/margins';
import type { Figures, ShownSpec } from '../../src/protocol';
import { table } from '../dom';
import { post } from '../host';
import { link } from '../toolkit';
import { Section } from './section';
import { marked } from './verdict';

export const specsSection = new Section('Specs');

/** One row a spec, which leads to its line. */
export function specTable(
  label: string,
  specs: readonly ShownSpec[],
  cellOf: (spec: ShownSpec, index: number) => HTMLElement,
): HTMLElement {
  const rows = specs.map((spec, index) => [
    link(describeSpec(spec), () => post({ type: 'reveal', line: spec.line })),
    cellOf(spec, index),
  ]);
  const drawn = table(label, [], rows);
  drawn.querySelectorAll('tr').forEach((row, index) => (row.dataset.line = String(specs[index].line)));
  drawn.classList.add('specs');
  return drawn;
}

export function verdictCell(verdict: Verdict | undefined, otherwise: string): HTMLElement {
  return marked('span', verdict?.isMet, verdict ? describeMargin(verdict) : otherwise);
}

export function showSpecs(figures: Figures | undefined): void {
  const specs = figures?.specs ?? [];
  specsSection.root.hidden = specs.length === 0;
  specsSection.show(() => [
    specTable('Specs', specs, (spec) =>
      verdictCell(spec.isMet === undefined ? undefined : spec, 'no verdict yet'),
    ),
  ]);
}
