import assert from 'node:assert/strict';
import { check } from '../../../src/library';
import { folderWith } from '../support/command-line';
import { AT_LIMITS, PAST_LIMITS } from '../support/limit-cases';

describe('the limits, under a 512 MB heap', () => {
  for (const [name, [text, named]] of Object.entries(PAST_LIMITS)) {
    it(`name the one on ${name}`, () => {
      const { status, stdout } = folderWith({ 'a.wdn': text }).wdn('check', 'a.wdn', '--json');
      const findings = JSON.parse(stdout);
      assert.deepEqual([status, findings.map(({ code }) => code)], [1, ['limit-exceeded']]);
      assert.match(findings[0].message, named);
    });
  }

  it('let a file that reaches them pass', () => {
    for (const [name, text] of Object.entries(AT_LIMITS)) assert.deepEqual(check(text), [], name);
  });

  it('list only the first 500 of a million errors', () => {
    assert.equal(
      JSON.parse(folderWith({ 'a.wdn': 'x\n'.repeat(1e6) }).wdn('check', 'a.wdn', '--json').stdout).length,
      500,
    );
  });
});
