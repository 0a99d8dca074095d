// What the MATLAB and the Python script must both compute and plot.
import assert from 'node:assert/strict';
import fc from 'fast-check';
import { analyze, exportAs } from '../../src/library';
import { solve } from '../unit/support/chain-solver';
import { abs, dB, distance, example, near, nearComplex, nearRelative } from '../unit/support/helpers';
import { line, structures, textOf } from '../unit/support/random-structures';
import { folderFor, TITLE, titled } from './programs';

const TRACES = ['s11', 's21', 's22'];
const lineOf = (z, delay) => ({ kind: 'line', z, delay });
const stubOf = (end, z, delay) => ({ kind: 'stub', end, elements: [lineOf(z, delay)] });
const between50 = (elements) => ({ elements, source: 50, load: 50 });

/** `execute` runs a script in a folder, and gives its variables, its S21 curve, its title and its warning. */
export function checkScripts(format, execute) {
  const outcomeOf = (name, text) => execute(folderFor(format, name), exportAs(text, format));

  function assertResponse(found, expected, tolerance) {
    assert.equal(found.warning, '');
    assert.equal(found.f.length, expected.s11.length);
    for (const name of TRACES)
      found.f.forEach((hertz, i) =>
        nearComplex(found[name][i], expected[name][i], tolerance, `${name} at ${hertz}`),
      );
  }

  function assertChain(name, structure, settings) {
    const found = outcomeOf(name, textOf(structure, settings));
    assertResponse(found, solve(structure, found.f), 1e-8);
    return found;
  }

  it("plots the notch of the paper's open stub at 1.82 GHz, and freqz agrees at Fsm", () => {
    const found = outcomeOf('open-stub', example('open-stub-network'));
    const firstLobe = found.y.filter((_, i) => found.x[i] < 3);
    // A quarter wave, to half a step of the sweep.
    near(found.x[found.y.indexOf(Math.min(...firstLobe))], 1e-9 / (4 * 137.6665e-12), 0.005);
    const feed = lineOf(50.254, 103.0794e-12);
    const expected = solve(
      between50([feed, stubOf('open', 20.0016, (179 / 134) * feed.delay), feed]),
      found.f,
    );
    assertResponse(found, expected, 1e-9);
    assert.deepEqual([found.f[0], found.f.at(-1), found.scale], [1e8, 6e9, 'linear']);
    found.y.forEach((level, i) => near(level, dB(expected.s21[i]), 1e-6));
    found.f.forEach((_, i) => nearComplex(found.freqz[i], expected.s11[i], 1e-9));
  });

  it("passes the paper's shorted stub at its quarter wave", () => {
    const found = outcomeOf('shorted-stub', example('shorted-stub-network'));
    const feed = lineOf(48.9868, 14.7357e-12);
    const stub = stubOf('short', 40.4218, (83 / 11) * feed.delay);
    assertResponse(found, solve(between50([feed, stub, feed]), found.f), 1e-9);
    near(abs(found.s21[found.x.findIndex((gigahertz) => gigahertz > 2.245)]), 1, 1e-3);
  });

  it('gives chain matrices for random branching structures between unequal ports', () => {
    const commensurate = line(fc.integer({ min: 1, max: 9 }).map((n) => n * 20e-12));
    fc.sample(structures({ line: commensurate }, 4), { seed: 8, numRuns: 5 }).forEach((structure, index) =>
      assertChain(`random-${index}`, structure, 'sweep 0.313..5.917GHz points=41\nsections error=0 each'),
    );
  });

  it('gives chain matrices at an order of two million, on a logarithmic sweep', () => {
    const structure = between50([lineOf(30, 1e-12), stubOf('open', 70, 123e-12), lineOf(80, 77e-12)]);
    const found = assertChain('high-order', structure, 'sweep 0.01..10GHz points=301 log\nsections q=10000');
    assert.equal(found.scale, 'log');
    nearRelative(found.f[100], 1e8, 1e-12);
  });

  it('gives chain matrices with thousands of terms', () => {
    const lines = Array.from({ length: 14 }, (_, i) =>
      lineOf(30 + 17 * (i % 4), (1000 + 7 * i ** 3) * 1e-14),
    );
    const settings = 'sweep 0.1..6GHz points=201\nsections q=1000';
    assert.ok(analyze(textOf(between50(lines), settings)).polynomials.F22.length > 5000);
    assertChain('many-terms', between50(lines), settings);
  });

  it('takes a matched line, whose F12 has no terms, at one frequency', () => {
    const found = assertChain('matched', between50([lineOf(50, 125e-12)]), 'sweep 2GHz');
    nearComplex(found.s21[0], [0, -1], 1e-12);
  });

  it('gives lumped parts the warped reactance of the bilinear transform', () => {
    const warpedBy = (factor) =>
      between50([
        { kind: 'series', part: 'inductor', value: 5e-9 * factor },
        lineOf(70, 100e-12),
        { kind: 'shunt', part: 'capacitor', value: 2e-12 * factor },
        { kind: 'series', part: 'resistor', value: 20 },
      ]);
    const found = outcomeOf('lumped', textOf(warpedBy(1), 'sweep 0.1..4GHz points=40\nsections q=10'));
    assert.deepEqual([found.warning, found.f.length], ['', 40]);
    found.f.forEach((hertz, i) => {
      const radians = 2 * Math.PI * hertz * 10e-12;
      const expected = solve(warpedBy(Math.tan(radians) / radians), [hertz]);
      for (const name of TRACES) nearComplex(found[name][i], expected[name][0], 1e-9, name);
    });
  });

  it('gives the wave digital network of a coupled section, and of a board under model physical', () => {
    for (const [name, text] of [
      ['coupled', 'sweep 0.5..3.5GHz points=31\ncoupled even=70 odd=40 delay=125ps\nline z=60 delay=50ps'],
      ['elliptic', example('elliptic-lowpass')],
    ])
      assertResponse(outcomeOf(name, text), analyze(text, { model: 'digital' }), 1e-7);
  });

  for (const [end, count] of [
    ['open', 20],
    ['short', 2],
    ['short', 40],
  ]) {
    it(`leaves out, with a warning, where ${count} ${end} stubs lose their digits, and plots nothing wrong`, () => {
      const cell = [stubOf(end, 25, 125e-12), lineOf(90, 125e-12)];
      const structure = between50(Array.from({ length: count }, () => cell).flat());
      const found = outcomeOf(`${count}-${end}`, textOf(structure, 'sweep 0..3.991GHz points=400'));
      const expected = solve(structure, found.f);
      const kept = [...found.f.keys()].filter((i) => found.s11[i][0] !== null);
      const worst = Math.max(
        ...TRACES.flatMap((name) => kept.map((i) => distance(found[name][i], expected[name][i]))),
      );
      near(worst, 0, 1e-4);
      assert.ok(kept.length > 0);
      assert.match(found.warning, new RegExp(`lose their digits at ${400 - kept.length} of 400 frequencies`));
    });
  }

  it('keeps a title as text', () => {
    const found = outcomeOf(
      'title',
      titled(example('open-stub-network')).replace(TITLE, () => `${TITLE} $_1`),
    );
    const shown = format === 'matlab' ? TITLE.replaceAll('"', "'") : TITLE;
    assert.equal(found.title, `${shown} $_1 (model digital)`);
  });
}
