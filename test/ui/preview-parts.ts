import assert from 'node:assert/strict';
import { eventually, openWorkbench } from './workbench';

/** One stub of 125 ps: a notch at 2 GHz. */
export const NOTCH =
  'sweep 0..4GHz points=401\nline z=50 delay=50ps\nstub open notch z=50 delay=125ps\nline z=50 delay=50ps\n';

export async function openWithPreview(files, options = {}) {
  const [first] = Object.keys(files);
  const bench = await openWorkbench({ files, open: first, ...options });
  await bench.page.locator('.editor-actions [aria-label^="Open Preview to the Side"]').click();
  await bench.page.keyboard.press('Control+B');
  await bench.preview().locator('header').waitFor();
  return bench;
}

/** Types over the first occurrence of `old`, as a user would. */
export async function retype(bench, file, old, text) {
  const { keyboard } = bench.page;
  await bench.editor(file).locator('.view-lines').click();
  await keyboard.press('Control+Home');
  await keyboard.press('Control+F');
  await keyboard.insertText(old);
  await bench.editor(file).locator('.currentFindMatch').first().waitFor();
  await keyboard.press('Escape');
  await (text ? keyboard.type(text) : keyboard.press('Delete'));
  await keyboard.press('Escape');
}

export const save = (bench) => bench.page.keyboard.press('Control+S');

export const shows = (locator, pattern) =>
  eventually(async () =>
    assert.match((await locator.innerText({ timeout: 1000 })).replaceAll('\u00a0', ' '), pattern),
  );

/** The painted pixels in a trace's colour: how many, and where the lowest lies across their width, from 0 to 1. */
export function painted(preview, trace) {
  return preview.locator('canvas:visible').evaluate((canvas: HTMLCanvasElement, name) => {
    const probe = new OffscreenCanvas(1, 1).getContext('2d');
    probe.fillStyle = getComputedStyle(document.body).getPropertyValue(`--${name}`);
    probe.fillRect(0, 0, 1, 1);
    const colour = probe.getImageData(0, 0, 1, 1).data;
    const { data, width } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
    const columns = [];
    for (let i = 0; i < data.length; i += 4) {
      if (data[i + 3] > 200 && [0, 1, 2].every((k) => Math.abs(data[i + k] - colour[k]) < 8))
        columns.push((i / 4) % width);
    }
    const [left, right] = [Math.min(...columns), Math.max(...columns)];
    return { count: columns.length, lowestAt: (columns.at(-1) - left) / (right - left) };
  }, trace);
}

export const notchIsPaintedAt = (preview, fraction) =>
  eventually(async () => {
    const { lowestAt } = await painted(preview, 's21');
    assert.ok(Math.abs(lowestAt - fraction) < 0.015, `the notch is painted at ${lowestAt}, not ${fraction}`);
  });
