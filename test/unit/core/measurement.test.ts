import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { seededRandom } from '../../../src/core/design/random';
import { describeComparison } from '../../../src/formats/comparison';
import { doubtsOfFit } from '../../../src/formats/fit-summary';
import { analyze, check, fit, format } from '../../../src/library';
import { folderWith } from '../support/command-line';
import { borrowed, NAMES, near, nearRelative } from '../support/helpers';

/** What an analyser would read of the text, through connectors of this one-way delay. */
function measure(text, { delay = 0, noise = 0, seed = 1, model = undefined } = {}) {
  const [result, random] = [analyze(text.replace(/^overlay .*/m, ''), { model }), seededRandom(seed)];
  const rows = result.frequency.map((f, i) => {
    const [cos, sin] = [Math.cos, Math.sin].map((part) => part(-4 * Math.PI * f * delay));
    const values = NAMES.flatMap((name) =>
      [result[name][i]].flatMap(([re, im]) => [re * cos - im * sin, re * sin + im * cos]),
    );
    return [f, ...values.map((value) => value + noise * Math.sqrt(12) * (random() - 0.5))].join(' ');
  });
  const file = `# Hz S RI R 50\n${rows.join('\n')}\n`;
  return { readFile: () => file };
}

const lowpass = ({
  dk = 4.4,
  loss = 0.015,
  etch = 0,
  delay = 'delay=auto',
} = {}) => `sweep 0.05..4GHz points=201
overlay "a.s2p" ${delay}
param dk = ${dk} range=3.8..5.2 # the laminate
param loss = ${loss} range=0..0.04
param etch = ${etch}mm range=-0.1..0.1mm
substrate er=dk h=1.6mm t=35um tand=loss
line w=3mm-etch l=10mm
line w=0.4mm-etch l=6mm
stub open w=5mm-etch l=11mm
line w=0.4mm-etch l=14mm
stub open w=5mm-etch l=13mm
line w=0.4mm-etch l=6mm
line w=3mm-etch l=10mm
`;

const bandpass = (dk, gap = 0.57, model = 'physical') => `sweep 2..2.9GHz points=181
overlay "a.s2p" delay=auto
model ${model}
param dk = ${dk}
substrate er=dk h=0.762mm t=35um tand=0.004
line w=1.63mm l=6mm
resonator hairpin w=1mm l=18.9mm span=2mm tap=4mm
gap ${gap}mm
resonator hairpin w=1mm l=18.9mm span=2mm tap=4mm
line w=1.63mm l=6mm
`;

const overlayOf = (text, options) => analyze(text, options).overlays[0];
const valuesOf = ({ parameters }) => Object.fromEntries(parameters.map(({ name, value }) => [name, value]));

describe("an overlay's delay", () => {
  it('is taken off each port as it is stated, also by a parameter', () => {
    const options = measure(lowpass(), { delay: 85e-12 });
    for (const delay of ['delay=85ps', 'DELAY = 0.085ns # "SMA"', 'delay=2*half\nparam half = 42.5ps'])
      near(overlayOf(lowpass({ delay }), options).rms, 0, 1e-9);
    assert.equal(format('overlay  "a b.s2p"   delay = 85 ps'), 'overlay "a b.s2p" delay=85ps\n');
    assert.deepEqual(
      ['delay=3mm', 'delay=soon', 'dely=1ps'].map((delay) => check(lowpass({ delay }))[0].code),
      ['wrong-dimension', 'unknown-parameter', 'unexpected-token'],
    );
    assert.equal(analyze('title "a" delay=3"\nline z=50 delay=1ps').title, 'a" delay=3');
  });

  it('is found through noise, for a wide band and a narrow one', () => {
    const finds = (text, picoseconds, seed) =>
      near(
        overlayOf(text, measure(text, { delay: 1e-12 * picoseconds, noise: 0.005, seed })).delay,
        1e-12 * picoseconds,
        0.2e-12,
      );
    fc.assert(
      fc.property(
        fc.constantFrom(lowpass(), bandpass(3.66)),
        fc.integer({ min: -50, max: 3000 }),
        fc.nat(),
        finds,
      ),
      { numRuns: 20 },
    );
  });

  it('is suggested where the text has none, and only there', () => {
    const text = lowpass({ delay: '' });
    assert.match(
      describeComparison(overlayOf(text, measure(text, { delay: 85e-12 }))),
      /connectors of about 85 ps: add delay=auto/,
    );
    assert.doesNotMatch(describeComparison(overlayOf(text, measure(text))), /connectors/);
  });
});

