import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  assertFitsLaptop,
  choose,
  drag,
  openTab,
  openWithPreview,
  painted,
  shows,
  tick,
} from './preview-parts';
import { eventually } from './workbench';

const HAIRPIN = `substrate er=3.66 h=0.762mm
sweep 3..7GHz
param g = 0.3mm range=0.2..0.8mm

line w=1.65mm l=6mm
stub radial w=0.5mm r=1.5mm angle=60deg side=right
line w=1.65mm l=4mm
resonator hairpin w=1mm l=9.4mm span=1.5mm tap=2.9mm miter=50%
gap g
resonator hairpin w=1mm l=9.4mm span=1.5mm
gap g
resonator hairpin w=1mm l=9.4mm span=1.5mm tap=2.9mm
line w=1.65mm l=4mm
bend left
taper from=1.65mm to=1mm l=5mm
coupled w=1mm gap=0.15mm l=9mm side=right
line w=1.65mm l=3mm
`;

describe('coupled lines and resonators', () => {
  it('are plotted, follow a slider, are laid out, and say why there is no network', async () => {
    const bench = await openWithPreview({ 'a.wdn': HAIRPIN });
    const [preview, text] = [bench.preview(), bench.editor('a.wdn').locator('.view-lines')];
    const summary = preview.locator('.summary');
    await shows(summary, /Centre\s+\d/);
    await shows(text, /near \d.*GHz/);
    await assertFitsLaptop(preview, 1);
    await bench.screenshot('hairpin');
    const before = await summary.innerText();
    await drag(bench, preview.getByRole('slider'), [0.17, 0.5], [0.8, 0.5], () =>
      eventually(async () => assert.notEqual(await summary.innerText(), before)),
    );
    await shows(text, /param g = 0\.[67]/);

    await openTab(preview, 'Layout');
    await shows(preview.locator('body'), /resonator 3[^]*gap 0\.15/);
    await shows(preview.locator('.layout'), /gap\s*0\.[67][^]*span 1\.5\s*tap 2\.9/);
    await bench.screenshot('hairpin-layout');
    await openTab(preview, 'Time');
    await shows(preview.getByRole('tabpanel'), /The band-pass transform/);
    await eventually(async () => assert.ok((await painted(preview, 's21')).count > 100));
    await openTab(preview, 'Network');
    await shows(preview.locator('body'), /resonator 1, on line 8, has no wave digital form/);
    await bench.screenshot('no-digital-form');
  });
});

describe('a part from a file', () => {
  it('has its own S12, also while a slider moves, and reaches the optimiser', async () => {
    const bench = await openWithPreview({
      'a.wdn':
        'param r = 10ohm range=1..100ohm\nspec s21 < 15dB at 2GHz\nseries resistor r\npart "amp.s2p"\n',
      'amp.s2p': '# GHz S RI\n1 0 0 10 0 0.01 0 0 0\n3 0 0 10 0 0.01 0 0 0\n',
    });
    const [preview, text] = [bench.preview(), bench.editor('a.wdn').locator('.view-lines')];
    // 20 dB less 20·log(1.1).
    await shows(text, /fails by 4\.17 dB/);
    await tick(preview, 'S12');
    const areApart = () =>
      eventually(async () => {
        const [forward, reverse] = [await painted(preview, 's21'), await painted(preview, 's12')];
        assert.ok(
          forward.count > 20 && reverse.depth > forward.depth + 0.3,
          JSON.stringify([forward, reverse]),
        );
      });
    await areApart();
    await bench.screenshot('part');
    await drag(bench, preview.getByRole('slider'), [0.1, 0.5], [0.3, 0.5], async () => {
      await shows(preview.locator('.specs'), /fails by [23]\./);
      await areApart();
    });
    await bench.command('WDN: Optimize');
    await shows(text, /r = 100ohm/);
  });

  it('as a load, gives a one-port and exports an .s1p', async () => {
    const bench = await openWithPreview({
      'a.wdn': 'line z=50ohm delay=100ps\nload "antenna.s1p"\n',
      'antenna.s1p': '# GHz S RI\n1 0.5 0.5\n2 0.1 0\n3 0.5 -0.5\n',
    });
    const preview = bench.preview();
    await eventually(async () => assert.ok((await painted(preview, 's11')).count > 20));
    assert.equal((await painted(preview, 's21')).count, 0);
    await bench.screenshot('load');
    await bench.command('WDN: Export');
    await choose(bench, 'for other RF tools');
    const input = bench.page.locator('.quick-input-widget input');
    await eventually(async () => assert.equal(await input.inputValue(), join(bench.folder, 'a.s1p')));
    await input.press('Enter');
    await eventually(() => {
      const rows = readFileSync(join(bench.folder, 'a.s1p'), 'utf8').trim().split('\n');
      assert.equal(rows.at(-1).split(' ').length, 3);
    });
  });
});
