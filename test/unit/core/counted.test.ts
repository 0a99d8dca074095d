import assert from 'node:assert/strict';
import { writeReport } from '../../../src/cli/report';
import { fieldProgress } from '../../../src/core/field/solver';
import { analyze } from '../../../src/library';

describe('a count of one', () => {
  it("is singular in the field solver's progress", () =>
    assert.deepEqual(
      [0, 1, 2].map((solved) => fieldProgress(solved, 90).message.split(',')[0]),
      ['0 frequencies solved', '1 frequency solved', '2 frequencies solved'],
    ));

  it("is singular in the command line's report", () =>
    assert.match(writeReport(analyze('sweep 1GHz\nline z=50 delay=1ps')), /, 1 point$/m));
});
