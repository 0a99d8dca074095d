import assert from 'node:assert/strict';
import { afterFix, expectMarked } from '../support/marked';

describe('a slip', () => {
  it("of a spec's sign is a warning, which its fix mends", () => {
    const [always, never] = expectMarked(`
      spec s11 < 15dB at 1GHz
      #          ^^^^ warning positive-limit
      spec s21 > 0.5dB in 1..2GHz
      #          ^^^^^ warning positive-limit
      spec s21 > 0dB at 1GHz
      line z=50 delay=1ps
    `);
    assert.match(always.message, /always passes/);
    assert.match(never.message, /cannot be met/);
    assert.match(afterFix('spec s11 < 15 dB at 1GHz\nline z=50 delay=1ps'), /^spec s11 < -15dB at/);
  });

  it('of the order of a statement and its kind has a fix', () => {
    assert.equal(afterFix('open stub z=50 delay=1ps'), 'stub open z=50 delay=1ps');
    assert.equal(afterFix('Resistor series 5'), 'series Resistor 5');
  });

  it('of a unit gets its nearest spelling', () => {
    assert.equal(afterFix('sweep 1..2Gh'), 'sweep 1..2GHz');
    assert.equal(afterFix('series resistor 1ohn'), 'series resistor 1ohm');
  });

  for (const [head, unit] of [
    ['series resistor 1', 'Mohm'],
    ['series resistor 1', 'mΩ'],
    ['series inductor 1', 'mH'],
    ['shunt capacitor 1', 'mF'],
    ['line z=50 delay=1', 'ms'],
    ['param a = 1', 'km'],
  ]) {
    it(`is not what ${unit} is, so no fix changes its size`, () => {
      const marks = `#${' '.repeat(head.length - 1)}${'^'.repeat(unit.length)} error unknown-unit`;
      assert.deepEqual(expectMarked(`${head}${unit}\n${marks}`)[0].fixes, []);
    });
  }
});
