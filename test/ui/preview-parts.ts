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
export function painted(preview, trace, leastAlpha = 200) {
  return preview.locator('canvas:visible').evaluate(
    (canvas: HTMLCanvasElement, [name, alpha]) => {
      const probe = new OffscreenCanvas(1, 1).getContext('2d');
      probe.fillStyle = getComputedStyle(document.body).getPropertyValue(`--${name}`);
      probe.fillRect(0, 0, 1, 1);
      const colour = probe.getImageData(0, 0, 1, 1).data;
      const { data, width } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
      const columns = [];
      for (let i = 0; i < data.length; i += 4) {
        if (data[i + 3] > alpha && [0, 1, 2].every((k) => Math.abs(data[i + k] - colour[k]) < 8))
          columns.push((i / 4) % width);
      }
      const [left, right] = [Math.min(...columns), Math.max(...columns)];
      return { count: columns.length, lowestAt: (columns.at(-1) - left) / (right - left) };
    },
    [trace, leastAlpha],
  );
}

export const notchIsPaintedAt = (preview, fraction, tolerance = 0.015) =>
  eventually(async () => {
    const { lowestAt } = await painted(preview, 's21');
    assert.ok(
      Math.abs(lowestAt - fraction) < tolerance,
      `the notch is painted at ${lowestAt}, not ${fraction}`,
    );
  });

export const openTab = (preview, name) => preview.getByRole('tab', { name }).click();
export const press = (preview, label) => preview.getByRole('button', { name: label }).first().click();
export const tick = (preview, label) =>
  preview.locator('vscode-checkbox:visible', { hasText: label }).click();
export const field = (preview, name) => preview.locator(`vscode-text-field[title^="${name}"]:visible input`);

export async function enter(preview, name, text) {
  await field(preview, name).fill(text);
  await field(preview, name).press('Enter');
}

/** A plot tells a screen reader its traces and the ranges of its axes. */
export const plotSays = (preview, pattern) =>
  eventually(async () =>
    assert.match(await preview.locator('canvas:visible').getAttribute('aria-label'), pattern),
  );

/** Between two places on an element, each given as shares of its width and its height. */
export async function drag(bench, locator, from, to, beforeRelease = async () => {}) {
  const { x, y, width, height } = await locator.boundingBox();
  const { mouse } = bench.page;
  await mouse.move(x + from[0] * width, y + from[1] * height);
  await mouse.down();
  await mouse.move(x + to[0] * width, y + to[1] * height, { steps: 6 });
  await beforeRelease();
  await mouse.up();
}

export async function choose(bench, text) {
  await bench.page.locator('.quick-input-list .monaco-list-row', { hasText: text }).first().click();
}
