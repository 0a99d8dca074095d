import assert from 'node:assert/strict';
import { check } from '../../../src/library';
import { example } from '../support/helpers';
import { afterFix, expectMarked } from '../support/marked';

describe('section counts', () => {
  it('marks the number, and gives the right one with its arithmetic', () => {
    const [total, segment] = expectMarked(`
      sections error=0.01% total=448
      #                          ^^^ error section-count-mismatch
      line UTL1 z=50.2540ohm delay=103.0794ps n=134
      stub open UTL2 z=20.0016ohm delay=137.6665ps n=180
      #                                              ^^^ error section-count-mismatch
      line UTL4 z=50.2540ohm delay=103.0794ps n=134
    `);
    assert.equal(
      segment.message,
      'UTL2 declares 180 sections, but q = 134 gives 179 (134 × 137.6665 ps / 103.0794 ps = 178.96).',
    );
    assert.match(total.message, /448 sections in total, but q = 134 gives 447 \(134 \+ 179 \+ 134\)/);
  });

  it('sets the right count as a quick fix', () => {
    const right = example('open-stub-network');
    for (const [good, bad] of [
      ['n=179', 'n=7'],
      ['total=447', 'total=4470'],
      ['n=0', 'n=1'],
    ]) {
      assert.equal(afterFix(right.replace(good, bad)), right);
    }
  });

  it('are not judged while another mistake leaves q unknown', () => {
    const codes = check(example('open-stub-network').replace('137.6665ps', '137.6665pps')).map(
      ({ code }) => code,
    );
    assert.deepEqual(codes, ['unknown-unit']);
  });

  it('warns where the total hides a segment, and adds each as the fix', () => {
    const [{ message }] = expectMarked(`
      sections error=0.01%
      line z=50 delay=100ps
      line middle z=60 delay=140ps
      #                ^^^^^^^^^^^ warning hidden-segment-error
      line z=50 delay=160ps
    `);
    assert.match(message, /middle is 28.6 % too short, and 1 more is over 1 % off/);
    const fixed = afterFix(
      'sections error=0.01% # ok\nline z=50 delay=100ps\nline z=60 delay=140ps\nline z=50 delay=160ps',
    );
    assert.match(fixed, /^sections error=0.01% each # ok/);
    assert.deepEqual(check(fixed), []);
  });

  it('warns of a fixed q that is too coarse', () => {
    expectMarked(`
      sections q=1
      #        ^^^ warning coarse-sections
      line z=50 delay=100ps
      line z=60 delay=140ps
    `);
  });
});
