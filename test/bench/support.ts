import { execFileSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { root } from '../unit/support/helpers';

export const library = createRequire(__filename)(join(root, 'dist', 'library.js'));

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** The median time of a warm call, and the memory that its result holds. */
export function measure(text, form = 'pairs') {
  const command = ['--expose-gc', join(__dirname, 'measure.cjs'), form];
  const { times, bytes } = JSON.parse(
    execFileSync(process.execPath, command, { input: text, encoding: 'utf8' }),
  );
  return { milliseconds: median(times), bytes };
}

const figure = (value) => String(Number(value.toPrecision(3)));

/** Prints a figure beside its target. A missed target does not fail the run, since it depends on the machine. */
export function report(what, value, unit, { atMost = Infinity, atLeast = -Infinity } = {}) {
  const target = atMost < Infinity ? `at most ${atMost}` : atLeast > -Infinity ? `at least ${atLeast}` : '';
  const verdict = target && `${value <= atMost && value >= atLeast ? 'met' : 'MISSED'}: ${target}`;
  console.log(`      ${what.padEnd(46)} ${figure(value).padStart(8)} ${unit.padEnd(4)} ${verdict}`);
}
