import assert from 'node:assert/strict';
import { exportAs } from '../../src/library';
import { inExplorer, NOTCH, openTab, shows } from './preview-parts';
import { openWorkbench } from './workbench';

describe("the extension in a browser's own extension host", () => {
  it('checks, plots, overlays, optimises and solves the field, in web workers @long', async () => {
    const text = `spec s21 < -30dB at 2GHz\nparam t = 100ps range=50..200ps\noverlay "b.s2p"\n${NOTCH.replace('125ps', 't')}`;
    const bench = await openWorkbench({
      files: {
        'a.wdn': text,
        'b.s2p': exportAs(NOTCH, 'touchstone'),
        'c.wdn': 'substrate er=4.4 h=1.6mm\nmodel field\nline z=50 l=20mm',
      },
      settings: { 'remote.extensionKind': { 'wdn.wdn': ['web'] } },
    });
    const loaded = bench.page
      .context()
      .waitForEvent('request', (request) => request.url().includes('extension-browser.js'));
    await inExplorer(bench, 'a.wdn').dblclick();
    assert.ok(await loaded);
    await bench.editor('a.wdn').locator('.squiggly-warning').first().waitFor();
    await bench.command('WDN: Open Preview to the Side');
    const preview = bench.preview();
    await shows(preview.locator('main'), /Notches\s+2\.5 GHz[^]*Notch\s+2\.5 GHz\s+2 GHz\s+−20\.00 %/);
    await bench.command('WDN: Optimize');
    await shows(preview.locator('.summary'), /Notches\s+2 GHz/);
    await openTab(preview, 'Time');
    await shows(preview.getByRole('tabpanel'), /low-pass transform/);

    await inExplorer(bench, 'c.wdn').dblclick();
    await shows(preview.locator('.field'), /of the power radiates/);
  });
});
