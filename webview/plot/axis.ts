import { hertz, significant, withPrefix } from '../../src/formats/quantities';
import { change, state, type Limits } from '../state';
import type { Interval } from './series';

export interface Axis {
  /** Under which the user's limits are kept. Views that share it share their zoom. */
  key: string;
  title: string;
  unit: string;
  /** What it shows until the user sets a limit. */
  automatic: Interval;
  isLogarithmic?: boolean;
  readOut(value: number): string;
}

export function frequencyAxis(frequency: Float64Array, wantsLog: boolean): Axis {
  const lowest = wantsLog ? frequency[0] || frequency[1] : frequency[0];
  const isLogarithmic = wantsLog && lowest > 0;
  const [low, high] = [isLogarithmic ? lowest : frequency[0], frequency.at(-1)!];
  const automatic: Interval = low < high ? [low, high] : [0.9 * low, 1.1 * low || 1];
  return {
    key: 'frequency',
    title: 'Frequency (Hz)',
    unit: 'Hz',
    automatic,
    isLogarithmic,
    readOut: (f) => hertz(f, 6),
  };
}

export function takesPrefix({ unit }: Axis): boolean {
  return unit === 'Hz' || unit === 's';
}

export function tickOf(axis: Axis, value: number): string {
  return takesPrefix(axis) ? withPrefix(value, '', 9) : significant(value, 9);
}

export function limitsOf({ key }: Axis): Limits {
  return state.limits[key] ?? [null, null];
}

export function rangeOf(axis: Axis): Interval {
  const [setLow, setHigh] = limitsOf(axis).map((limit) =>
    axis.isLogarithmic && !(limit! > 0) ? null : limit,
  );
  const [low, high] = [setLow ?? axis.automatic[0], setHigh ?? axis.automatic[1]];
  if (low < high) return [low, high];
  // One typed limit may lie past the data's other end.
  const span = axis.automatic[1] - axis.automatic[0];
  return setLow !== null ? [low, low + span] : [axis.isLogarithmic ? high / 10 : high - span, high];
}

/** From 0 at the low end of the range to 1 at the high end. */
export function shareFinder(axis: Axis): (value: number) => number {
  const [low, high] = rangeOf(axis);
  return axis.isLogarithmic
    ? (value) => Math.log(value / low) / Math.log(high / low)
    : (value) => (value - low) / (high - low);
}

export function valueAtShare(axis: Axis, share: number): number {
  const [low, high] = rangeOf(axis);
  return axis.isLogarithmic ? low * (high / low) ** share : low + share * (high - low);
}

export function setLimits(axis: Axis, limits: Limits | undefined): void {
  change({ limits: { ...state.limits, [axis.key]: limits } });
}

/** Shows the part between these two shares of the present range, which may reach outside it. */
export function zoomTo(axis: Axis, shares: Interval): void {
  const [low, high] = shares.map((share) => valueAtShare(axis, share));
  const size = Math.max(Math.abs(low), Math.abs(high));
  if (!(high - low > 1e-8 * size && size < 1e15)) return;
  const shift = axis.unit === 'Hz' ? Math.max(0, -low) : 0;
  setLimits(axis, [low + shift, high + shift]);
}
