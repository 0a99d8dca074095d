import assert from 'node:assert/strict';
import { shows } from './preview-parts';

/** A full-wave solver puts its first notch at 3.88 GHz. It takes a second or two to solve. */
export const CROSS = `substrate er=3.66 h=0.762mm
sweep 0.5..7GHz
model physical

line w=1.65mm l=7mm
stub open w=2.6mm l=8mm
stub open w=1mm l=12mm
line w=1.65mm l=7mm
`;

/** Solutions outlive a test, so each test that waits for a solve has a `feed` length of its own. */
export const stubInField = (feed, length = 11) => `model field mesh=coarse
substrate er=3.66 h=0.762mm
sweep 3..5GHz points=201
param len = ${length}mm range=9..13mm
spec s21 < -20dB in 3.95..4.05GHz
line w=1.65mm l=${feed}mm
stub open w=1.65mm l=len
line w=1.65mm l=${feed}mm
`;

const hairpin = (tap = '') => `resonator hairpin w=1mm l=9.4mm span=1.5mm ${tap}\n`;
const row = [hairpin('tap=2.9mm'), ...new Array(7).fill(hairpin()), hairpin('tap=2.9mm')].join('gap 0.3mm\n');
/** It would take minutes. */
export const SLOW = `substrate er=3.66 h=0.762mm\nsweep 3..7GHz\nmodel field mesh=fine\nline w=1.65mm l=6mm\n${row}line w=1.65mm l=6mm\n`;

const SOLVE_MS = 120_000;

/** Returns the verdict's words. */
export async function verdictOf(preview) {
  const verdict = preview.locator('main:not(.behind) .summary dd', { hasText: /[✓✗]/ });
  await verdict.waitFor({ timeout: SOLVE_MS });
  return verdict.innerText();
}

export const awaitsField = (preview) =>
  shows(preview.locator('.summary'), /no verdict until the field is solved/);

/** The first result that a page shows for a file must be the field's own, so it waits for no solve. */
export async function opensWithVerdict(preview, verdict) {
  await preview.locator('.summary', { hasText: 'Spec' }).waitFor();
  assert.ok((await preview.locator('.summary').innerText()).includes(verdict));
}
