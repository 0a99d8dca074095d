import assert from 'node:assert/strict';
import { choose, NOTCH, openWithPreview, shows } from './preview-parts';
import { eventually } from './workbench';

describe('the manual', () => {
  it('opens beside the text, wherever that and the focus are, and never in a third column', async () => {
    const bench = await openWithPreview({ 'a.wdn': NOTCH });
    const groups = bench.page.locator('.editor-group-container');
    const frontTabsAre = (names) =>
      eventually(async () => {
        assert.equal(await groups.count(), 2);
        assert.deepEqual(await groups.locator('.tab.active .label-name').allInnerTexts(), names);
      });
    const open = async (label) => {
      await bench.command('WDN: Open Manual');
      await choose(bench, label);
    };

    await bench.page.locator('.tab', { hasText: 'Preview a.wdn' }).click();
    await open('Making the board');
    await frontTabsAre(['a.wdn', 'Preview board-house.md']);
    await shows(bench.frontWebview().locator('h1'), /Making the board/);
    await bench.screenshot('manual');
    await open('Method');
    await frontTabsAre(['a.wdn', 'Preview method.md']);
    await eventually(async () =>
      assert.deepEqual(await groups.locator('.tab .label-name').allInnerTexts(), [
        'a.wdn',
        'Preview a.wdn',
        'Preview method.md',
      ]),
    );

    await bench.editor('a.wdn').click();
    await bench.command('View: Move Editor Group Right');
    await open('Tutorial');
    await frontTabsAre(['Preview tutorial.md', 'a.wdn']);
    // The Markdown preview is not ours to answer for.
    bench.webviewErrors.length = 0;
  });
});
