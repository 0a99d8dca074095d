import assert from 'node:assert/strict';
import { exportAs } from '../../src/library';
import {
  enter,
  field,
  inExplorer,
  NOTCH,
  openTab,
  openWithPreview,
  painted,
  plotSays,
  press,
  shows,
  tick,
} from './preview-parts';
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
    for (const colour of [1, 2].flatMap((hue) => [`overlay-${hue}-through`, `overlay-${hue}-reflected`]))
      assert.ok((await painted(preview, colour, 120)).count > 100, colour);

    await canvas.hover({ position: { x: 163, y: 100 } });
    await shows(preview.getByRole('tooltip'), /S21 held/);
    const tooltip = await preview.getByRole('tooltip').innerText();
    await bench.screenshot('tooltip');
    await canvas.click({ position: { x: 163, y: 100 } });
    await shows(markers, /held/);
    assert.equal(await field(preview, 'Frequency of marker 1').inputValue(), tooltip.split('\n')[0]);
    const levels = (text) => text.match(/(?<=\s)-?\d+\.\d+(?=\s|$)(?! [MG]Hz)/g);
    assert.equal(levels(tooltip).length, 8);
    assert.deepEqual(levels(await markers.innerText()), levels(tooltip));

    await press(preview, 'Search S21 b.s2p');
    await press(preview, 'min');
    // A quarter wave of 100 ps.
    await eventually(async () =>
      assert.equal(await field(preview, 'Frequency of marker 1').inputValue(), '2.5 GHz'),
    );
    await canvas.press('ArrowRight');
    await eventually(async () =>
      assert.equal(await field(preview, 'Frequency of marker 1').inputValue(), '2.55 GHz'),
    );

    await press(preview, 'Marker');
    await shows(markers, /in dB[^]*M2 − M1/);
    await bench.screenshot('measured-markers');
    const frame = () =>
      preview
        .locator('.marker-frame')
        .evaluate((one) => [one.scrollWidth > one.clientWidth, one.clientHeight]);
    const [scrolls, height] = await frame();
    assert.ok(!scrolls && height < 110, `${scrolls} ${height}`);
    for (const name of ['S12', 'S22']) await tick(preview, name);
    await shows(markers, /S22/);
    assert.deepEqual(await frame(), [true, height]);
  });

  it('are hidden from the legend, in every view and for good, and are transformed to time', async () => {
    const line = (ohms) =>
      `sweep 0.02..10GHz points=500\nline z=50 delay=300ps\nline z=${ohms} delay=600ps\n`;
    const bench = await openWithPreview({
      'a.wdn': `${line(60)}overlay "b.s2p"\n`,
      'b.s2p': exportAs(line(75), 'touchstone'),
      'other.wdn': NOTCH,
    });
    const preview = bench.preview();
    const key = (name) =>
      preview.getByRole('group', { name: 'Legend' }).getByRole('button', { name, exact: true });
    await key('S21 b.s2p').click();
    await plotSays(preview, /of S11, S21, S11 b\.s2p, 20 MHz/);
    assert.equal((await painted(preview, 'overlay-1-through')).count, 0);
    await key('S11').press('Space');
    await plotSays(preview, /of S21, S11 b\.s2p, 20 MHz/);
    await key('S11').press('Enter');
    await plotSays(preview, /of S11, S21, S11 b\.s2p, 20 MHz/);

    await inExplorer(bench, 'other.wdn').dblclick();
    await plotSays(preview, /of S11, S21, 0 Hz/);
    await inExplorer(bench, 'a.wdn').dblclick();
    await plotSays(preview, /of S11, S21, S11 b\.s2p, 20 MHz/);
    await openTab(preview, 'Time');
    await plotSays(preview, /Time \(ns\) of Reflected, Transmitted, Reflected b\.s2p, -/);
    assert.equal(await field(preview, 'Rise time').inputValue(), '120 ps');

    await preview.locator('[role=tabpanel] vscode-dropdown').click();
    await preview.locator('vscode-option', { hasText: 'Impedance' }).click();
    await enter(preview, 'Stop time', '1.6');
    const readsBoth = () =>
      eventually(async () => {
        await preview.locator('canvas:visible').hover({ position: { x: 390, y: 60 } });
        const text = await preview.getByRole('tooltip').innerText({ timeout: 1000 });
        assert.deepEqual(
          text.match(/[\d.]+(?= Ω)/g).map((ohms) => Number(ohms).toFixed(0)),
          ['60', '75'],
        );
      });
    await readsBoth();
    await tick(preview, 'From the sweep');
    await shows(preview.getByRole('tabpanel'), /lossless/);
    await readsBoth();
    await bench.screenshot('time-overlay');
  });
});
