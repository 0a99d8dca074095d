// What is shown or written is of the text that it claims, or is marked.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describeMargin } from '../../src/formats/margins';
import { analyze, exportAs } from '../../src/library';
import { stubInField } from './field-boards';
import {
  choose,
  inExplorer,
  NOTCH,
  notchIsPaintedAt,
  openWithPreview,
  retype,
  save,
  shows,
} from './preview-parts';
import { eventually, openWorkbench } from './workbench';

/** By title. Each file has texts that pass and that fail, and one with an error. */
const TEXTS = Object.fromEntries(
  Object.entries({
    ...Object.fromEntries(
      [9.5, 11.7, 12.5].map((length, at) => [
        `a${at}`,
        stubInField(9, length).replace(/model.*/, 'model physical'),
      ]),
    ),
    a3: 'line w=',
    ...Object.fromEntries([9.5, 11.7, 12.5].map((length, at) => [`b${at}`, stubInField(9, length)])),
    b3: 'stub',
  }).map(([title, text]) => [title, `title "${title}"\n${text}`]),
);
const isBroken = (title) => title.endsWith('3');

const STEP = fc.oneof(
  { weight: 5, arbitrary: fc.tuple(fc.constant('edit'), fc.nat(3)) },
  { weight: 3, arbitrary: fc.constant(['save']) },
  { weight: 7, arbitrary: fc.tuple(fc.constantFrom('undo', 'switch', 'cancel', 'export')) },
);

describe('any sequence of edit, save, undo, switch, cancel and export', () => {
  it('shows and writes the results of the text that it claims, or marks them', async function () {
    // Each step has a deadline of its own.
    this.timeout(0);
    const verdicts = Object.fromEntries(
      Object.entries(TEXTS).flatMap(([title, text]) =>
        isBroken(title) ? [] : [[title, describeMargin(analyze(text).specs[0])]],
      ),
    );
    const bench = await openWithPreview({ 'a.wdn': TEXTS.a0, 'b.wdn': TEXTS.b0 });
    const [{ page }, preview] = [bench, bench.preview()];
    const picker = page.locator('.quick-input-widget');
    await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
    let file = 'a';
    const lines = () => bench.editor(`${file}.wdn`).locator('.view-lines');
    const typedTitle = async () => /"([ab]\d)"/.exec(await lines().innerText())[1];

    // Every state that the page passes through is noted, and not only those that a step ends in.
    await preview.locator('body').evaluate((body) => {
      window.states = new Set();
      const parts = ['h1', '.summary', '.source-note'];
      new MutationObserver(() =>
        window.states.add(JSON.stringify(parts.map((part) => body.querySelector(part).textContent))),
      ).observe(body, { subtree: true, childList: true, characterData: true });
    });
    const assertHonest = async () => {
      for (const state of await preview.locator('body').evaluate(() => [...window.states])) {
        const [title, summary, source] = JSON.parse(state);
        if (!title) continue;
        if (source.includes('Stand-in')) assert.match(summary, /no verdict/);
        else assert.ok(summary.includes(verdicts[title]), `${title} read "${summary}"`);
      }
      await eventually(async () => {
        const [title, status] = await Promise.all(
          ['h1', '.status'].map((part) => preview.locator(part).innerText()),
        );
        const typed = await typedTitle();
        const mark = isBroken(typed) ? /has changed|Stale/ : /has changed/;
        assert.equal(title[0], file);
        if (title !== typed) assert.match(status, mark, `${title} is shown for ${typed}`);
      });
    };

    const actions = {
      async edit(choice) {
        await lines().click();
        await page.keyboard.press('ControlOrMeta+A');
        // Typed, it would take many undos.
        await page.evaluate((text) => navigator.clipboard.writeText(text), TEXTS[file + choice]);
        await page.keyboard.press('ControlOrMeta+V');
        await shows(lines(), new RegExp(`"${file}${choice}"`));
      },
      async save() {
        await lines().click();
        await save(bench);
        const typed = await typedTitle();
        await shows(
          preview.locator('header'),
          isBroken(typed) ? /Stale/ : new RegExp(`^${typed}(?![^]*(has changed|on a save))`),
        );
      },
      async undo() {
        await lines().click();
        await page.keyboard.press('ControlOrMeta+Z');
      },
      async switch() {
        file = file === 'a' ? 'b' : 'a';
        await inExplorer(bench, `${file}.wdn`).dblclick();
        await lines().waitFor();
      },
      // There is nothing to cancel unless a solve happens to be running.
      cancel: () =>
        preview
          .getByRole('button', { name: 'Cancel' })
          .first()
          .click({ timeout: 300 })
          .catch(() => undefined),
      async export() {
        const [typed, target] = [await typedTitle(), join(bench.folder, `${file}.dxf`)];
        await lines().click();
        await bench.command('WDN: Export');
        if (isBroken(typed)) return shows(preview.locator('.status'), /Stale/);
        await picker.getByText('KiCad footprint').waitFor();
        const told = await picker.locator('.quick-input-title').innerText();
        assert.ok(
          told.includes(verdicts[typed]) || (file === 'b' && told.includes('no verdict')),
          `${typed}: ${told}`,
        );
        await choose(bench, 'DXF');
        const [anyway, input] = [picker.getByText('Export Anyway'), picker.locator('input')];
        await eventually(async () => {
          if (await anyway.isVisible()) await anyway.click();
          assert.equal(await input.inputValue({ timeout: 1000 }), target);
        });
        await input.press('Enter');
        const polygons = (dxf) => dxf.slice(dxf.indexOf('ENTITIES')).match(/^\s*[12]0\r?\n.*/gm);
        await eventually(() =>
          assert.deepEqual(polygons(readFileSync(target, 'utf8')), polygons(exportAs(TEXTS[typed], 'dxf'))),
        );
        await shows(preview.locator('h1'), new RegExp(typed));
        rmSync(target);
      },
    };

    const steps = fc.sample(STEP, {
      seed: Number(process.env.WDN_SEED ?? 4),
      numRuns: Number(process.env.WDN_STEPS ?? 45),
    });
    for (const [index, [name, choice]] of steps.entries()) {
      try {
        await actions[name](choice);
        await assertHonest();
      } catch (error) {
        throw new Error(
          `After ${steps
            .slice(0, index + 1)
            .map((step) => step.join(''))
            .join(' ')}: ${error.message}`,
          { cause: error },
        );
      }
    }
  });
});

