import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { assertFitsLaptop, choose, enter, press, shows } from './preview-parts';
import { eventually, openWorkbench } from './workbench';

describe('New Filter', () => {
  it('says in full why a filter is refused, and offers to change the request', async () => {
    const bench = await openWorkbench({ files: {} });
    const picker = bench.page.locator('.quick-input-widget');
    await bench.command('WDN: New Filter');
    await choose(bench, 'transformer');
    for (const [prompt, answer] of [['port 1'], ['port 2', '900'], ['The band'], ['The board']]) {
      if (prompt === 'The board') await choose(bench, 'Another board');
      await picker.getByText(prompt).waitFor();
      if (answer) await picker.locator('input').fill(answer);
      await picker.locator('input').press('Enter');
    }
    await choose(bench, 'Quick model only');
    await bench.command('Notifications: Show Notifications');
    const refusal = bench.page.locator('.notifications-center .notification-list-item.expanded');
    await shows(refusal, /narrower than can be etched/);
    await refusal.getByRole('button', { name: 'Change the Request' }).click();
    await choose(bench, 'transformer');
  });

  it('designs a filter from a few prompts', async () => {
    const bench = await openWorkbench({ files: {} });
    const picker = bench.page.locator('.quick-input-widget');
    await bench.command('WDN: New Filter');
    await choose(bench, 'lowpass');
    await choose(bench, 'elliptic');
    await picker.getByText('The edge of the passband').waitFor();
    await picker.locator('input').fill('2');
    await picker.getByText('needs a unit').waitFor();
    await picker.locator('input').fill('2 GHz');
    for (const prompt of [
      'The edge of the passband',
      'The order',
      'The ripple',
      'The least attenuation',
      'The board',
    ]) {
      if (prompt === 'The board') await choose(bench, 'RO4350B');
      await picker.getByText(prompt).waitFor();
      await picker.locator('input').press('Enter');
    }
    await choose(bench, 'Quick model only');
    const name = join(bench.folder, 'elliptic-lowpass-2GHz.wdn');
    await eventually(async () => assert.equal(await picker.locator('input').inputValue(), name), 60_000);
    await picker.locator('input').press('Enter');
    const preview = bench.frontWebview();
    await shows(preview.locator('h1'), /Elliptic low-pass, order 5, 2 GHz/);
    await shows(preview.locator('.specs'), /(✓[^✗]*){3}/);
    assert.match(readFileSync(name, 'utf8'), /t=35um tand=0\.0037 at=10GHz/);

    await bench.setTheme('dark');
    await preview.locator('body.vscode-dark').waitFor();
    await eventually(() => assertFitsLaptop(preview));
    await bench.page.mouse.move(200, 600);
    await bench.page.waitForTimeout(1000);
    await bench.screenshot('new-filter');
    await press(preview, 'Yield');
    await shows(preview.locator('.notes'), /\d+ of 1000 trials pass/);
  });

  it('lists the topologies of a band-pass, tunes it in the field, and goes on with the corrected model', async function () {
    this.timeout(480_000);
    const bench = await openWorkbench({ files: {} });
    const picker = bench.page.locator('.quick-input-widget');
    await bench.command('WDN: New Filter');
    await choose(bench, 'bandpass');
    await choose(bench, 'chebyshev');
    for (const [prompt, answer] of [
      ['The band', '5.6..6GHz'],
      ['The order', '2'],
      ['The ripple'],
      ['The board'],
    ]) {
      if (prompt === 'The board') await choose(bench, 'RO4350B');
      await picker.getByText(prompt).waitFor();
      if (answer) await picker.locator('input').fill(answer);
      await picker.locator('input').press('Enter');
    }
    await shows(picker, /edge-coupled\s*\d+ × \d+ mm, \d\.\d dB of loss[^]*hairpin[^]*interdigital/);
    assert.doesNotMatch(await picker.innerText(), /Shorted quarter-wave stubs/);
    await bench.screenshot('topologies');
    await choose(bench, 'edge-coupled');
    await choose(bench, 'Tune in the field solver');
    const name = 'edge-bandpass-5.6GHz-6GHz.wdn';
    await eventually(
      async () => assert.equal(await picker.locator('input').inputValue(), join(bench.folder, name)),
      120_000,
    );
    await picker.locator('input').press('Enter');
    const [preview, text] = [bench.frontWebview(), bench.editor(name).locator('.view-lines')];
    await shows(preview.locator('.model'), /model field/);
    await shows(preview.locator('.specs'), /(✓[^✗]*){4}/);
    await press(preview, 'Yield');
    await eventually(
      async () =>
        assert.match(
          await preview.locator('.notes').innerText(),
          /trials pass.*corrected to the last field solution/,
        ),
      180_000,
    );

    await enter(preview, 'Value of l1', '7.3');
    await shows(preview.locator('.model'), /corrected quick model/);
    await shows(preview.locator('.specs'), /✗/);
    await bench.screenshot('corrected');
    await press(preview, 'Optimize');
    await eventually(
      async () => assert.match(await preview.locator('.model').innerText(), /model field/),
      120_000,
    );
    await shows(preview.locator('.specs'), /(✓[^✗]*){4}/);
    await text.click();
    await bench.page.keyboard.press('ControlOrMeta+Z');
    await shows(text, /l1\s+=\s7\.3mm/);
  });
});
