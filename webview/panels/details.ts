import { significant } from '../../src/formats/quantities';
import { adaptorTable, networkRows, segmentTable } from '../../src/formats/tables';
import type { Result } from '../../src/protocol';
import { element, table, withSubscript, type Child } from '../dom';
import { post } from '../host';
import { link } from '../toolkit';
import { polynomialsSection, showPolynomials } from './polynomials';
import { cutNote, MOST_ROWS, Section } from './section';

const segments = new Section('Segments', true);
const network = new Section('Sections and sampling', true);
const adaptors = new Section('Adaptors', false);

export const details = element(
  'aside',
  {},
  segments.root,
  network.root,
  adaptors.root,
  polynomialsSection.root,
);

function renderSegments(result: Result): Child[] {
  const shown = result.segments.slice(0, MOST_ROWS);
  const { header, rows } = segmentTable(shown);
  const linked = rows.map(([name, ...figures], index) => [
    link(name, () => post({ type: 'reveal', line: shown[index].line })),
    ...figures,
  ]);
  return [table('Segments', header, linked), ...cutNote(result.segments.length, 'segments')];
}

function renderNetwork(result: Result): Child[] {
  const rounding = ['Largest change in S from rounding', significant(result.roundingChange, 2)];
  const rows = [...networkRows(result.network), rounding].map(([label, value]) => [
    element('span', {}, ...withSubscript(label)),
    value,
  ]);
  return [table('Sections and sampling', [], rows)];
}

function renderAdaptors(result: Result): Child[] {
  const { header, rows } = adaptorTable(result.adaptors.slice(0, MOST_ROWS));
  return [table('Adaptors', header, rows), ...cutNote(result.adaptors.length, 'adaptors')];
}

export function showDetails(result: Result): void {
  segments.show(() => renderSegments(result));
  network.show(() => renderNetwork(result));
  adaptors.show(() => renderAdaptors(result));
  showPolynomials();
}