describe('a preview that turns away and back', () => {
  it('shows the same picture, of a text with an error or with unsaved edits', async () => {
    const bench = await openWithPreview({ 'a.wdn': NOTCH, 'b.wdn': NOTCH.replace('125ps', '100ps') });
    const preview = bench.preview();
    const awayAndBack = async (status) => {
      for (const [name, notch] of [
        ['b.wdn', 0.625],
        ['a.wdn', 0.5],
      ]) {
        await inExplorer(bench, name).dblclick();
        await notchIsPaintedAt(preview, notch);
      }
      await shows(preview.locator('.status'), status);
    };
    await retype(bench, 'a.wdn', '125ps', '200ps');
    await awayAndBack(/The text has changed/);
    await retype(bench, 'a.wdn', '200ps', '200qs');
    await save(bench);
    await awayAndBack(/Stale/);
    await shows(preview.locator('.problems'), /Line 3/);
  });
});

describe('Open Changes in Git', () => {
  it('finds the parts of the old revision @long', async () => {
    const text = 'sweep 1..2GHz\npart "p.s2p"\nline z=50 delay=1ps\nline z=50 delay=2ps\n';
    const files = { 'a.wdn': text, 'p.s2p': '#\n1 0 0 1 0 1 0 0 0\n2 0 0 1 0 1 0 0 0\n' };
    const bench = await openWorkbench({ files, open: 'a.wdn', settings: { 'git.enabled': true } });
    const git = (...args) =>
      execFileSync('git', ['-c', 'user.name=Test', '-c', 'user.email=test@example.invalid', ...args], {
        cwd: bench.folder,
        stdio: 'pipe',
      });
    git('init');
    git('add', '.');
    git('commit', '--no-gpg-sign', '--no-verify', '-m', 'First');
    await retype(bench, 'a.wdn', '1ps', '3ps');
    await save(bench);
    await bench.page.locator('.editor-actions [aria-label^="Open Changes"]').click({ timeout: 60_000 });
    const old = bench.page.locator('.monaco-diff-editor .editor.original');
    await bench.page.locator('.monaco-diff-editor').waitFor();
    await shows(bench.page.locator('.monaco-diff-editor'), /3ps/);
    await bench.page.waitForTimeout(2000);
    assert.equal(await old.locator('.squiggly-error').count(), 0);
    await shows(bench.page.locator('[id="status.problems"]'), /^\s*0\s+0\s*$/);
  });
});
