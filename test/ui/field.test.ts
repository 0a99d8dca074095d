import assert from 'node:assert/strict';
import {
  assertFitsLaptop,
  openTab,
  openWithPreview,
  press,
  retype,
  save,
  shows,
  tick,
} from './preview-parts';
import { eventually } from './workbench';

// A full-wave solver puts its first notch at 3.88 GHz.
const CROSS = `substrate er=3.66 h=0.762mm
sweep 0.5..7GHz
model physical

line w=1.65mm l=7mm
stub open w=2.6mm l=8mm
stub open w=1mm l=12mm
line w=1.65mm l=7mm
`;

describe('the field solver', () => {
  it('is drawn beside the quick model, with what moved, and shows its mesh and current', async () => {
    const bench = await openWithPreview({ 'a.wdn': CROSS });
    const preview = bench.preview();
    await tick(preview, 'vs field');
    await shows(preview.locator('.notes'), /Against the quick model: .*notches [−+]?\d.* radiates/);
    await assertFitsLaptop(preview, 0);
    await bench.screenshot('vs-field');
    await openTab(preview, 'Layout');
    await tick(preview, 'Mesh and current');
    await eventually(async () => assert.ok((await preview.locator('.mesh rect').count()) > 100));
    await shows(preview.locator('body'), /A\/m[^]*At \d.* GHz, with 1 W/);
    await bench.screenshot('currents');

    await retype(bench, 'a.wdn', 'model physical', 'line z=50 delay=1ps');
    await save(bench);
    await shows(preview.locator('.field-status'), /No field result\. Line 3: .* is ideal/);
  });

  it('replaces the quick model under model field, judges the specs, and does not run on a keystroke', async () => {
    const bench = await openWithPreview({
      'a.wdn': `${CROSS.replace('physical', 'field')}spec s21 < -20dB at 3.88GHz\n`,
    });
    const [preview, text] = [bench.preview(), bench.editor('a.wdn').locator('.view-lines')];
    await shows(preview.locator('.model'), /model field/);
    await shows(preview.locator('.summary'), /✓ passes/);
    await shows(text, /passes by/);
    await bench.screenshot('model-field');

    await tick(preview, 'Live');
    await retype(bench, 'a.wdn', '-20dB', '-90dB');
    await shows(preview.locator('.summary'), /✗ fails/);
    await shows(preview.locator('.model'), /model field/);
    await retype(bench, 'a.wdn', 'model field', 'model field mesh=fine');
    await shows(preview.locator('.model'), /quick model/);
    await shows(preview.locator('.field-status'), /runs on a save/);
    await tick(preview, 'Live');
    await bench.screenshot('field-waiting');
    await press(preview, 'Solve');
    await shows(preview.locator('.model'), /model field/);
  });

  it('can be cancelled, and leaves the quick plot and the editor working meanwhile', async () => {
    const hairpin = (tap = '') => `resonator hairpin w=1mm l=9.4mm span=1.5mm ${tap}\n`;
    const row = [hairpin('tap=2.9mm'), ...new Array(7).fill(hairpin()), hairpin('tap=2.9mm')].join(
      'gap 0.3mm\n',
    );
    // It would take minutes.
    const text = `substrate er=3.66 h=0.762mm\nsweep 3..7GHz\nmodel field mesh=fine\nline w=1.65mm l=6mm\n${row}line w=1.65mm l=6mm\n`;
    const bench = await openWithPreview({ 'a.wdn': text });
    const preview = bench.preview();
    await shows(preview.locator('.field-status'), /Field solver: \d+ frequenc(y|ies) solved, \d+ unknowns/);
    await shows(preview.locator('.model'), /quick model/);
    await bench.screenshot('field-solving');
    await retype(bench, 'a.wdn', 'sweep', 'swep');
    await bench.editor('a.wdn').locator('.squiggly-error').first().waitFor();
    await press(preview, 'Cancel');
    await shows(preview.locator('.field-status'), /runs on a save/);
  });
});
