export function clamp(value: number, lowest: number, highest: number): number {
  return Math.min(highest, Math.max(lowest, value));
}

/** For a base that is not negative. In V8 this takes half the time of `**`, and the line models are made of powers. */
export function power(base: number, exponent: number): number {
  return exponent === 0 ? 1 : Math.exp(exponent * Math.log(base));
}

export function sum(values: readonly number[]): number {
  return values.reduce((total, value) => total + value, 0);
}

/** Unlike `Math.max(...values)`, this takes any number of values. */
export function largest(values: readonly number[]): number {
  return values.reduce((most, value) => Math.max(most, value), -Infinity);
}

export function smallest(values: readonly number[]): number {
  return values.reduce((least, value) => Math.min(least, value), Infinity);
}

/** Where `f` changes sign between `a` and `b`, by the Illinois form of false position. */
export function findRoot(f: (x: number) => number, a: number, b: number, tolerance: number): number {
  let atA = f(a);
  let atB = f(b);
  if (atA === 0) return a;
  for (let step = 0; step < 100 && atB !== 0 && atA !== atB && Math.abs(b - a) > tolerance; step++) {
    const x = b - (atB * (b - a)) / (atB - atA);
    const atX = f(x);
    if (atX > 0 === atB > 0) atA /= 2;
    else [a, atA] = [b, atB];
    [b, atB] = [x, atX];
  }
  return b;
}

const GOLDEN_SECTION = (Math.sqrt(5) - 1) / 2;

/** The lowest point of `f` between `low` and `high`, by golden section, which also copes with a cusp. */
export function findMinimum(
  f: (x: number) => number,
  low: number,
  high: number,
  steps: number,
): { x: number; value: number } {
  let left = high - GOLDEN_SECTION * (high - low);
  let right = low + GOLDEN_SECTION * (high - low);
  let atLeft = f(left);
  let atRight = f(right);
  for (let step = 0; step < steps; step++) {
    if (atLeft < atRight) {
      [high, right, atRight] = [right, left, atLeft];
      left = high - GOLDEN_SECTION * (high - low);
      atLeft = f(left);
    } else {
      [low, left, atLeft] = [left, right, atRight];
      right = low + GOLDEN_SECTION * (high - low);
      atRight = f(right);
    }
  }
  return atLeft < atRight ? { x: left, value: atLeft } : { x: right, value: atRight };
}
