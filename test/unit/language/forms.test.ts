import assert from 'node:assert/strict';
import { compile } from '../../../src/language/compile';
import { parseQuantity } from '../../../src/language/quantity';
import { COPPER_THICKNESS } from '../../../src/language/vocabulary';
import { check } from '../../../src/library';
import { near } from '../support/helpers';
import { afterFix } from '../support/marked';

const REST = '\nparam theta = 45deg\nparam f0 = 2GHz\nparam lp = 3nH\nline z=50 delay=100ps';
const errorsIn = (text) => check(text).filter(({ severity }) => severity === 'error');

describe("another tool's form gets one message, which shows the line that its fix writes:", () => {
  const CASES = {
    'line z=50 l=90deg': 'line z=50 angle=90deg at=1GHz',
    'line z=50 l=90deg @ 2GHz': 'line z=50 angle=90deg at=2GHz',
    'line z=50 l=90° at=2GHz': 'line z=50 angle=90° at=2GHz',
    'line z=50 90 deg @ 2GHz': 'line z=50 angle=90 deg at=2GHz',
    'line z=50 angle=90 deg @ 2GHz': 'line z=50 angle=90 deg at=2GHz',
    'line 90 deg @ 2GHz': 'line z=50ohm angle=90 deg at=2GHz',
    'stub open trap 35ohm 90deg@900M': 'stub open trap z=35ohm angle=90deg at=900MHz',
    'line Z0=50 E=90deg F=2GHz': 'line z=50 angle=90deg at=2GHz',
    'line z=50 length=theta at f0': 'line z=50 angle=theta at=f0',
    'line w=3mm l=90deg': 'line z=50ohm angle=90deg at=1GHz',
    'line z=50 l=100ps': 'line z=50 delay=100ps',
    'line z=50 angle=90deg at=900M': 'line z=50 angle=90deg at=900MHz',
    'sweep start=1GHz stop=2GHz': 'sweep 1GHz..2GHz',
    'sweep stop=2G start=100M n=11 log': 'sweep 100MHz..2GHz points=11 log',
    'sweep start=1e8 stop=2e9': 'sweep 1e8..2e9Hz',
    'sweep start= stop=': 'sweep 0.1..6GHz',
    'sweep from=1GHz to=f0': 'sweep 1GHz..f0',
    'sweep from 1 to 2GHz': 'sweep 1..2GHz',
    'sweep 1GHz 2GHz 101': 'sweep 1GHz..2GHz points=101',
    'sweep 1-2GHz': 'sweep 1..2GHz',
    'sweep center=2GHz span=1GHz step=10MHz': 'sweep 1.5GHz..2.5GHz points=101',
    'sweep center=f0 span=1GHz': 'sweep (f0 - (1GHz) / 2)..(f0 + (1GHz) / 2)',
    'sweep 100M..2GHz': 'sweep 100MHz..2GHz',
    'sweep 100k..2G points=5': 'sweep 100kHz..2GHz points=5',
    'sweep 100..900M': 'sweep 100..900MHz',
    'sweep 100..2GHz': 'sweep 100MHz..2GHz',
    'spec s21 > -3dB in 100M..2G': 'spec s21 > -3dB in 100MHz..2GHz',
    'series L=10n': 'series inductor 10nH',
    'series L=10': 'series inductor 10nH',
    'series L=lp': 'series inductor lp',
    'series 10nH': 'series inductor 10nH',
    'series inductor=10nH': 'series inductor 10nH',
    'series inductor choke L=10nH': 'series inductor choke 10nH',
    'series inductor 1m': 'series inductor 0.001H',
    'series inductor 4n7': 'series inductor 4.7nH',
    'shunt C1 2p2': 'shunt capacitor C1 2.2pF',
    'series resistor 4R7': 'series resistor 4.7ohm',
    'series resistor 2k2': 'series resistor 2.2kohm',
    'coupled even=70 odd=40 l=90deg': 'coupled even=70 odd=40 angle=90deg at=1GHz',
    'coupled K1 Ze=70 Zo=40 90deg @ 2GHz': 'coupled K1 even=70 odd=40 angle=90deg at=2GHz',
    'shunt C=1p': 'shunt capacitor 1pF',
    'shunt C1 1p': 'shunt capacitor C1 1pF',
    'shunt C2=100f': 'shunt capacitor C2 100fF',
    'series R=50': 'series resistor 50',
    'shunt R=4.7k': 'shunt resistor 4.7kohm',
    'shunt R=1M': 'shunt resistor 1000000ohm',
  };
  for (const [wrong, right] of Object.entries(CASES)) {
    it(wrong, () => {
      const [{ message }, ...more] = check(wrong + REST);
      assert.deepEqual(more, []);
      assert.ok(message.includes(right), message);
      assert.equal(afterFix(wrong + REST), right + REST);
      assert.deepEqual(errorsIn(right + REST), []);
    });
  }

  it("an angle on a strip keeps the width's impedance, at the centre of the sweep", () => {
    // In air, w/h = 4.91 is 50 Ω.
    const text = afterFix('substrate er=1 h=1mm\nsweep 1..3GHz\nline w=4.91mm l=90deg');
    near(Number(/line z=([\d.]+)ohm angle=90deg at=2GHz$/.exec(text)[1]), 50, 0.05);
  });

  it('a kind without its statement is offered each', () => {
    assert.deepEqual(
      [0, 1].map((choice) => afterFix('inductor 10nH', choice)),
      ['series inductor 10nH', 'shunt inductor 10nH'],
    );
  });

  it('and nothing is guessed where the meaning is unclear', () => {
    for (const wrong of [
      'series inductor L=10pF',
      'sweep 6..1GHz',
      'line z=50 l=3mm angle=9deg',
      'sweep start=1GHz',
    ])
      assert.deepEqual(compile(wrong + REST).diagnostics[0].fixes, [], wrong);
  });
});

