import assert from 'node:assert/strict';
import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { needsUnix } from '../../skip';
import { folderWith } from '../support/command-line';

const [MESSY, TIDY] = ['LINE  z = 50 angle=9 ° at=1ghz # é\r\n', 'line z=50 angle=9° at=1GHz # é\r\n'];

describe('wdn format', () => {
  it('keeps the encoding, the byte-order mark and the line ends', () => {
    const encoders = {
      'a.wdn': (text) => Buffer.from(`\ufeff${text}`),
      'b.wdn': (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
      'c.wdn': (text) => Buffer.from(text.replace('é', '\x80'), 'latin1'),
    };
    const { wdn, folder } = folderWith(
      Object.fromEntries(Object.entries(encoders).map(([name, encode]) => [name, encode(MESSY)])),
    );
    assert.equal(wdn('format', ...Object.keys(encoders)).status, 0);
    for (const [name, encode] of Object.entries(encoders))
      assert.deepEqual(readFileSync(join(folder, name)), encode(TIDY));
  });

  it('leaves a file with a syntax error untouched, and goes on', () => {
    const { wdn, read } = folderWith({ 'bad.wdn': 'stub  open {', 'good.wdn': MESSY });
    const { status, stderr } = wdn('format', 'bad.wdn', 'good.wdn');
    assert.deepEqual([status, read('bad.wdn'), read('good.wdn')], [1, 'stub  open {', TIDY]);
    assert.match(stderr, /bad\.wdn:1:12: error unclosed-brace/);
  });

  it('only lists with --check', () => {
    const { wdn, read } = folderWith({ 'a.wdn': MESSY, 'b.wdn': TIDY });
    const { status, stdout } = wdn('format', '--check', 'a.wdn', 'b.wdn');
    assert.deepEqual([status, stdout, read('a.wdn')], [1, 'a.wdn: not in the standard layout\n', MESSY]);
  });

  it('swaps in a whole new file, behind a link and with the same permissions', function () {
    needsUnix(this, 'links and permissions');
    const { wdn, read, folder } = folderWith({ 'a.wdn': MESSY });
    chmodSync(join(folder, 'a.wdn'), 0o640);
    symlinkSync('a.wdn', join(folder, 'link.wdn'));
    const before = statSync(join(folder, 'a.wdn')).ino;
    wdn('format', 'link.wdn');
    assert.equal(read('a.wdn'), TIDY);
    assert.notEqual(statSync(join(folder, 'a.wdn')).ino, before);
    assert.ok(lstatSync(join(folder, 'link.wdn')).isSymbolicLink());
    assert.equal(statSync(join(folder, 'a.wdn')).mode & 0o777, 0o640);
    assert.deepEqual(readdirSync(folder).sort(), ['a.wdn', 'link.wdn']);
  });
});
