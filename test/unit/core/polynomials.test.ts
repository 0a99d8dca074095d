import assert from 'node:assert/strict';
import fc from 'fast-check';
import { analyze } from '../../../src/library';
import { over, plus, solve, times } from '../support/chain-solver';
import { near, nearComplex } from '../support/helpers';
import { line, structures, textOf } from '../support/random-structures';

const turn = (radians) => [Math.cos(radians), -Math.sin(radians)];
const valueOf = (terms, radians) =>
  terms.reduce((sum, [power, c]) => plus(sum, times([c, 0], turn(power * radians))), [0, 0]);

describe('the polynomials', () => {
  it('give the S-parameters of chain matrices, with x as a round trip', () => {
    const commensurate = line(fc.integer({ min: 1, max: 9 }).map((n) => n * 20e-12));
    fc.assert(
      fc.property(structures({ line: commensurate }, 4), (structure) => {
        const { polynomials, network } = analyze(textOf(structure, 'sweep 1GHz\nsections error=0 each'));
        const frequency = 1.234567e9;
        const radians = (2 * Math.PI * frequency) / network.matchedSamplingFrequency;
        const [r, f11, f12, f21, f22] = Object.values(polynomials).map((terms) => valueOf(terms, radians));
        const through = structure.elements.reduce((sum, { delay = 0 }) => sum + delay, 0);
        const expected = solve(structure, [frequency]);
        const toPower = [Math.sqrt(structure.source / structure.load), 0];
        const delayed = turn(2 * Math.PI * frequency * through);

        assert.deepEqual(polynomials.F22[0], [0, 1]);
        nearComplex(over(f12, f22), expected.s11[0], 1e-7, 'S11');
        nearComplex(over(f21, f22), times([-1, 0], expected.s22[0]), 1e-7, 'S22');
        nearComplex(times(times(over(r, f22), toPower), delayed), expected.s21[0], 1e-7, 'S21');
        const determinant = plus(
          times(expected.s21[0], expected.s12[0]),
          times([-1, 0], times(expected.s11[0], expected.s22[0])),
        );
        nearComplex(over(f11, f22), determinant, 1e-7, 'F11');
      }),
    );
  });

  it('pass +1 at 0 Hz through an odd number of adaptors', () => {
    const { polynomials } = analyze('line z=25 delay=100ps\nline z=100 delay=150ps');
    near(valueOf(polynomials.R, 0)[0] / valueOf(polynomials.F22, 0)[0], 1, 1e-14);
  });

  it('are left out past 20,000 terms, with the reason, while the rest works', () => {
    const lines = Array.from(
      { length: 40 },
      (_, i) => `line z=${30 + 7 * (i % 9)} delay=${50 + Math.sqrt(i + 2) * 11}ps`,
    );
    const result = analyze(lines.join('\n'));
    assert.equal(result.polynomials, undefined);
    assert.match(result.polynomialsLeftOutBecause, /more than 20,000 terms/);
    assert.equal(result.s21.length, 1001);
  });
});