describe('one fix mends', () => {
  const FEED = 'line w=3mm l=9mm';
  const onBoard = (statement) =>
    `${statement.startsWith('substrate') ? '' : 'substrate er=4.4 h=1.6mm'}\n${FEED}\n${statement}\n${FEED}`;
  for (const [wrong, right] of Object.entries({
    'gap=0.2mm': 'gap 0.2mm',
    'gap = 0.2mm # series': 'gap 0.2mm # series',
    'gap w=0.2mm': 'gap 0.2mm',
    'gap g1=0.2mm': 'gap g1 0.2mm',
    'gap g1 s=0.2mm': 'gap g1 0.2mm',
    'line w=3mm l=5mm gap=0.2mm': 'line w=3mm l=5mm\ngap 0.2mm',
    'line gap=0.2mm w=3mm l=5mm': 'line w=3mm l=5mm\ngap 0.2mm',
    'bend=left': 'bend left',
    'model=physical': 'model physical',
    'title="A"': 'title "A"',
    'sweep=1..2GHz': 'sweep 1..2GHz',
    'sweep band=1..2GHz points=3': 'sweep 1..2GHz points=3',
    'ports=75': 'ports z=75',
    'overlay file="a.s2p"': 'overlay "a.s2p"',
    'len = 30mm': 'param len = 30mm',
    'substrate er=4.4 h=1mm t=1/2oz': 'substrate er=4.4 h=1mm t=0.5oz',
    'substrate er=4.4 t=1/2 oz h=1mm': 'substrate er=4.4 t=0.5oz h=1mm',
    'substrate er=4.4 h=1mm t=1/3oz': 'substrate er=4.4 h=1mm t=1oz/3',
    'substrate er=4.4 h=1mm t=½oz': 'substrate er=4.4 h=1mm t=0.5oz',
    'substrate er=4.4 h=1mm t=1½oz': 'substrate er=4.4 h=1mm t=1.5oz',
    'substrate er=4.4 h=1/16in': 'substrate er=4.4 h=0.0625in',
    'line w=3mm l=1 1/4in': 'line w=3mm l=1.25in',
    'line w=3mm l=1-1/4in': 'line w=3mm l=1.25in',
    'line w=1/8in  l=3/4in': 'line w=0.125in  l=0.75in',
    'gap 1/100in': 'gap 0.01in',
    'series inductor 1/2nH': 'series inductor 0.5nH',
    'sweep 1/2GHz..2GHz': 'sweep 0.5GHz..2GHz',
    'param a = 1/4in range=1..9mm': 'param a = 0.25in range=1..9mm',
    'sweep 1..2GHz points=6o1': 'sweep 1..2GHz points=601',
  })) {
    it(wrong, () => {
      assert.equal(errorsIn(onBoard(wrong)).length, 1);
      assert.equal(afterFix(onBoard(wrong)), onBoard(right));
      assert.deepEqual(errorsIn(onBoard(right)), []);
    });
  }

  for (const wrong of [
    'line=3',
    'er=4.4',
    'sweep 1..2GHz points=1k',
    'substrate er=4.4 h=1mm t=1/0oz',
    'line z=50 delay=1/2GHz colour=1',
    'line w=1mm l=(2 * 1/4in)',
    'param t0 = 1/2GHz range=3',
  ])
    it(`nothing in ${wrong}, where it would be a guess`, () =>
      assert.deepEqual(
        compile(onBoard(wrong)).diagnostics.flatMap(({ fixes }) => fixes),
        [],
      ));
});

