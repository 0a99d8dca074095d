import assert from 'node:assert/strict';
import { format, StructureError } from '../../../src/library';
import { example, EXAMPLES } from '../support/helpers';
import { dedent } from '../support/marked';

describe('the formatter', () => {
  it('aligns columns, standardises spelling and keeps comments', () => {
    const messy = `
      TITLE  “Mine”


      Param len=3,5 MM range = 1 .. 9mm
      param Ww = (len*2−1mm)
      SWEEP 1..2ghz LOG
      line feed W = 1 mm l=len/2 # first
         # between
      stub OPEN w=10.25mm l=3mm   # second
      stub short arm # head
      { line z=50 delay=1ps
      # last
      } # end
    `;
    const tidy = `
      title "Mine"

      param len = 3.5mm           range=1..9mm
      param Ww  = (len * 2 - 1mm)
      sweep 1..2GHz log
      line      feed w=1mm     l=len/2 # first
      # between
      stub open      w=10.25mm l=3mm   # second
      stub short arm { # head
        line z=50 delay=1ps
        # last
      } # end
    `;
    assert.equal(format(messy), dedent(tidy));
  });

  it('keeps the line ends', () => assert.equal(format('line  z=1\r\nline z=2'), 'line z=1\r\nline z=2\r\n'));

  it('refuses a text with a syntax error', () => {
    for (const text of ['line z=(1', 'stub open {', 'stub open\nline z=1 delay=1ps\n}'])
      assert.throws(() => format(text), StructureError);
  });

  it('leaves the examples as they are', () => {
    for (const name of EXAMPLES) assert.equal(format(example(name)), example(name), name);
  });
});
