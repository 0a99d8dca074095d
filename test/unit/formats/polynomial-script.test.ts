// test/tools runs the scripts. These are the cases that need no other program.
import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { exportAs, SCRIPT_FORMATS } from '../../../src/library';
import { folderWith } from '../support/command-line';
import { example, nearRelative } from '../support/helpers';

const STUB = 'stub open z=25 delay=300ps\nline z=50 delay=100ps';

function refusalOf(text, format) {
  try {
    exportAs(text, format);
  } catch ({ diagnostics: [finding] }) {
    return finding;
  }
  assert.fail('It was exported.');
}

describe('a script of the polynomials', () => {
  it('counts from 1 in MATLAB and from 0 in Python', () => {
    // A stub of half the ports' impedance has α1 = α3 = 1/2, so R = (1 + x³) / 2.
    assert.match(exportAs(STUB, 'matlab'), /^R = zeros\(1, \d\);\nR\(\[1, 4\]\) = \[0.5, 0.5\];$/m);
    assert.match(exportAs(STUB, 'python'), /^R = np.zeros\(\d\)\nR\[\[0, 3\]\] = \[0.5, 0.5\]$/m);
  });

  it('keeps a title on one line and in its quotes', () => {
    const name = "it's\n`a` $b$";
    assert.match(exportAs(STUB, 'matlab', { name }), /^title\('it''s ''a'' \$b\$ \(model digital\)', /m);
    assert.match(exportAs(STUB, 'matlab', { name: 'a "b"' }), /^title\('a ''b'' \(/m);
    assert.match(
      exportAs(STUB, 'python', { name }),
      /^plt.title\("it's `a` \\\\\$b\\\\\$ \(model digital\)"\)$/m,
    );
  });

  for (const format of SCRIPT_FORMATS) {
    it(`has the matched rate and the through delay, in ${format}`, () => {
      const script = exportAs(STUB, format);
      const valueOf = (name) => parseFloat(script.split(`\n${name} = `)[1]);
      nearRelative(valueOf('Fsm'), 1 / 200e-12, 1e-12);
      nearRelative(valueOf('through_delay'), 100e-12, 1e-12);
    });

    it(`is refused in ${format} at the element that has no wave digital form`, () => {
      const text = example('hairpin-bandpass');
      const { code, line, message } = refusalOf(text, format);
      assert.equal(code, 'no-digital-form');
      assert.match(text.split('\n')[line - 1], /^resonator/);
      assert.match(message, /because R1, on line \d+, has no wave digital form/);
    });
  }

  for (const name of ['taper', 'radial-bias-line']) {
    it(`is refused for the many terms of ${name}, with a remedy that works`, () => {
      const { code, message } = refusalOf(example(name), 'python');
      assert.equal(code, 'limit-exceeded');
      const [, remedy] = /more than 20,000 terms.* as in: (.*)$/.exec(message);
      assert.match(exportAs(`${remedy}\n${example(name)}`, 'python'), /^F22\[/m);
    });
  }

  it('is refused where its arrays would fill the memory', () => {
    const { message } = refusalOf('line z=30 delay=1ps\nline z=20 delay=11us', 'matlab');
    assert.match(message, /order is more than 10,000,000/);
  });

  it('solves no field', () => {
    const text = example('open-stub');
    const script = exportAs(text, 'python', { model: 'field', onProgress: () => assert.fail('It solves.') });
    assert.equal(script, exportAs(text, 'python', { model: 'digital' }));
  });

  it('comes from wdn export, which tells of a name that MATLAB cannot run', () => {
    const { wdn, read, folder } = folderWith({ 'a.wdn': STUB, 'b.wdn': example('hairpin-bandpass') });
    assert.equal(wdn('export', 'a.wdn', '-o', 'a_1.m').stderr, '');
    assert.equal(read('a_1.m'), exportAs(STUB, 'matlab', { name: 'a.wdn' }));
    assert.match(wdn('export', 'a.wdn', '-o', 'a-1.m').stderr, /MATLAB runs only/);
    assert.equal(
      wdn('export', 'a.wdn', '--format', 'python').stdout,
      exportAs(STUB, 'python', { name: 'a.wdn' }),
    );
    const { status, stderr } = wdn('export', 'b.wdn', '-o', 'b.m');
    assert.deepEqual([status, existsSync(join(folder, 'b.m'))], [1, false]);
    assert.match(stderr, /b\.wdn:\d+:1: error no-digital-form/);
  });
});
