// Turns a sketch's sizes until the physical model, with its junctions, does what the prototype does.
import { physicalCircuit } from '../../network/build-circuit';
import type { Circuit } from '../../network/circuit';
import { segmentsOf } from '../../network/segments';
import { clamp, largest } from '../../numeric';
import type { Substrate } from '../../structure';
import { refine, type Realize } from '../minimax';
import { judge, type Goal } from '../specs';
import { sizesOf, stripsOf, structureOf, type Size, type Sketch } from './sketch';

export type Band = [from: number, to: number];

/** Where a filter has the prototype's frequencies from 0 up to `omega`, and where it has `omega` itself. */
export interface Mapping {
  upTo(omega: number): Band[];
  at(omega: number): number[];
  /** The stopbands from `omega` on. A low-pass's is only its start, since lines pass again higher up. */
  from(omega: number): Band[];
}

export interface Tuned {
  sketch: Sketch;
  valueOf(size: Size): number;
}

const ITERATIONS = 50;
/** dB */
const PRECISION = 1e-3;

export function goal(
  comparison: Goal['comparison'],
  decibels: number,
  [from, to]: Band,
  weight: number = 1,
): Goal {
  return { measure: 'characteristic', comparison, decibels, from, to, weight };
}

export class Tuner {
  private readonly variables: Size[];
  private readonly ranges: Band[];
  private point: number[];

  /** `freedom` is the share of its range that each size may use, around where it starts. */
  constructor(
    private readonly sketch: Sketch,
    private readonly substrate: Substrate,
    freedom: number = 1,
  ) {
    this.variables = sizesOf(sketch).filter(({ low, high }) => low < high);
    const segments = segmentsOf(structureOf(sketch, substrate, ({ value }) => value));
    const corrections = new Map(
      stripsOf(sketch).map(({ length }, index) => [length, segments[index].correction]),
    );
    const starts = this.variables.map((size) =>
      clamp(size.value - (corrections.get(size) ?? 0), size.low, size.high),
    );
    this.ranges = this.variables.map(
      ({ low, high }, axis) =>
        [low, high].map((end) => starts[axis] + freedom * (end - starts[axis])) as Band,
    );
    this.point = this.ranges.map(([low, high], axis) => (starts[axis] - low) / (high - low));
  }

  get tuned(): Tuned {
    return { sketch: this.sketch, valueOf: this.valuesAt(this.point) };
  }

  /** Goes on from the last result, and returns the worst margin. */
  towards(goals: Goal[]): number {
    const realize: Realize = (point) => ({ circuit: this.circuitAt(point), goals });
    const { point, score } = refine(realize, this.point, ITERATIONS, PRECISION);
    this.point = point;
    return score;
  }

  /** The level of the highest local maximum of S11 / S21 inside these bands. */
  highestPeak(bands: Band[]): number {
    const verdicts = judge(
      this.circuitAt(this.point),
      bands.map((band) => goal('<', 0, band)),
    );
    const inner = verdicts.flatMap(({ dips }, index) =>
      dips.filter(({ frequency }) => bands[index].every((end) => Math.abs(frequency - end) > 1e-3 * end)),
    );
    return largest(inner.map(({ margin }) => -margin));
  }

  private circuitAt(point: number[]): Circuit {
    const structure = structureOf(this.sketch, this.substrate, this.valuesAt(point));
    return physicalCircuit(structure, segmentsOf(structure));
  }

  private valuesAt(point: number[]): (size: Size) => number {
    return (size) => {
      const axis = this.variables.indexOf(size);
      return axis < 0
        ? size.value
        : this.ranges[axis][0] + point[axis] * (this.ranges[axis][1] - this.ranges[axis][0]);
    };
  }
}

/** Of a stopband's dB against the passband's. */
const STOP_WEIGHT = 0.3;

/**
 * An equal ripple is what gives the deepest stopband. So the passband is held at `ripple`, a level of S11 / S21,
 * while the stopband is pushed down from `expected`. Returns its level, or nothing if the passband cannot be held.
 */
export function tuneEquiripple(
  tuner: Tuner,
  pass: Band[],
  ripple: number,
  stop: Band[],
  expected: number,
  least: number,
): number | undefined {
  let level = expected;
  for (let round = 0; round < 10 && level > least - 3; round++) {
    const margin = tuner.towards([
      ...pass.map((band) => goal('<', ripple, band)),
      ...stop.map((band) => goal('>', level, band, STOP_WEIGHT)),
    ]);
    if (Math.abs(margin) < 0.03) return level >= least ? level : undefined;
    // Scaling the characteristic function moves both bands by the same dB.
    level += margin * (1 + 1 / STOP_WEIGHT);
  }
  return undefined;
}

/** Of an error in the curve against one at the band's edge. */
const CURVE_WEIGHT = 0.03;
/** dB */
const CURVE_ERROR = 1.3;

/**
 * Follows S11 / S21 = ε·Ω^order from `edge` down to `floor`, both in dB, and stays under the floor from there.
 * Returns whether it does so within about a dB.
 */
export function tuneFlat(
  tuner: Tuner,
  mapping: Mapping,
  order: number,
  edge: number,
  floor: number,
): boolean {
  const omegaAt = (level: number): number => 10 ** ((level - edge) / (20 * order));
  const goalsFor = (edgeWeight: number): Goal[] => [
    ...mapping.upTo(omegaAt(floor)).map((band) => goal('<', floor, band)),
    // Lines fall short of lumped parts in the stopband, but should not by more than a quarter.
    ...mapping.from(2).map((band) => goal('>', edge + 0.75 * 20 * order * Math.log10(2), band)),
    ...[0, 0.15, 0.35, 0.6].flatMap((depth) => {
      const level = edge + depth * (floor - edge);
      const weight = depth === 0 ? edgeWeight : 1;
      return mapping
        .at(omegaAt(level))
        .flatMap((f) => [goal('<', level, [f, f], weight), goal('>', level, [f, f], weight)]);
    }),
  ];
  // A heavy weight from the start would leave only tiny steps.
  tuner.towards(goalsFor(2));
  const error = -tuner.towards(goalsFor(1 / CURVE_WEIGHT));
  return error < CURVE_ERROR && tuner.highestPeak(mapping.upTo(1)) < floor + CURVE_ERROR;
}