describe("an overlay's summary", () => {
  // Every delay is longer by this factor, so every frequency is lower by it.
  const ideal = (scale, path) =>
    `sweep 0.02..4GHz points=801\nmodel physical\noverlay "a.s2p"\n${path.replace(/(\d+)ps/g, (_, ps) => `${ps * scale}ps`)}`;

  it('gives the cutoff, and the notches that moved with it', () => {
    const path = 'line z=100 delay=40ps\nstub open z=30 delay=90ps\nline z=100 delay=40ps';
    const overlay = overlayOf(ideal(1, path), measure(ideal(1.25, path), { delay: 100e-12 }));
    nearRelative(overlay.passband.measured.high / overlay.passband.predicted.high, 0.8, 1e-3);
    assert.match(
      describeComparison(overlay),
      /^The cutoff is [\d.]+ GHz, 20\.0 % lower than predicted\. The mean loss is .* return loss .* notch at 2\.778 GHz lies at 2\.222 GHz \(-20\.00 %\)/,
    );
  });

  it('pairs a notch that stays while the cutoff moves', () => {
    const [own, other] = [20, 60].map((ohms) => ideal(1, `stub open z=${ohms} delay=100ps`));
    const { passband, notches } = overlayOf(own, measure(other));
    assert.ok(passband.measured.high > 1.5 * passband.predicted.high);
    nearRelative(notches[0].measured, 2.5e9, 1e-4);
  });

  it("gives the centre and the width of a band-stop's stopband", () => {
    // An open stub between 50 Ω ports passes half the power where tan θ = ±Z / 25 Ω.
    const widthOf = (ohms, seconds) => (Math.PI - 2 * Math.atan(ohms / 25)) / (2 * Math.PI * seconds);
    const [own, other] = ['z=100 delay=125ps', 'z=80 delay=120ps'].map((stub) =>
      ideal(1, `stub open ${stub}`),
    );
    const overlay = overlayOf(own, measure(other));
    const { predicted, measured } = overlay.stopband;
    nearRelative(predicted.high - predicted.low, widthOf(100, 125e-12), 0.005);
    nearRelative(measured.high - measured.low, widthOf(80, 120e-12), 0.005);
    assert.match(
      describeComparison(overlay),
      /^The stopband's centre is 2\.083 GHz, 4\.2 % higher than predicted\. The stopband's 3 dB bandwidth is .* 28\.\d % wider/,
    );
  });

  it('gives the centre, the bandwidth and the loss of a band-pass', () => {
    // A series resonator between 50 Ω ports: its width is (100 Ω + R) / 2πL, and it passes 100 / (100 + R).
    const series = (nanohenries, ohms) =>
      `sweep 0.5..1.5GHz points=2001\nmodel physical\noverlay "a.s2p"\nseries inductor ${nanohenries}nH\nseries capacitor 0.1pF\nseries resistor ${ohms}`;
    const overlay = overlayOf(series(253.3, 0), measure(series(253.3 / 1.1025, 25)));
    const { predicted, measured } = overlay.passband;
    nearRelative(measured.high - measured.low, 125 / (2 * Math.PI * 229.75e-9), 0.005);
    near(measured.loss - predicted.loss, 20 * Math.log10(1.25), 0.01);
    assert.match(
      describeComparison(overlay),
      /^The centre is 1\.05\d GHz, 5\.0 % higher than predicted\. The 3 dB bandwidth is 86\.\d+ MHz, 37\.8 % wider/,
    );
  });

  it('finds the same cutoff, whichever side of any depth the first dips lie', () => {
    // A quarter wave of Z dips to 2 / (Z/50 + 50/Z): from 3.3 dB at 125 Ω to 11 dB at 350 Ω.
    const line = (ohms) => ideal(1, `line z=${ohms} delay=200ps`);
    for (let ohms = 125; ohms < 350; ohms *= 1.03) {
      const { predicted, measured } = overlayOf(line(ohms), measure(line(1.03 * ohms))).passband;
      assert.equal(!measured.high, !predicted.high);
      if (predicted.high) nearRelative(measured.high, predicted.high, 0.15, `the cutoff at ${ohms} Ω`);
    }
  });

  it('pairs no broad valley, and no notch with a dip far from it', () => {
    const steps = 'line z=15 delay=80ps\nline z=130 delay=80ps\nline z=15 delay=80ps\n';
    assert.equal(analyze(ideal(1, steps)).notches.length, 1);
    assert.deepEqual(
      overlayOf(ideal(1, steps), measure(ideal(1, `${steps}stub open z=140 delay=75ps`))).notches,
      [],
    );
    const [own, other] = [90, 70].map((ps) => ideal(1, `${steps}stub open z=140 delay=${ps}ps`));
    assert.deepEqual(
      overlayOf(own, measure(other)).notches.map(({ measured }) => measured),
      [undefined],
    );
  });
});

