import assert from 'node:assert/strict';
import fc from 'fast-check';
import { analyze } from '../../../src/library';
import '../support/helpers';

const run = (setting, delays) =>
  analyze(`sweep 1GHz\n${setting}\n${delays.map((ps) => `line z=50 delay=${ps}ps`).join('\n')}`);
const counts = (result) => result.segments.map(({ sections }) => sections);

/** The definition, tried for each q in turn, in exact integers. `perMille` is the allowed error. */
function firstQ(delays, perMille, each) {
  const shortest = Math.min(...delays);
  for (let q = 1; ; q++) {
    const misses = delays.map(
      (delay) => q * delay - shortest * Math.floor((2 * q * delay + shortest) / (2 * shortest)),
    );
    const fits = (miss, delay) => 1000 * Math.abs(miss) <= perMille * q * delay;
    const sum = (values) => values.reduce((a, b) => a + b);
    if (each ? misses.every((miss, i) => fits(miss, delays[i])) : fits(sum(misses), sum(delays))) return q;
  }
}

describe('the choice of q', () => {
  it('is the first that meets the criterion', () => {
    const delays = fc.array(fc.integer({ min: 7, max: 400 }), { minLength: 1, maxLength: 8 });
    fc.assert(
      fc.property(delays, fc.integer({ min: 0, max: 20 }), fc.boolean(), (ps, perMille, each) => {
        const { network } = run(`sections error=${perMille / 10}% ${each ? 'each' : ''}`, ps);
        assert.equal(network.q, firstQ(ps, perMille, each));
      }),
    );
  });

  it('lets errors cancel in the total, and not with each', () => {
    assert.deepEqual(counts(run('sections error=0.01%', [100, 140, 160])), [1, 1, 2]);
    assert.deepEqual(counts(run('sections error=0.01% each', [100, 140, 160])), [5, 7, 8]);
  });

  it('bounds each segment by default, also beside a total', () => {
    assert.deepEqual(counts(run('', [100, 140, 160])), [5, 7, 8]);
    assert.deepEqual(counts(run('sections total=20', [100, 140, 160])), [5, 7, 8]);
  });

  it('rounds halves up', () => {
    assert.deepEqual(counts(run('sections q=1', [0.2, 0.3, 0.7, 1.1])), [1, 2, 4, 6]);
  });
});
