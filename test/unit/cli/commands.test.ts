import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { folderWith } from '../support/command-line';
import { csvRows, example, EXAMPLES, fixture, near, root } from '../support/helpers';

describe('the command line', () => {
  const good = example('open-stub-network');
  const { wdn, read } = folderWith({
    'good.wdn': good,
    'bad.wdn': good.replace('n=179', 'n=180'),
    'warned.wdn': 'sections q=1\nline z=50 delay=10ps\nline z=60 delay=14ps',
    'unequal.wdn': fixture('exact', 'unequal-ports.wdn'),
    'titled.wdn': 'title "=Stošić \u2028 5 Ω"\nline z=50 delay=10ps',
  });

  it('finds nothing in the examples', () => {
    const { status, stdout } = wdn('check', ...EXAMPLES.map((name) => join(root, 'examples', `${name}.wdn`)));
    assert.deepEqual([status, stdout], [0, '']);
  });

  it('prints findings with their place, as text and as JSON', () => {
    const text = wdn('check', 'good.wdn', 'bad.wdn');
    assert.equal(text.status, 1);
    assert.match(text.stdout, /^bad\.wdn:10:45: error section-count-mismatch: UTL2 declares 180/);
    const [{ message, ...finding }] = JSON.parse(wdn('check', 'bad.wdn', '--json').stdout);
    assert.match(message, /gives 179/);
    assert.deepEqual(finding, {
      file: 'bad.wdn',
      line: 10,
      column: 45,
      endLine: 10,
      endColumn: 48,
      severity: 'error',
      code: 'section-count-mismatch',
    });
  });

  it('goes on past an unreadable file, and exits with 2', () => {
    const { status, stdout, stderr } = wdn('check', 'absent.wdn', '.', 'bad.wdn');
    assert.equal(status, 2);
    assert.match(stderr, /absent\.wdn: there is no such file.*\n.*it is a folder/);
    assert.match(stdout, /section-count-mismatch/);
  });

  it('exits with 2 on wrong usage', () => {
    for (const args of [
      [],
      ['frobnicate'],
      ['analyze'],
      ['analyze', 'good.wdn', '--model', 'x'],
      ['export', 'good.wdn', '-o', 'a.txt'],
    ]) {
      const { status, stdout, stderr } = wdn(...args);
      assert.deepEqual([status, stdout, stderr === ''], [2, '', false], args.join(' '));
    }
  });

  it('reports segments, adaptors and notches', () => {
    assert.match(wdn('analyze', 'good.wdn').stdout, /UTL2 .* 179 [^]*α1 = 0\.4432[^]*Notches +1\.8156 GHz/);
  });

  it('prints as JSON what the built library returns', () => {
    const { analyze } = createRequire(join(root, 'package.json'))('./dist/library.js');
    const printed = JSON.parse(wdn('analyze', 'good.wdn', '--json', '--model', 'physical').stdout);
    assert.equal(printed.model, 'physical');
    assert.equal(printed.polynomials.F22.length, 6);
    assert.deepEqual(printed, JSON.parse(JSON.stringify(analyze(good, { model: 'physical' }))));
    assert.throws(() => analyze('line'), { name: 'StructureError', message: /^1:1: error missing-key/ });
  });

  it('keeps messages off standard output', () => {
    const failed = wdn('analyze', 'bad.wdn', '--json');
    assert.deepEqual([failed.status, failed.stdout], [1, '']);
    assert.match(failed.stderr, /bad\.wdn:10:45/);
    const warned = wdn('analyze', 'warned.wdn', '--json');
    assert.deepEqual([warned.status, JSON.parse(warned.stdout).network.q], [0, 1]);
    assert.match(warned.stderr, /warning coarse-sections/);
  });

  it('exports CSV by the ending of the output', () => {
    assert.equal(wdn('export', 'unequal.wdn', '-o', 'out.CSV').status, 0);
    const expected = fixture('exact', 'unequal-ports.csv');
    assert.equal(read('out.CSV').split('\n')[0], expected.split('\n')[0].trim());
    const rows = csvRows(read('out.CSV'));
    csvRows(expected).forEach((row, i) => row.forEach((value, k) => near(rows[i][k], value, 1e-9)));
  });

  it('exports Touchstone 1, and 2 for unequal ports, with the title as an ASCII comment', () => {
    assert.match(
      wdn('export', 'titled.wdn').stdout,
      /^! Title: =Stosic {3}5 Ohm\n!.*\n# Hz S RI R 50\n(\S+ ){8}\S+\n/,
    );
    assert.match(
      wdn('export', 'unequal.wdn').stdout,
      /\[Version\] 2\.0\n[^]*\[Reference\] 50 200\n[^]*\[End\]\n$/,
    );
  });

  it('does not export over the structure itself', () => {
    assert.equal(wdn('export', 'good.wdn', '--format', 'csv', '-o', 'good.wdn').status, 2);
    assert.equal(read('good.wdn'), good);
  });
});
