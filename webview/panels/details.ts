import { significant } from '../../src/formats/quantities';
import { adaptorTable, networkRows, segmentTable } from '../../src/formats/tables';
import type { DigitalFigures, Figures, Result } from '../../src/protocol';
import { element, table, type Child } from '../dom';
import { post } from '../host';
import { term } from '../terms';
import { link } from '../toolkit';
import { polynomialsSection, showPolynomials } from './polynomials';
import { problemList } from './problems';
import { cutNote, isDigital, Section } from './section';
import { overlaysSection } from './overlays';
import { showSliders } from './sliders';
import { specsSection } from './specs';
import { yieldSection } from './yield';

export const warnings = new Section('Warnings');
const field = new Section('Field');
const segments = new Section('Segments', isDigital);
const network = new Section('Sections and sampling', isDigital);
const adaptors = new Section('Adaptors', () => false);
const ofNetwork = element('div', {}, ...[network, adaptors, polynomialsSection].map(({ root }) => root));

export const details = element(
  'div',
  { class: 'details' },
  yieldSection.root,
  specsSection.root,
  overlaysSection.root,
  field.root,
  warnings.root,
  segments.root,
  ofNetwork,
);

function renderSegments({ segments: { first, total } }: Figures): Child[] {
  const { header, rows } = segmentTable(first);
  const linked = rows.map(([name, ...figures], index) => [
    link(name, () => post({ type: 'reveal', line: first[index].line })),
    ...figures,
  ]);
  const drawn = table(
    'Segments',
    header.map((label) => term(label === 'Sections' ? 'Sections, n' : label)),
    linked,
  );
  drawn
    .querySelectorAll('tbody tr')
    .forEach((row, index) => row.setAttribute('data-line', String(first[index].line)));
  return [drawn, ...cutNote(total, 'segments')];
}

function renderNetwork(figures: DigitalFigures): Child[] {
  const rounding = ['Largest change in S from rounding', significant(figures.roundingChange, 2)];
  const rows = [...networkRows(figures.network), rounding].map(([label, value]) => [term(label), value]);
  return [table('Sections and sampling', [], rows)];
}

function renderAdaptors({ adaptors: { first, total } }: DigitalFigures): Child[] {
  const { header, rows } = adaptorTable(first);
  return [table('Adaptors', header.map(term), rows), ...cutNote(total, 'adaptors')];
}

/** These are too slow to make again for each step of a slider. */
export function showDetails(result: Result): void {
  const { figures } = result;
  warnings.root.hidden = result.warnings.length === 0;
  warnings.show(() => [problemList(result.warnings)]);
  field.root.hidden = !figures?.field;
  field.show(() => [element('p', { class: 'field' }, figures?.field ?? '')]);
  showSliders(figures?.sliders ?? []);
  const digital = figures?.digital;
  segments.root.hidden = !figures?.segments.total;
  ofNetwork.hidden = !digital;
  if (figures) segments.show(() => renderSegments(figures));
  if (!digital) return;
  network.show(() => renderNetwork(digital));
  adaptors.show(() => renderAdaptors(digital));
  showPolynomials();
}
