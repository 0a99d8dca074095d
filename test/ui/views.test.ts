import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { drag, enter, NOTCH, openTab, openWithPreview, plotSays, press, shows, tick } from './preview-parts';
import { eventually } from './workbench';

/** The box around the canvas's pixels in a colour of the page's. */
function inkOf(preview, variable) {
  return preview.locator('canvas:visible').evaluate((canvas: HTMLCanvasElement, name) => {
    const probe = new OffscreenCanvas(1, 1).getContext('2d');
    probe.fillStyle = getComputedStyle(document.body).getPropertyValue(`--${name}`);
    probe.fillRect(0, 0, 1, 1);
    const colour = probe.getImageData(0, 0, 1, 1).data;
    const { data, width } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
    const [xs, ys] = [[], []];
    for (let i = 0; i < data.length; i += 4) {
      if (data[i + 3] < 100 || [0, 1, 2].some((k) => Math.abs(data[i + k] - colour[k]) > 8)) continue;
      xs.push((i / 4) % width);
      ys.push(Math.floor(i / 4 / width));
    }
    return {
      left: Math.min(...xs),
      right: Math.max(...xs),
      height: Math.max(...ys) - Math.min(...ys),
      width,
    };
  }, variable);
}

describe('the views', () => {
  it('stay put in a zoom, wrap a difference of phases, and drop a zoom that a new sweep leaves empty', async () => {
    const bench = await openWithPreview({ 'a.wdn': NOTCH });
    const preview = bench.preview();
    const canvas = preview.locator('canvas:visible');
    await plotSays(preview, /against Frequency \(GHz\)/);
    const box = await canvas.boundingBox();
    await tick(preview, 'Hold');
    await openTab(preview, 'Phase');
    await canvas.press('+');
    await preview.getByRole('button', { name: 'Reset' }).waitFor();
    assert.deepEqual(await canvas.boundingBox(), box);

    // S11 = −jt / (2 + jt), with t the stub's tangent, behind 36° of line at 1 GHz: −152.57° there, and at 1.5 GHz 165.64°.
    await tick(preview, 'S11');
    for (const [index, gigahertz] of ['1', '1.5'].entries()) {
      await press(preview, 'Marker');
      await enter(preview, `Frequency of marker ${index + 1}`, gigahertz);
    }
    await shows(preview.locator('.markers'), /-152\.57°[^]*165\.64°[^]*M2 − M1 500 MHz\s+-41\.80°/);

    await press(preview, 'Axes');
    await enter(preview, 'Right limit', '900 MHz');
    await plotSays(preview, /against Frequency \(MHz\).*500 MHz to 900 MHz/);
    writeFileSync(join(bench.folder, 'a.wdn'), NOTCH.replace('0..4GHz', '0..3GHz').replace('401', '11'));
    // Only the held trace still has a point at the first marker.
    await shows(preview.locator('.markers'), /^(?![^]*-152\.57°[^]*-152\.57°)/);
    await plotSays(preview, /500 MHz to 900 MHz/);
    writeFileSync(join(bench.folder, 'a.wdn'), NOTCH.replace('0..4GHz', '2..4GHz'));
    await plotSays(preview, /2 GHz to 4 GHz/);
  });

  it("draw each port's true impedance on a large Smith chart", async () => {
    const bench = await openWithPreview({
      'a.wdn':
        'ports source=50ohm load=75ohm\nsweep 1..2GHz\nline z=50ohm delay=0.01ps\nseries resistor 100ohm\n',
    });
    const preview = bench.preview();
    await openTab(preview, 'Smith');
    await tick(preview, 'S22');
    await shows(preview.getByRole('tabpanel'), /grid for 50 Ω\. S22 is matched at the cross, 75 Ω/);
    const rim = await inkOf(preview, 'axis-text');
    assert.ok(rim.height > 280, `${rim.height}`);
    await press(preview, 'Marker');
    await shows(preview.locator('.markers'), /175 [+−] j[\d.]+ Ω\s+150 [+−] j/);
    // The cross is at 75 Ω, which reflects 0.2 on this grid, and the marker's dot at 150 Ω, which reflects 0.5.
    const { left, right, width } = await inkOf(preview, 's22');
    const errors = [left + 4 - 0.2 * (rim.height / 2), right - 3 - 0.5 * (rim.height / 2)].map(
      (x) => x - width / 2,
    );
    assert.ok(
      errors.every((pixels) => Math.abs(pixels) < 3),
      `${errors}`,
    );
  });

  it("show the paper's network whole, and zoom and pan the layout", async () => {
    const bench = await openWithPreview({ 'a.wdn': readFileSync('examples/open-stub-network.wdn') });
    const preview = bench.preview();
    const [frame, picture] = ['', ' > svg'].map((inner) =>
      preview.locator(`[role=tabpanel] .picture${inner}`),
    );
    await openTab(preview, 'Network');
    await shows(preview.getByRole('tabpanel'), /Fs = 1\.299969 THz, Fsm = 649\.9844 GHz/);
    assert.ok(
      await frame.evaluate(
        (one) => one.scrollWidth <= one.clientWidth && one.scrollHeight <= one.clientHeight,
      ),
    );

    await openTab(preview, 'Layout');
    await shows(preview.getByRole('tabpanel'), /schematic/);
    const whole = await picture.boundingBox();
    for (let step = 0; step < 4; step++) await frame.press('+');
    const zoomed = await picture.boundingBox();
    assert.ok(Math.abs(zoomed.width / whole.width - 0.75 ** -4) < 0.02);
    await drag(bench, frame, [0.5, 0.5], [0.3, 0.5]);
    const moved = zoomed.x - (await picture.boundingBox()).x;
    assert.ok(Math.abs(moved - 0.2 * (await frame.boundingBox()).width) < 2, `${moved}`);
    await openTab(preview, 'Network');
    await shows(preview.getByRole('tabpanel'), /adaptors/);
    await openTab(preview, 'Layout');
    await shows(preview.getByRole('tabpanel'), /schematic/);
    await eventually(async () => assert.equal((await picture.boundingBox()).x, zoomed.x - moved));
    await press(preview, 'Reset');
    assert.deepEqual(await picture.boundingBox(), whole);
    await frame.hover();
    await bench.page.mouse.wheel(0, -100);
    await eventually(async () => assert.ok((await picture.boundingBox()).width > 1.3 * whole.width));
  });
});
