import { decibels } from '../complex';
import type { Circuit } from '../network/circuit';
import { findMinimum, findRoot } from '../numeric';
import { ChainSolver } from './chain-solver';
import { valueAt, type SParameters, type Trace } from './s-parameters';
import { fittedTo } from './sweep';

export interface Notch {
  frequency: number;
  decibels: number;
}

export interface BandEdge {
  frequency: number;
  /** Which way S21 crosses −3 dB as the frequency rises. */
  direction: 'falling' | 'rising';
}

export interface Features {
  notches: Notch[];
  edges: BandEdge[];
}

/** A notch is a minimum of S21 below this level. */
export const NOTCH_DECIBELS = -20;
export const EDGE_DECIBELS = -3;
/** Of each kind. More would not be read, and each costs a search. */
export const MOST_FEATURES = 50;

/** Finds the features on the samples, then places each between them with `decibelsAt`. */
export function findFeatures(
  frequency: Float64Array,
  s21: Trace,
  decibelsAt: (frequency: number) => number,
): Features {
  const levels = frequency.map((_, index) => decibels(valueAt(s21, index)));
  const notches: Notch[] = [];
  const edges: BandEdge[] = [];
  const last = levels.length - 1;
  let triesLeft = 4 * MOST_FEATURES;

  for (let index = 0; index <= last; index++) {
    const before = Math.max(0, index - 1);
    const after = Math.min(last, index + 1);
    const isDip = (index === 0 || levels[index] < levels[before] - 1e-9) && levels[index] <= levels[after];
    // In a stopband that has sunk to the floor of the numbers there is no minimum to place.
    const hasRim = levels[before] > levels[index] + 1e-9 || levels[after] > levels[index] + 1e-9;
    if (isDip && hasRim && notches.length < MOST_FEATURES && triesLeft-- > 0) {
      // At a null the power is a parabola, where its level has a cusp.
      const { x } = findMinimum((f) => 10 ** (decibelsAt(f) / 10), frequency[before], frequency[after], 1e-9);
      const value = decibelsAt(x);
      const margin = 1e-6 * (frequency[after] - frequency[before]);
      const isInside = x > frequency[0] + margin && x < frequency[last] - margin;
      if (isInside && value < NOTCH_DECIBELS) notches.push({ frequency: x, decibels: value });
    }
    const isAbove = levels[index] > EDGE_DECIBELS;
    if (isAbove !== levels[after] > EDGE_DECIBELS && edges.length < MOST_FEATURES) {
      const excess = (f: number): number => 10 ** (decibelsAt(f) / 20) - 10 ** (EDGE_DECIBELS / 20);
      const at = findRoot(excess, frequency[index], frequency[after], 1e-10 * frequency[after]);
      edges.push({ frequency: at, direction: isAbove ? 'falling' : 'rising' });
    }
  }
  return { notches, edges };
}

export function featuresOf(circuit: Circuit, { frequency, s21 }: SParameters): Features {
  const solver = new ChainSolver(fittedTo(circuit, frequency));
  return findFeatures(frequency, s21, (at) => decibels(solver.at(at).s21));
}
