import type { Interval, Series } from './series';

const SAMPLES = 2000;

function sortedSample({ y }: Series): Float64Array {
  const stride = Math.ceil(y.length / SAMPLES);
  return y.filter((_, index) => index % stride === 0).sort();
}

/** Below this a trace is an exact zero, which needs no room on the axis. */
const VANISHED_DECIBELS = -200;

/** Reaches a little below where each trace spends its time, so that one deep null does not flatten the rest. */
export function decibelRange(series: readonly Series[]): Interval {
  const samples = series.map(sortedSample).filter((sample) => sample.at(-1)! > VANISHED_DECIBELS);
  if (samples.length === 0) return [-60, 0];
  const top = Math.max(0, ...samples.map((sample) => sample.at(-1)!));
  const bottoms = samples.map((sample) => Math.max(sample[0], sample[Math.floor(0.03 * sample.length)] - 15));
  const bottom = Math.min(-1, Math.max(-120, Math.min(...bottoms)));
  const step = bottom < -20 ? 10 : bottom < -5 ? 5 : 1;
  return [Math.floor(bottom / step) * step, top - bottom / 30];
}
