import assert from 'node:assert/strict';
import { exportAs } from '../../src/library';
import { field, NOTCH, openWithPreview, painted, plotSays, press, shows, tick } from './preview-parts';
import { eventually } from './workbench';

describe('the traces of overlays', () => {
  it('have markers that search them, that hide no value, and that agree with the tooltip', async () => {
    const coarse = (delay) => exportAs(NOTCH.replace('125ps', delay).replace('401', '81'), 'touchstone');
    const long = 'measured/2nd-batch-board-7-after-rework.s2p';
    const bench = await openWithPreview({
      'a.wdn': `${NOTCH}overlay "b.s2p"\noverlay "${long}"\n`,
      'b.s2p': coarse('100ps'),
      [long]: coarse('110ps'),
    });
    const preview = bench.preview();
    const [canvas, markers] = [preview.locator('canvas:visible'), preview.locator('.markers')];
    await tick(preview, 'Hold');
    await plotSays(preview, /held/);
    for (const colour of ['s21-measured', 's11-measured'])
      assert.ok((await painted(preview, colour, 120)).count > 100, colour);

    await canvas.hover({ position: { x: 163, y: 100 } });
    await shows(preview.getByRole('tooltip'), /S21 held/);
    const tooltip = await preview.getByRole('tooltip').innerText();
    await bench.screenshot('tooltip');
    await canvas.click({ position: { x: 163, y: 100 } });
    await shows(markers, /held/);
    assert.equal(await field(preview, 'Frequency of marker 1').inputValue(), tooltip.split('\n')[0]);
    const levels = (text) => text.match(/-?[\d.]+ dB/g);
    assert.equal(levels(tooltip).length, 8);
    assert.deepEqual(levels(await markers.innerText()), levels(tooltip));

    await preview.getByRole('combobox', { name: 'Searched trace' }).selectOption('S21 b.s2p');
    await press(preview, 'min');
    // A quarter wave of 100 ps.
    await eventually(async () =>
      assert.equal(await field(preview, 'Frequency of marker 1').inputValue(), '2.5 GHz'),
    );
    await canvas.press('ArrowRight');
    await eventually(async () =>
      assert.equal(await field(preview, 'Frequency of marker 1').inputValue(), '2.55 GHz'),
    );

    for (const name of ['S12', 'S22']) await tick(preview, name);
    await press(preview, 'Marker');
    await shows(markers, /S22[^]*M2 − M1/);
    await bench.screenshot('measured-markers');
    const cut = await markers
      .locator('td')
      .evaluateAll(
        (cells) =>
          cells.filter(
            (cell) =>
              cell.scrollWidth > cell.clientWidth ||
              cell.getBoundingClientRect().right > document.querySelector('aside').clientWidth,
          ).length,
      );
    assert.equal(cut, 0);
  });
});
