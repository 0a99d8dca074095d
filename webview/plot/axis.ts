import { shown } from '../shown';
import { change, state, type Limits } from '../state';
import { readHertz } from './readouts';
import type { Interval } from './series';
import { tickUnit, type Graduation } from './ticks';

export interface Axis {
  /** Under which the user's limits are kept. Views that share it share their zoom. */
  key: string;
  /** Without its unit. */
  quantity: string;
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
    quantity: 'Frequency',
    unit: 'Hz',
    automatic,
    isLogarithmic,
    readOut: readHertz,
  };
}

export function graduationOf(axis: Axis): Graduation {
  return { range: rangeOf(axis), unit: axis.unit, isLogarithmic: axis.isLogarithmic };
}

export function titleOf(axis: Axis): string {
  const [unit] = tickUnit(graduationOf(axis));
  return unit ? `${axis.quantity} (${unit})` : axis.quantity;
}

export function limitsOf({ key }: Axis): Limits {
  return state.limits[key] ?? [null, null];
}

export function isSet(axis: Axis): boolean {
  return limitsOf(axis).some((limit) => limit !== null);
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

/** By axis: the file and the sweep against which its limits were last checked. */
const checkedFor = new Map<string, string>();

/**
 * Frees limits that were set for another sweep, and that show next to nothing of this one's data. Within one sweep
 * they stay, wherever the user pans.
 */
export function releaseIfEmpty(axis: Axis, sweep: Interval, extent: () => Interval = () => sweep): void {
  const key = `${shown.file} ${sweep}`;
  if (checkedFor.get(axis.key) === key) return;
  checkedFor.set(axis.key, key);
  if (!isSet(axis)) return;
  const [[low, high], [first, last]] = [rangeOf(axis), extent()];
  const overlap = Math.min(high, last) - Math.max(low, first);
  if (overlap < 0.05 * Math.min(high - low, last - first)) setLimits(axis, undefined);
}

/** Shows the part between these two shares of the present range, which may reach outside it. */
export function zoomTo(axis: Axis, shares: Interval): void {
  const [low, high] = shares.map((share) => valueAtShare(axis, share));
  const size = Math.max(Math.abs(low), Math.abs(high), axis.automatic[1] - axis.automatic[0]);
  if (!(high - low > 1e-6 * size && size < 1e15)) return;
  const shift = axis.unit === 'Hz' ? Math.max(0, -low) : 0;
  setLimits(axis, [low + shift, high + shift]);
}
