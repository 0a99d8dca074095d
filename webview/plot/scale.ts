// The range that an axis takes until the user sets one.
import type { Interval, Series } from './series';

const SAMPLES = 2000;

function sortedSamples(series: readonly Series[]): Float64Array[] {
  const present = series.filter(({ y }) => y.length > 0);
  return present.map(({ y }) => {
    const stride = Math.ceil(y.length / SAMPLES);
    return Float64Array.from(
      { length: Math.ceil(y.length / stride) },
      (_, index) => y[index * stride],
    ).sort();
  });
}

function percentile(sorted: Float64Array, share: number): number {
  return sorted[Math.round(share * (sorted.length - 1))];
}

/** Below this a trace is an exact zero, which needs no room on the axis. */
const VANISHED_DECIBELS = -200;

/** Reaches a little below where each trace spends its time, so that one deep null does not flatten the rest. */
export function decibelRange(series: readonly Series[], limits: readonly number[]): Interval {
  const samples = sortedSamples(series).filter((sample) => sample.at(-1)! > VANISHED_DECIBELS);
  if (samples.length === 0) return [-60, 0];
  const top = Math.max(0, ...samples.map((sample) => sample.at(-1)!));
  const bottoms = samples.map((sample) => Math.max(sample[0], percentile(sample, 0.03) - 15));
  const bottom = Math.min(-1, Math.max(-120, Math.min(...bottoms, ...limits.map((limit) => 1.1 * limit))));
  const step = bottom < -20 ? 10 : bottom < -5 ? 5 : 1;
  return [Math.floor(bottom / step) * step, top - bottom / 30];
}

/** All of the data with a little room, and never narrower than `least`. */
export function fullRange(series: readonly Series[], least: number): Interval {
  let [low, high] = [Infinity, -Infinity];
  for (const { y } of series) {
    for (const value of y) {
      low = Math.min(low, value);
      high = Math.max(high, value);
    }
  }
  return padded(low <= high ? [low, high] : [0, 0], least);
}

/** As `fullRange`, but a spike that few points reach may leave the plot, as the negative delay of a lossy notch does. */
export function calmRange(series: readonly Series[], least: number): Interval {
  const ranges = sortedSamples(series).map((sample) => {
    const [low, high] = [percentile(sample, 0.04), percentile(sample, 0.96)];
    return [
      Math.max(sample[0], 2 * low - high, Math.min(percentile(sample, 0.3), -high / 2)),
      Math.min(sample.at(-1)!, 3 * high - 2 * low),
    ];
  });
  return padded(
    [Math.min(0, ...ranges.map(([low]) => low)), Math.max(0, ...ranges.map(([, high]) => high))],
    least,
  );
}

function padded([low, high]: Interval, least: number): Interval {
  const room = Math.max(0.05 * (high - low), (least - (high - low)) / 2);
  return [low - room, high + room];
}
