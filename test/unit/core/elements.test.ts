import assert from 'node:assert/strict';
import fc from 'fast-check';
import { analyze, time } from '../../../src/library';
import { minus, over, plus, times } from '../support/chain-solver';
import { abs, mirrored, NAMES, near, nearComplex, nearRelative, sameResponse } from '../support/helpers';
import { elementPaths } from '../support/random-elements';
import { between, substrates } from '../support/random-structures';

describe('an ideal coupled section', () => {
  /** From its Z matrix with two ends open: Pozar, Microwave Engineering, section 8.7. */
  function expected(even, odd, radians, source, load) {
    const self = [0, -(even + odd) / 2 / Math.tan(radians)];
    const mutual = [0, -(even - odd) / 2 / Math.sin(radians)];
    const product = (first, second) =>
      minus(times(plus(self, [first, 0]), plus(self, [second, 0])), times(mutual, mutual));
    const divisor = product(source, load);
    const s21 = over(times(mutual, [2 * Math.sqrt(source * load), 0]), divisor);
    return {
      s11: over(product(-source, load), divisor),
      s21,
      s12: s21,
      s22: over(product(source, -load), divisor),
    };
  }
  const SECTION = 'coupled even=120 odd=40 angle=90deg at=2GHz';

  for (const model of ['physical', 'digital'] as const) {
    it(`has the S-parameters of its even and odd modes as model ${model}`, () => {
      const ohms = between(20, 100);
      fc.assert(
        fc.property(
          ohms,
          between(1, 90),
          between(20e-12, 300e-12),
          ohms,
          ohms,
          (odd, excess, delay, source, load) => {
            const text = `sweep 0.1..7GHz points=9\nports source=${source} load=${load}\ncoupled even=${odd + excess} odd=${odd} delay=${delay}s`;
            const result = analyze(text, { model });
            result.frequency.forEach((frequency, index) => {
              const right = expected(odd + excess, odd, 2 * Math.PI * frequency * delay, source, load);
              for (const name of NAMES) nearComplex(result[name][index], right[name], 1e-9, name);
            });
          },
        ),
      );
    });

    it(`is open at 0 Hz and at a half wave as model ${model}`, () => {
      const { s11, s21 } = analyze(`sweep 0..4GHz points=2\n${SECTION}`, { model });
      s11.forEach((value) => nearComplex(value, [1, 0], 1e-9));
      s21.forEach((value) => nearComplex(value, [0, 0], 1e-9));
    });
  }

  it('has polynomials that give its S11', () => {
    const { polynomials, network } = analyze(`sweep 1GHz\nmodel digital\n${SECTION}`);
    const radians = (2 * Math.PI * 1.3e9) / network.matchedSamplingFrequency;
    const valueOf = (terms) =>
      terms.reduce(
        (sum, [power, c]) => plus(sum, [c * Math.cos(power * radians), -c * Math.sin(power * radians)]),
        [0, 0],
      );
    nearComplex(
      over(valueOf(polynomials.F12), valueOf(polynomials.F22)),
      expected(120, 40, (Math.PI / 2) * 0.65, 50, 50).s11,
      1e-9,
    );
  });

  it('answers a step first as its modes do, and at last as an open circuit', () => {
    const { seconds, reflected, transmitted } = time(SECTION, { stop: 20e-9 });
    const at = (moment) => seconds.findIndex((second) => second >= moment);
    // Until an echo is back, each port is (Ze + Zo) / 2 = 80 Ω, with (Ze − Zo) / 2 = 40 Ω between them.
    near(reflected[at(100e-12)], (80 - 50) / (80 + 50), 1e-9);
    near(transmitted[at(100e-12)], 0, 1e-12);
    near(transmitted[at(200e-12)], (4 * 40 * 50) / (80 + 50) ** 2, 1e-9);
    near(reflected.at(-1), 1, 1e-6);
    near(transmitted.at(-1), 0, 1e-6);
  });
});

