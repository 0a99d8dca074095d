import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { choose, NOTCH, openTab, openWithPreview, save, shows } from './preview-parts';
import { eventually, openWorkbench } from './workbench';

/** The tabs of each column, with a star on the active column. */
const columnsAre = ({ page }, expected) =>
  eventually(async () => {
    const columns = await page.locator('.editor-group-container').evaluateAll((groups) =>
      groups.map((group) => {
        const names = [...group.querySelectorAll('.tab .monaco-icon-label-container')].map(
          ({ textContent }) => textContent,
        );
        return names.join() + (group.classList.contains('active') ? '*' : '');
      }),
    );
    assert.deepEqual(columns, expected);
  });

async function saveAs(bench, name) {
  const input = bench.page.locator('.quick-input-widget input');
  await eventually(async () => assert.ok((await input.inputValue()).startsWith(bench.folder)));
  await input.fill(join(bench.folder, name));
  await input.press('Enter');
  await eventually(() => assert.ok(existsSync(join(bench.folder, name))));
}

describe('the text and its preview', () => {
  for (const [where, settings] of [
    ['the text', {}],
    ['the text, where previews open by themselves', { 'wdn.preview.openAutomatically': true }],
    ['the preview', {}],
  ]) {
    it(`both follow a new structure to its file, when it is saved from ${where}`, async () => {
      const bench = await openWorkbench({ files: {}, settings });
      await bench.command('WDN: New Structure');
      await choose(bench, 'Open stub');
      await shows(bench.frontWebview().locator('.summary'), /Notches\D+\d/);
      if (where === 'the preview') await bench.page.locator('.tab').last().click();
      await save(bench);
      await saveAs(bench, 'mine.wdn');
      await columnsAre(bench, ['mine.wdn*', 'mine.wdn']);
      await shows(bench.frontWebview().locator('.summary'), /Notches\D+\d/);
      assert.match(readFileSync(join(bench.folder, 'mine.wdn'), 'utf8'), /stub open/);
      assert.equal(await bench.page.locator('.tab.dirty').count(), 0);
    });
  }

  it('stay where they are when the preview is asked for again, or exported from a picture', async () => {
    const bench = await openWithPreview({ 'a.wdn': NOTCH, 'b.wdn': NOTCH });
    const { keyboard } = bench.page;
    await openTab(bench.preview(), 'Layout');
    await bench.editor('a.wdn').click();
    await bench.command('WDN: Open Preview to the Side');
    await bench.command('WDN: Export');
    await choose(bench, 'PNG');
    await saveAs(bench, 'a.png');
    await eventually(() => assert.ok(readFileSync(join(bench.folder, 'a.png')).length > 10_000));
    await columnsAre(bench, ['a.wdn*', 'a.wdn']);

    await keyboard.press('Control+P');
    await keyboard.type('b.wdn');
    await choose(bench, 'b.wdn');
    await bench.editor('b.wdn').click();
    await bench.command('WDN: Open Preview to the Side');
    await columnsAre(bench, ['a.wdn,b.wdn*', 'a.wdn,b.wdn']);
  });
});
