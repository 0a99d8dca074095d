import { rangeOf, shareFinder, type Axis } from './axis';
import { within, type Series } from './series';
import { decimate, type Point } from './thinning';

export function pointsOf(series: Series, x: Axis, columns: number): Point[] {
  const shareOf = shareFinder(x);
  const columnOf = (value: number): number => Math.floor(columns * shareOf(value));
  return decimate(within(series, rangeOf(x), 1), columnOf).filter((point) => !x.isLogarithmic || point.x > 0);
}
