import assert from 'node:assert/strict';
import fc from 'fast-check';
import { analyze } from '../../../src/library';
import { solve } from '../support/chain-solver';
import {
  abs,
  csvRows,
  fixture,
  mirrored,
  NAMES,
  near,
  nearComplex,
  nearRelative,
  sameResponse,
  structuresIn,
} from '../support/helpers';
import { reversed, structures, textOf } from '../support/random-structures';

const SWEEP = 'sweep 0..7GHz points=15';
const physical = (text) => analyze(text, { model: 'physical' });

describe('the frequency response', () => {
  for (const name of structuresIn('test', 'fixtures', 'exact')) {
    it(`matches the exact result for ${name} to 1e-8`, () => {
      const rows = csvRows(fixture('exact', `${name}.csv`));
      const result = physical(fixture('exact', `${name}.wdn`));
      rows.forEach(([hz], i) => near(result.frequency[i], hz, 1e-3));
      const expected = Object.fromEntries(
        NAMES.map((s, k) => [s, rows.map((row) => row.slice(1 + 2 * k, 3 + 2 * k))]),
      );
      sameResponse(result, expected, 1e-8);
    });
  }

  it('matches chain matrices on random structures, 0 Hz included', () => {
    fc.assert(
      fc.property(structures(), (structure) => {
        const result = physical(textOf(structure, SWEEP));
        sameResponse(result, solve(structure, result.frequency), 1e-8);
      }),
    );
  });

  it('is, as model digital, the response of the lines rounded to whole sections', () => {
    fc.assert(
      fc.property(structures(), fc.integer({ min: 1, max: 9 }), (structure, q) => {
        const result = analyze(textOf(structure, `${SWEEP}\nsections q=${q}`));
        const delays = result.segments.map(({ sections }) => sections / result.network.samplingFrequency);
        const round = (element) =>
          element.kind === 'line'
            ? { ...element, delay: delays.shift() }
            : { ...element, elements: element.elements.map(round) };
        sameResponse(
          result,
          solve({ ...structure, elements: structure.elements.map(round) }, result.frequency),
          1e-8,
        );
      }),
    );
  });

  for (const model of ['digital', 'physical'] as const) {
    it(`conserves power, is reciprocal and mirrors as model ${model}`, () => {
      fc.assert(
        fc.property(structures(), (structure) => {
          const result = analyze(textOf(structure, SWEEP), { model });
          result.frequency.forEach((_, i) => {
            near(abs(result.s11[i]) ** 2 + abs(result.s21[i]) ** 2, 1, 1e-9);
            near(abs(result.s22[i]) ** 2 + abs(result.s12[i]) ** 2, 1, 1e-9);
            nearComplex(result.s12[i], result.s21[i], 1e-10);
          });
          sameResponse(analyze(textOf(reversed(structure), SWEEP), { model }), mirrored(result), 1e-9);
        }),
      );
    });
  }

  it('takes the limit where two resonant stubs trap half a wave made of several lines', () => {
    const stub = 'stub open z=50 delay=125ps';
    const between = 'line z=70 delay=83ps\nline z=70 delay=100ps\nline z=70 delay=67ps';
    const result = physical(
      `sweep 1..3GHz points=2001\nline z=50 delay=62.5ps\n${stub}\n${between}\n${stub}`,
    );
    nearComplex(result.s11[1000], [0, 1], 1e-10);
    nearComplex(result.s22[1000], [-1, 0], 1e-10);
    nearComplex(result.s21[1000], [0, 0], 1e-10);
  });

  it('drops a segment of zero length, so a shorted stub of none is a short', () => {
    const line = 'sweep 1..2GHz points=3\nline z=70 delay=50ps\n';
    sameResponse(analyze(`${line}line w=0 l=0\nstub open z=9 angle=0 at=1GHz`), analyze(line), 1e-15);
    nearComplex(analyze(`${line}stub short z=50 delay=0`).s22[1], [-1, 0], 1e-15);
  });

  it('reads an angle as a delay', () => {
    nearRelative(analyze('line z=50 angle=90deg at=2GHz').segments[0].delay, 125e-12, 1e-14);
  });
});

describe('the sweep', () => {
  const frequencies = (sweep) => analyze(`${sweep}\nline z=50 delay=1ps`).frequency;

  it('is linear or logarithmic, with exact ends', () => {
    assert.deepEqual(frequencies('sweep 1.1..1.3GHz points=3'), [1.1e9, 1.2e9, 1.3e9]);
    frequencies('sweep 1MHz..1GHz points=4 log').forEach((hz, i) => nearRelative(hz, 10 ** (6 + i), 1e-14));
  });

  it('gives one row for one point', () => {
    for (const sweep of ['sweep 2..3GHz points=1', 'sweep 2..2GHz', 'sweep 2GHz'])
      assert.deepEqual(frequencies(sweep), [2e9]);
  });

  it('shows the first resonances by default', () => {
    const { frequency, notches } = analyze('line z=50 delay=1ns\nstub open z=50 delay=125ps');
    assert.equal(frequency.length, 1001);
    assert.deepEqual(
      notches.map((notch) => Math.round(notch.frequency / 1e3)),
      [2e6, 6e6, 10e6],
    );
  });
});
