// Every figure of the two examples in Stošić's paper, with its misprints corrected.
import assert from 'node:assert/strict';
import { analyze } from '../../../src/library';
import { example, near, nearRelative } from '../support/helpers';

const PAPER = {
  'open-stub': {
    substrate: 'substrate er=2.32 h=1.58mm formulas=classic\nmodel digital',
    board: 'line w=4.71mm l=30mm\nstub open w=15.76mm l=30mm\nline w=4.71mm l=30mm',
    feed: { z: 50.254, ps: 139.8003, correctedMm: 22.12, correctedPs: 103.0794 },
    // The paper's open end adds 0.8231 mm by an unnamed formula; Hammerstad's adds 0.8055 mm.
    stub: { z: 20.0016, ps: 145.0746, correctedMm: 28.4506, correctedPs: (137.6665 * 28.4506) / 28.4681 },
    q: 134,
    sections: [134, 179, 0, 134],
    totalSections: 447,
    realPs: 343.8253,
    modelPs: 343.8544,
    errorPercent: -0.00847,
    samplingGHz: 1299.9687,
    alpha1: '0.4432',
    alphaSource: '-0.0025',
    R: { 0: '0.4432', 179: '0.4432' },
    F12: { 0: '0.0025', 134: '-0.5568', 179: '-0.0003', 268: '0.0003', 313: '0.5568', 447: '-0.0025' },
    F22: { 0: '1.0000', 134: '-0.0028', 179: '-0.1136', 268: '7.289e-7', 313: '0.0028', 447: '-6.418e-6' },
  },
  'shorted-stub': {
    substrate: 'substrate er=4.6 h=0.6mm t=17.5um formulas=classic\nmodel digital at=9.9GHz',
    board: 'line w=1.1mm l=3.1mm\nstub short w=1.5mm l=18mm\nline w=1.1mm l=3.1mm',
    feed: { z: 48.9868, ps: 19.4386, correctedMm: 2.35, correctedPs: 14.7357 },
    stub: { z: 40.4218, ps: 114.6903, correctedMm: 17.45, correctedPs: 111.1858 },
    q: 11,
    sections: [11, 83, 0, 11],
    totalSections: 105,
    realPs: 140.6572,
    modelPs: 140.659,
    errorPercent: -0.00125,
    samplingGHz: 746.4863,
    alpha1: '0.6227',
    alphaSource: '0.01024',
    R: { 0: '0.6226', 83: '-0.6226' },
    F12: { 0: '-0.01024', 11: '-0.3774', 22: '0.002512', 83: '0.002512', 94: '-0.3774', 105: '-0.01024' },
    F22: { 0: '1.0000', 11: '0.007724', 22: '-2.571e-5', 83: '-0.2454', 94: '0.007724', 105: '0.0001048' },
  },
};

/** Within 0.03 % or one unit of the last printed digit. */
function asPrinted(actual, printed, what) {
  const [, decimals, exponent = '0'] = /\.(\d+)(?:e(.+))?/.exec(printed);
  const lastDigit = 10 ** (Number(exponent) - decimals.length);
  near(actual, Number(printed), Math.max(lastDigit, 3e-4 * Math.abs(Number(printed))), what);
}

for (const [name, paper] of Object.entries(PAPER)) {
  describe(`the paper's ${name} example`, () => {
    const network = () => analyze(example(`${name}-network`));
    const board = (rule) => analyze(`${paper.substrate}\ndiscontinuities ${rule}\n${paper.board}`).segments;
    const rows = [paper.feed, paper.stub, paper.feed];

    it('has its impedances and delays', () => {
      board('none').forEach(({ impedance, delay }, i) => {
        nearRelative(impedance, rows[i].z, 3e-5);
        nearRelative(delay * 1e12, rows[i].ps, 3e-5);
      });
    });

    it('has its corrected lengths', () => {
      board('edges').forEach(({ correctedLength, delay }, i) => {
        near(correctedLength * 1e3, rows[i].correctedMm, 2e-4);
        nearRelative(delay * 1e12, rows[i].correctedPs, 3e-5);
      });
    });

    it('has its sections and sampling frequency', () => {
      const { segments, network: figures, warnings } = network();
      assert.deepEqual(warnings, []);
      assert.deepEqual(
        segments.map(({ sections }) => sections),
        paper.sections,
      );
      assert.deepEqual([figures.q, figures.totalSections], [paper.q, paper.totalSections]);
      near(figures.realDelay * 1e12, paper.realPs, 1e-4);
      near(figures.modelDelay * 1e12, paper.modelPs, 1e-4);
      near(figures.delayErrorPercent, paper.errorPercent, 1e-5);
      nearRelative(figures.samplingFrequency / 1e9, paper.samplingGHz, 1e-6);
      nearRelative(figures.matchedSamplingFrequency / 1e9, paper.samplingGHz / 2, 1e-6);
    });

    it('has its adaptor coefficients', () => {
      const [source, stub, end, load] = network().adaptors;
      asPrinted(source.alpha, paper.alphaSource, 'αS');
      asPrinted(-load.alpha, paper.alphaSource, '−αL');
      asPrinted(stub.alpha1, paper.alpha1, 'α1');
      asPrinted(stub.alpha3, paper.alpha1, 'α3');
      assert.equal(end.alpha, name === 'open-stub' ? -1 : 1);
    });

    for (const polynomial of ['R', 'F12', 'F22']) {
      it(`has its ${polynomial}(z)`, () => {
        const terms = network().polynomials[polynomial];
        assert.deepEqual(
          terms.map(([power]) => String(power)),
          Object.keys(paper[polynomial]),
        );
        for (const [power, value] of terms) asPrinted(value, paper[polynomial][power], `x^${power}`);
      });
    }
  });
}
