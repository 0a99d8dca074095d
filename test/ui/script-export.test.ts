import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { exportAs } from '../../src/library';
import { choose, NOTCH } from './preview-parts';
import { eventually, openWorkbench } from './workbench';

describe('a script of the polynomials', () => {
  it('is exported from the editor as the library writes it', async () => {
    const bench = await openWorkbench({ files: { 'a.wdn': NOTCH }, open: 'a.wdn' });
    const input = bench.page.locator('.quick-input-widget input');
    for (const [label, format, name] of [
      ['MATLAB script', 'matlab', 'a.m'],
      ['Python script', 'python', 'a.py'],
    ]) {
      const path = join(bench.folder, name);
      await bench.command('WDN: Export');
      await choose(bench, label);
      await eventually(async () => assert.equal(await input.inputValue(), path));
      await input.press('Enter');
      await eventually(() =>
        assert.equal(readFileSync(path, 'utf8'), exportAs(NOTCH, format, { name: 'a.wdn' })),
      );
    }
  });
});
