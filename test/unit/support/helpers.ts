import assert from 'node:assert/strict';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';

export const root = join(__dirname, '..', '..', '..');
export const NAMES = ['s11', 's21', 's12', 's22'] as const;

fc.configureGlobal({ seed: 20261220, numRuns: Number(process.env.WDN_RUNS ?? 100) });

export const readText = (...path) => readFileSync(join(root, ...path), 'utf8');
export const fixture = (...path) => readText('test', 'fixtures', ...path);
export const example = (name) => readText('examples', `${name}.wdn`);

/** Other people's files, which are not kept in the project. Their tests are skipped where they are absent. */
export function borrowed(test, ...path) {
  const place = join(process.env.WDN_REFERENCE ?? join(root, '..', 'shared', 'reference'), ...path);
  if (!existsSync(place)) test.skip();
  return place;
}

export const structuresIn = (...folder) =>
  readdirSync(join(root, ...folder))
    .filter((file) => file.endsWith('.wdn'))
    .map((file) => file.slice(0, -4));
export const EXAMPLES = structuresIn('examples');

export const csvRows = (text) =>
  text
    .trim()
    .split('\n')
    .slice(1)
    .map((line) => line.split(',').map(Number));

export const abs = ([re, im]) => Math.hypot(re, im);
export const distance = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);
export const dB = (value) => 20 * Math.log10(abs(value));

export function near(actual, expected, tolerance, what = 'value') {
  assert.ok(Math.abs(actual - expected) <= tolerance, `${what} is ${actual}, not ${expected} ± ${tolerance}`);
}

export function nearRelative(actual, expected, fraction, what = 'value') {
  near(actual, expected, fraction * Math.abs(expected), what);
}

export function nearComplex(actual, expected, tolerance, what = 'value') {
  assert.ok(distance(actual, expected) <= tolerance, `${what} is ${actual}, not ${expected} ± ${tolerance}`);
}

export function sameResponse(actual, expected, tolerance) {
  assert.equal(actual.s11.length, expected.s11.length);
  for (const name of NAMES) {
    actual[name].forEach((value, i) => nearComplex(value, expected[name][i], tolerance, `${name}[${i}]`));
  }
}

export const mirrored = ({ s11, s21, s12, s22 }) => ({ s11: s22, s21: s12, s12: s21, s22: s11 });