describe('a number without its unit is offered the plausible one', () => {
  for (const [wrong, unit] of Object.entries({
    'substrate er=4.4 h=1.6e-3': 'm',
    'substrate er=4.4 h=0.0016': 'm',
    'substrate er=4.4 h=1.6': 'mm',
    'substrate er=4.4 h=762': 'um',
    'substrate er=4.4 h=62': 'mil',
    'substrate er=4.4 h=0.062': 'in',
    'substrate er=4.4 h=1mm t=35e-6': 'm',
    'substrate er=4.4 h=1mm t=0.035': 'mm',
    'substrate er=4.4 h=1mm t=1': 'oz',
    'sweep 1e8..2e9': 'Hz',
    'sweep 1e6..3e7': 'Hz',
    'sweep 400..900': 'MHz',
    'line z=50 l=0.02': 'm',
    'line z=50 delay=1e-10': 's',
    'series inductor 1e-8': 'H',
    'shunt capacitor 2e-12': 'F',
  }))
    it(`${wrong} → ${unit}`, () => assert.equal(afterFix(wrong), wrong + unit));

  it('which is mil on a board in mils, though not for the copper', () => {
    for (const wrong of ['h=62mil\nline l=500mil w=120', 'h=20mil\nline w=44mil l=500'])
      assert.match(afterFix(`substrate er=4.4 ${wrong}`), /(120|500)mil$/);
    assert.match(afterFix('substrate er=4.4 h=20mil t=1'), /1oz$/);
  });
});

describe('no fix is offered', () => {
  for (const wrong of ['param lp = 4n7', 'substrate er=4.4 h=1mm\nline w=3mm l=10mm t=1oz'])
    it(`that would write another value for ${wrong.split('\n').at(-1)}`, () =>
      assert.deepEqual(
        compile(wrong + REST.replace(/\nparam lp.*/, '')).diagnostics.map(({ fixes }) => fixes),
        [[]],
      ));
});

describe('an ounce', () => {
  const thicknessOf = (t) =>
    compile(`param cu = 2oz\nsubstrate er=4 h=1mm t=${t}`).structure.substrate.thickness;

  it('of copper is 34.8 µm', () => {
    near(thicknessOf('1oz'), 34.8e-6, 1e-15);
    near(thicknessOf('0.5 oz'), 17.4e-6, 1e-15);
    near(thicknessOf('cu'), 69.6e-6, 1e-15);
    near(parseQuantity('1oz', COPPER_THICKNESS), 34.8e-6, 1e-15);
  });

  it('is no length for another key', () => {
    for (const wrong of ['substrate er=4 h=1oz', 'line z=50 l=1oz', 'param cu = 1oz\nline w=cu l=1mm'])
      assert.match(check(wrong)[0].message, /takes a length, but this is a copper weight/);
  });
});