describe('tapers, radial stubs, gaps and bends', () => {
  const BOARD = 'substrate er=3.66 h=0.508mm\nsweep 0..4GHz points=41\n';
  const fed = (statement) => `${BOARD}line w=1.1mm l=6mm\n${statement}\nline w=1.1mm l=6mm`;

  for (const statement of [
    'taper from=1.1mm to=3mm l=12mm',
    'stub radial w=0.8mm r=5.5mm angle=70deg',
    'gap 0.1mm',
    'bend left',
  ]) {
    it(`"${statement}" is physical by default, and close to that as model digital`, () => {
      const physical = analyze(fed(statement));
      assert.equal(physical.model, 'physical');
      // The digital model has no dispersion, which is worth about a degree here.
      sameResponse(analyze(fed(statement), { model: 'digital' }), physical, 0.03);
    });
  }

  it('a taper of one width is a line', () =>
    sameResponse(
      analyze(fed('taper from=2mm to=2mm l=9mm')),
      analyze(fed('line w=2mm l=9mm'), { model: 'physical' }),
      1e-9,
    ));

  it('a taper is the limit of ever finer steps, and its reverse is its mirror image', () => {
    const plain = `${BOARD}model physical\ndiscontinuities none\n`;
    const steps = Array.from({ length: 500 }, (_, i) => `line w=${1 + (3 * (i + 0.5)) / 500}mm l=0.04mm`);
    const taper = analyze(`${plain}taper from=1mm to=4mm l=20mm`);
    sameResponse(taper, analyze(plain + steps.join('\n')), 1e-3);
    sameResponse(analyze(`${plain}taper from=4mm to=1mm l=20mm`), mirrored(taper), 1e-9);
  });

  it('a radial stub on a very thin board is the capacitor of its area at a low frequency', () => {
    const text =
      'substrate er=4 h=0.01mm\nsweep 1MHz\ndiscontinuities none\nstub radial w=0.2mm r=5mm angle=90deg';
    const [s21] = analyze(text).s21;
    const capacitance = ((2 / 50) * over([1, 0], s21)[1]) / (2 * Math.PI * 1e6);
    // The fringes add about a percent.
    nearRelative(capacitance, (4 * 8.8541878e-12 * (Math.PI / 4) * 25e-6) / 1e-5, 0.02);
  });

  it('a bend without its junction is no more than its lines', () =>
    sameResponse(
      analyze(`discontinuities none\n${fed('bend right')}`),
      analyze(`discontinuities none\n${fed('')}`, { model: 'physical' }),
      1e-12,
    ));
});

describe('any path of these elements', () => {
  const power = (a, b) => abs(a) ** 2 + abs(b) ** 2;
  const conjugate = ([re, im]) => [re, -im];
  const junctions = fc.constantFrom('full', 'edges', 'none').map((word) => `discontinuities ${word}`);
  const boards = (isLossy) =>
    fc
      .tuple(substrates(isLossy), junctions, elementPaths)
      .map((parts) => `${parts.join('\n')}\nports source=50 load=35\n`);

  for (const isLossy of [false, true]) {
    it(`is reciprocal and ${isLossy ? 'passive' : 'lossless'}, at 0 Hz too`, () => {
      fc.assert(
        fc.property(boards(isLossy), (board) => {
          const { s11, s21, s12, s22 } = analyze(`${board}sweep 0..12GHz points=13`);
          s11.forEach((_, i) => {
            nearComplex(s12[i], s21[i], 1e-7, `S12[${i}]`);
            // The larger eigenvalue of SᴴS is the most power that can come out.
            const [first, second] = [power(s11[i], s21[i]), power(s12[i], s22[i])];
            const mixed = abs(plus(times(conjugate(s11[i]), s12[i]), times(conjugate(s21[i]), s22[i])));
            const [mean, spread] = [(first + second) / 2, Math.hypot((first - second) / 2, mixed)];
            assert.ok(mean + spread <= 1 + 1e-6, `a gain of ${mean + spread} at point ${i}`);
            if (!isLossy) near(mean - spread, 1, 1e-6, `the least gain at point ${i}`);
          });
        }),
      );
    });
  }

  it('gives in a long sweep what it gives at single points', () => {
    fc.assert(
      fc.property(
        fc.boolean().chain(boards),
        fc.array(fc.nat(1000), { minLength: 3, maxLength: 3 }),
        (board, picks) => {
          const long = analyze(`${board}sweep 0..10GHz points=1001`);
          for (const index of picks) {
            const single = analyze(`${board}sweep ${long.frequency[index]}Hz`);
            for (const name of NAMES)
              nearComplex(long[name][index], single[name][0], 1e-6, `${name}[${index}]`);
          }
        },
      ),
      { numRuns: 40 },
    );
  });
});
