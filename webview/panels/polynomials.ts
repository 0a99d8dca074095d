import type { Expansion, Polynomials } from '../../src/core/network/polynomials';
import { significant } from '../../src/formats/quantities';
import { element, note, table, type Child } from '../dom';
import { onMessage, post } from '../host';
import { cutNote, MOST_ROWS, Section } from './section';

export const polynomialsSection = new Section('Polynomials', false);
const content = element('div');

function renderTerms(polynomials: Polynomials): Child[] {
  const columns = Object.values(polynomials).map((terms) => new Map(terms));
  const powers = [...new Set(columns.flatMap((column) => [...column.keys()]))].sort((a, b) => a - b);
  const rows = powers
    .slice(0, MOST_ROWS)
    .map((power) => [
      String(power),
      ...columns.map((column) => (column.has(power) ? significant(column.get(power)!, 4) : '')),
    ]);
  return [
    note('The transfer matrix is [[F11, F12], [F21, F22]] / R, so S11 = F12 / F22.'),
    table('Polynomials', ['Power of 1/z', ...Object.keys(polynomials)], rows),
    ...cutNote(powers.length, 'powers'),
  ];
}

function render({ polynomials, leftOutBecause }: Expansion): Child[] {
  return polynomials
    ? renderTerms(polynomials)
    : [note(`The polynomials are left out, because ${leftOutBecause}.`)];
}

onMessage('polynomials', ({ expansion }) => content.replaceChildren(...render(expansion)));

export function showPolynomials(): void {
  polynomialsSection.show(() => {
    post({ type: 'wantPolynomials' });
    return [content];
  });
}
