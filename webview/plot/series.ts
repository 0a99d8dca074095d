export type Interval = [low: number, high: number];

export interface Series {
  label: string;
  /** Rising. */
  x: Float64Array;
  y: Float64Array;
  /** The name of a CSS variable. */
  colour: string;
  dash: number[];
}

export interface Point {
  x: number;
  y: number;
}

/** The points to draw: the lowest and highest of each column of pixels, so that no notch is lost. */
export function decimate({ x, y }: Series, columnOf: (x: number) => number): Point[] {
  const points: Point[] = [];
  for (let first = 0; first < x.length;) {
    const column = columnOf(x[first]);
    let [lowest, highest, next] = [first, first, first + 1];
    for (; next < x.length && columnOf(x[next]) === column; next++) {
      if (y[next] < y[lowest]) lowest = next;
      if (y[next] > y[highest]) highest = next;
    }
    for (const index of new Set([first, Math.min(lowest, highest), Math.max(lowest, highest), next - 1])) {
      points.push({ x: x[index], y: y[index] });
    }
    first = next;
  }
  return points;
}
