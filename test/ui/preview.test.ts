import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  NOTCH,
  notchIsPaintedAt,
  openWithPreview,
  painted,
  rename,
  retype,
  save,
  shows,
  TO_START,
} from './preview-parts';
import { eventually, openWorkbench } from './workbench';

describe('the preview, in the packaged extension', () => {
  it('follows the main job: a wrong count, its fix, a new length, a save, a moved notch', async () => {
    const board =
      'substrate er=1 h=1mm\ndiscontinuities none\nsweep 0..4GHz\nline w=2mm l=25mm n=2\nstub open w=2mm l=37.5mm\n';
    const bench = await openWithPreview({ 'a.wdn': board });
    const [editor, preview] = [bench.editor('a.wdn'), bench.preview()];
    await notchIsPaintedAt(preview, 0.5);
    await preview.locator('body').evaluate((body) => (body.dataset.samePage = 'yes'));

    await retype(bench, 'a.wdn', 'n=2', 'n=9');
    await editor.locator('.squiggly-error').waitFor();
    await eventually(async () => {
      await bench.page.keyboard.press('ControlOrMeta+.');
      await bench.page
        .locator('.action-widget', { hasText: 'Set the section count to 2' })
        .waitFor({ timeout: 2000 });
    });
    await bench.page.keyboard.press('Enter');
    await editor.locator('.squiggly-error').waitFor({ state: 'detached' });

    await retype(bench, 'a.wdn', '37.5mm', '62.5mm');
    await bench.page.waitForTimeout(500);
    await shows(preview.locator('.summary'), /1\.9986 GHz/);
    await shows(preview.locator('.status'), /The text has changed since this result/);
    await bench.screenshot('behind');
    await save(bench);
    await shows(preview.locator('.summary'), /1\.1992 GHz/);
    await preview.locator('vscode-checkbox', { hasText: 'S11' }).click();
    await eventually(async () => assert.equal((await painted(preview, 's11')).count, 0));
    await retype(bench, 'a.wdn', '0..4GHz', '0..3GHz');
    await save(bench);
    await notchIsPaintedAt(preview, 0.4);
    assert.equal(await preview.locator('body').getAttribute('data-same-page'), 'yes');
  });

  it("shows the paper's figures, in each theme's colours", async () => {
    const bench = await openWithPreview({ 'a.wdn': readFileSync('examples/open-stub-network.wdn') });
    const preview = bench.preview();
    await preview.getByText('Adaptors').click();
    await shows(
      preview.locator('aside'),
      /UTL2\s.*20\.0016\s+137\.6665\s+179\s+-0\.0211[^]*1299\.9688 GHz[^]*rounding\s+0\.00094[^]*α1 = 0\.4432[^]*-0\.1136/,
    );
    assert.match(
      await preview.locator('abbr', { hasText: 'Delay error' }).getAttribute('title'),
      /not the permittivity/,
    );
    assert.match(await preview.locator('abbr', { hasText: ', q' }).getAttribute('title'), /^q: /);
    assert.match(
      await preview.locator('abbr', { hasText: 'Sections, n' }).first().getAttribute('title'),
      /^n: /,
    );
    assert.match(
      await preview.locator('option', { hasText: 'vs physical' }).getAttribute('title'),
      /dispersion/,
    );
    for (const name of ['S12', 'S22']) await preview.locator('vscode-checkbox', { hasText: name }).click();
    for (const theme of ['light', 'dark', 'high contrast']) {
      await bench.setTheme(theme);
      await preview.locator(`body.vscode-${theme.replace(' ', '-')}`).waitFor();
      for (const trace of ['s11', 's21', 's12', 's22']) {
        await eventually(async () =>
          assert.ok((await painted(preview, trace)).count > 100, `${trace} in ${theme}`),
        );
      }
      await preview.locator('canvas:visible').hover();
      await bench.screenshot(`paper-${theme}`);
    }
  });

  it('keeps the last good plot on an error, links to it, and updates while typing when Live', async () => {
    const bench = await openWithPreview({ 'a.wdn': NOTCH });
    const preview = bench.preview();
    await preview.locator('vscode-checkbox', { hasText: 'Live' }).click();
    await retype(bench, 'a.wdn', '125ps', '<b>');
    await shows(preview.locator('.problems'), /Line 3/);
    await shows(preview.locator('.status'), /Stale/);
    await notchIsPaintedAt(preview, 0.5);
    await bench.screenshot('stale');
    await bench.page.keyboard.press(TO_START);
    await preview.getByText('Line 3').click();
    await shows(bench.page.locator('[id="status.editor.selection"]'), /Ln 3, Col \d\d/);
    await retype(bench, 'a.wdn', '<b>', '100ps');
    await notchIsPaintedAt(preview, 0.625);
    assert.equal(await preview.locator('.problems').isVisible(), false);
    assert.equal(readFileSync(join(bench.folder, 'a.wdn'), 'utf8'), NOTCH);
  });

  it("makes the README's picture, with no text cut off", async () => {
    const bench = await openWithPreview({ 'hairpin.wdn': readFileSync('examples/hairpin-bandpass.wdn') });
    const text = bench.editor('hairpin.wdn');
    await bench.setTheme('dark');
    await bench.command('View: Toggle Primary Side Bar Visibility');
    await shows(text, /passes by/);
    const editor = await text.boundingBox();
    // Drags the sash between the columns.
    await bench.page.mouse.move(editor.x + editor.width, 600);
    await bench.page.mouse.down();
    await bench.page.mouse.move(850, 600, { steps: 4 });
    await bench.page.mouse.up();
    await bench.page.mouse.move(20, 500);
    await eventually(async () => {
      const { x, width } = await text.boundingBox();
      const ends = await text
        .locator('.view-line > span')
        .evaluateAll((lines) => lines.map((line) => line.getBoundingClientRect().right));
      assert.ok(Math.max(...ends) < x + width - 14);
    });
    await bench.page.waitForTimeout(1000);
    await bench.screenshot('readme');
  });

  it('shows how to start in an empty file', async () => {
    const bench = await openWithPreview({ 'a.wdn': '' });
    await bench.preview().getByText('Insert this example').waitFor();
    await bench.screenshot('empty');
    await bench.preview().getByText('Insert this example').click();
    await shows(bench.preview().locator('.summary'), /Notches\D+2\.\d+ GHz/);
  });

  it('opens through Reopen With', async () => {
    const bench = await openWorkbench({ files: { 'a.wdn': NOTCH }, open: 'a.wdn' });
    await bench.command('View: Reopen Editor With...');
    await bench.page.locator('.quick-input-list .monaco-list-row', { hasText: 'WDN Preview' }).click();
    await notchIsPaintedAt(bench.preview(), 0.5);
    await bench.screenshot('wide');
    await rename(bench, 'a.wdn', 'renamed.wdn');
    await shows(bench.frontWebview().locator('h1'), /renamed\.wdn/);
  });
});