describe('a fit to a measurement', () => {
  it('recovers εr, the loss tangent and the etching through noise and connectors', () => {
    const recovers = (seed, picoseconds, delay) => {
      const result = fit(
        lowpass({ delay }),
        measure(lowpass({ dk: 4.71, loss: 0.022, etch: 0.03 }), {
          delay: picoseconds * 1e-12,
          noise: 0.01,
          seed,
        }),
      );
      const { dk, loss, etch } = valuesOf(result);
      near(dk, 4.71, 0.01);
      near(loss, 0.022, 0.002);
      near(etch, 0.03, 0.005);
      near(result.delay, picoseconds * 1e-12, 0.5e-12);
      // What is left is the noise, in both parts of each value.
      nearRelative(result.rms, 0.01 * Math.SQRT2, 0.1);
      near(dk, 4.71, 4 * result.parameters[0].uncertainty + 0.001);
      assert.deepEqual(
        [result.confounded, result.undetermined, result.rmsBefore > 3 * result.rms],
        [[], [], true],
      );
      assert.equal(result.text, lowpass({ dk, loss, etch, delay }));
    };
    fc.assert(
      fc.property(fc.nat(), fc.integer({ min: 40, max: 400 }), fc.constantFrom('delay=auto', ''), recovers),
      { numRuns: 4 },
    );
  });

  it('finds a narrow band that lies beside the predicted one, by a parameter without a range', () => {
    const result = fit(bandpass(3.3), {
      ...measure(bandpass(3.95), { delay: 120e-12, noise: 0.01 }),
      vary: ['DK'],
    });
    near(valuesOf(result).dk, 3.95, 0.01);
  });

  it('is true to the board under model field @long', () => {
    const options = {
      ...measure(bandpass(3.75), { delay: 60e-12, noise: 0.003, model: 'field' }),
      vary: ['dk'],
    };
    near(valuesOf(fit(bandpass(3.66, 0.57, 'field'), options)).dk, 3.75, 0.01);
  });

  it('says which parameters the data cannot tell apart, or say nothing about', () => {
    const line = (dk) =>
      `sweep 0.1..3GHz points=101\noverlay "a.s2p" delay=auto\nmodel physical\nparam dk = ${dk} range=4..5\nparam a = 10mm range=5..15mm\nparam b = 10mm range=5..15mm\nparam idle = 1 range=0..2\nsubstrate er=dk h=1.6mm\nstub open w=3mm l=a+b\n`;
    const options = measure(line(4.6), { delay: 50e-12, noise: 0.003 });
    const { confounded, undetermined } = fit(line(4.6), { ...options, vary: ['a', 'b', 'idle'] });
    assert.deepEqual([confounded, undetermined], [[['a', 'b']], ['idle']]);
    const through = line(4.6).replace('stub open w=3mm', 'line z=50');
    assert.deepEqual(
      fit(through, { ...measure(through, { delay: 50e-12, noise: 0.003 }), vary: ['a'] }).confounded,
      [['a', 'the delay']],
    );
  });

  it('says when εr was passed over, and when the data are of another board', () => {
    const text = lowpass().replace(' range=3.8..5.2', '');
    assert.match(
      doubtsOfFit(fit(text, measure(lowpass({ dk: 4.5 })))).join(),
      /dk sets εr, but has no range.*--vary dk/,
    );
    assert.match(
      doubtsOfFit(
        fit(lowpass(), { ...measure(bandpass(3.66).replace('2..2.9', '0.05..4')), vary: ['dk'] }),
      ).join(),
      /^The data in a\.s2p do not look like/,
    );
  });

  it('is refused with the cause', () => {
    const options = measure(lowpass());
    const refusals = [
      [lowpass().replace(/^overlay.*/m, ''), options, /nothing to fit to/],
      [lowpass(), { readFile: () => '#\n9 0 0 1 0 1 0 0 0' }, /no data in the sweep/],
      [lowpass(), { readFile: () => 'junk' }, /a\.s2p/],
      [lowpass(), { ...options, vary: ['los'] }, /no parameter .los.\. Did you mean loss\?/],
      [`${lowpass()}param twice = 2*dk`, { ...options, vary: ['twice'] }, /follows from other parameters/],
      [bandpass(3.66), measure(bandpass(3.66)), /nothing to vary/],
    ];
    for (const [text, given, message] of refusals)
      assert.throws(() => fit(text, given), { name: 'DesignError', message });
  });

  it('comes from wdn fit, which never replaces the measurement', () => {
    const { wdn } = folderWith({
      'a.wdn': lowpass(),
      'a.s2p': measure(lowpass({ dk: 4.71 }), { delay: 85e-12 }).readFile(),
    });
    const { status, stdout, stderr } = wdn('fit', 'a.wdn', '--vary', 'dk', 'loss');
    assert.deepEqual([status, stdout], [0, lowpass({ dk: 4.71 })]);
    assert.match(stderr, /dk = 4\.71 ± .* With 85 ps taken off each port, .* is left/);
    assert.equal(wdn('fit', 'a.wdn', '-o', 'a.s2p').status, 2);
  });

  it('agrees with the published εr of a real stepped line', function () {
    const read = (ending) => readFileSync(borrowed(this, 'measured', `stepped${ending}`), 'utf8');
    const text = `${read('.wdn').replace(/er=[\d.]+/, 'er=dk')}\nparam dk = 4 range=3.5..5.5`;
    const data = read('.s2p');
    // Its contributors fitted 4.413 to a plain line on the same laminate.
    near(valuesOf(fit(text, { readFile: () => data })).dk, 4.413, 0.1);
  });
});
