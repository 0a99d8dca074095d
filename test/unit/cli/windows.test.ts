import assert from 'node:assert/strict';
import * as fs from 'node:fs';
import { join, win32 } from 'node:path';
import { outputPath } from '../../../src/cli/windows-names';
import { folderWith } from '../support/command-line';

const LINE = 'sweep 1..2GHz points=2\nline z=50 delay=1ps\n';
const MEASURED = '#\n1 0 0 1 0 1 0 0 0\n';

/** From Microsoft's "Naming Files, Paths, and Namespaces". */
const FORBIDDEN_NAMES = {
  'a?.csv': /allows no \? in/,
  '12:30.csv': /allows no : in/,
  'a.csv"': /allows no " in/,
  'a.csv.': /no dot or space at the end/,
  'a.csv ': /no dot or space at the end/,
  CON: /keeps the name CON/,
  'aux.csv': /keeps the name AUX/,
  'Nul.tar.csv': /keeps the name NUL/,
  'com1.csv': /keeps the name COM1/,
};

describe("an output's name", () => {
  it('is refused on Windows alone if Windows forbids it', () => {
    for (const [name, cause] of Object.entries(FORBIDDEN_NAMES)) {
      assert.throws(() => outputPath(`D:\\lab\\${name}`, 'win32'), cause);
      assert.equal(outputPath(name, 'linux'), name);
    }
  });

  it('may look like a forbidden one', () => {
    const paths = [
      '-',
      '.',
      'C:a.csv',
      'auxiliary.csv',
      'a.nul',
      'com10.csv',
      '\\\\?\\C:\\a.csv',
      '\\\\.\\pipe\\a:b',
    ];
    for (const path of paths) assert.equal(outputPath(path, 'win32'), path);
  });
});

// `npm run test:windows` runs these.
if (process.platform === 'win32') {
  describe('the command line on Windows', () => {
    it('discards an output named NUL, and creates no file under a forbidden name', () => {
      const { wdn, folder } = folderWith({ 'a.wdn': LINE });
      assert.equal(wdn('export', 'a.wdn', '--format=csv', '-o', 'nul').status, 0);
      assert.equal(wdn('time', 'a.wdn', '-o', 'NUL').status, 0);
      for (const [name, cause] of Object.entries(FORBIDDEN_NAMES)) {
        const { status, stderr } = wdn('export', 'a.wdn', '--format=csv', '-o', name);
        assert.equal(status, 2, name);
        assert.match(stderr, cause);
      }
      assert.deepEqual(fs.readdirSync(folder), ['a.wdn']);
    });

    it('expands wildcards after each kind of root', () => {
      const { wdn, folder } = folderWith({ 'bad.wdn': 'line' });
      const drive = folder.slice(0, 2);
      for (const start of ['.\\', drive, `${folder}\\`, `${folder.slice(2)}\\`, `\\\\?\\${folder}\\`])
        assert.match(wdn('check', `${start}B*.WDN`).stdout, /bad\.wdn:1:1: error missing-key/, start);
    });

    it('finds an overlay by any spelling of its path, and replaces it under none', () => {
      const { wdn, read, folder } = folderWith({ 'new.s2p': MEASURED });
      const whole = join(folder, 'new.s2p');
      const spellings = ['NEW.S2P', '.\\new.s2p', whole, whole.toLowerCase(), win32.toNamespacedPath(whole)];
      for (const path of spellings) {
        fs.writeFileSync(join(folder, 'a.wdn'), `${LINE}overlay "${path}"\n`);
        assert.equal(wdn('check', 'a.wdn').stdout, '', path);
        assert.match(wdn('export', 'a.wdn', '-o', 'New.s2p').stderr, /which is an overlay/, path);
      }
      assert.equal(read('new.s2p'), MEASURED);
    });

    it('leaves a file that is read-only, or that a spreadsheet holds, and says why', () => {
      const { wdn, read, folder } = folderWith({ 'a.wdn': LINE, 'held.csv': 'old', 'kept.csv': 'old' });
      // libuv's UV_FS_O_EXLOCK, which shares the file with no other program.
      const held = fs.openSync(join(folder, 'held.csv'), fs.constants.O_RDWR | 0x10000000);
      const { stderr } = wdn('export', 'a.wdn', '-o', 'held.csv');
      fs.closeSync(held);
      assert.match(stderr, /cannot write held\.csv: another program holds it/);
      fs.chmodSync(join(folder, 'kept.csv'), 0o444);
      assert.match(wdn('export', 'a.wdn', '-o', 'kept.csv').stderr, /permission is denied/);
      assert.deepEqual([read('held.csv'), read('kept.csv')], ['old', 'old']);
      assert.deepEqual(fs.readdirSync(folder).sort(), ['a.wdn', 'held.csv', 'kept.csv']);
    });

    it('replaces a file that another program is reading', () => {
      const { wdn, read, folder } = folderWith({ 'a.wdn': LINE, 'a.csv': 'old\n'.repeat(1000) });
      const reader = fs.openSync(join(folder, 'a.csv'), 'r');
      wdn('export', 'a.wdn', '-o', 'a.csv');
      fs.closeSync(reader);
      assert.equal(read('a.csv'), wdn('export', 'a.wdn', '--format=csv').stdout);
    });
  });
}
