import assert from 'node:assert/strict';
import fc from 'fast-check';
import { compile } from '../../../src/language/compile';
import { applyEdits } from '../../../src/language/span';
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

  for (const [good, bad, code] of [
    ['n=179', 'n=17.9', 'invalid-value'],
    ['n=179', 'n=-179', 'invalid-value'],
    ['n=179', 'n=', 'missing-value'],
    ['n=179', 'n=17o', 'unknown-unit'],
    ['n=179', 'n=l79', 'unknown-parameter'],
    ['n=179', 'n=179ps', 'wrong-dimension'],
    ['n=179', 'n=1.7.9', 'ambiguous-number'],
    ['n=179', 'n=1 79', 'unexpected-token'],
    ['total=447', 'total=44.7', 'invalid-value'],
    ['total=447', 'total=', 'missing-value'],
  ]) {
    it(`gives the right count and its fix for ${bad}, under the code ${code}`, () => {
      const right = example('open-stub-network');
      const wrong = right.replace(good, bad);
      const findings = check(wrong);
      assert.deepEqual(
        findings.map((finding) => finding.code),
        [code],
      );
      assert.match(findings[0].message, new RegExp(`but q = 134 gives ${good.split('=')[1]} \\(`));
      assert.equal(afterFix(wrong), right);
    });
  }

  it('mends any unreadable count, wherever it stands among the keys', () => {
    const garbage = fc.stringMatching(/^[-+.,;a-z\d()*/ ]{0,6}$/);
    fc.assert(
      fc.property(garbage, fc.boolean(), (written, isLast) => {
        const keys = isLast ? `delay=150ps n=${written}` : `n=${written} delay=150ps`;
        const text = `stub open { line z=50 delay=100ps n=2 } line z=70 ${keys}`;
        if (check(text).length > 0) assert.deepEqual(check(afterFix(text)), [], text);
      }),
    );
  });

  it('mends several at once, and leaves a flag and a parameter', () => {
    const text = 'sections total= each\nline z=50 delay=100ps n=2.0.\nline z=70 delay=150ps n=';
    const edits = compile(text).diagnostics.flatMap(({ fixes }) => fixes[0].edits);
    assert.equal(
      applyEdits(text, edits),
      'sections total=5 each\nline z=50 delay=100ps n=2\nline z=70 delay=150ps n=3',
    );
    assert.match(afterFix('param count = 1\nline z=50 delay=1ps n=cuont'), /n=count$/);
  });

  it('gives no count for an unreadable one while q is unknown, and no unit either', () => {
    const { diagnostics } = compile('line z=50 delay=100ps n=17o\nline z=70 delay=150');
    assert.deepEqual(
      diagnostics[0].fixes.map(({ title }) => title),
      ['Change to 170'],
    );
    assert.doesNotMatch(diagnostics[0].message, /q =/);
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
