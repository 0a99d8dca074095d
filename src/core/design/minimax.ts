// Raises the worst margin by linear programs in a trust region, after K. Madsen (1975), in the unit cube.
import { solve } from 'yalps';
import type { Circuit } from '../network/circuit';
import { clamp, smallest, sum } from '../numeric';
import { ChainSolver } from '../response/chain-solver';
import type { Candidate } from './evolution';
import { judge, marginOf, type Goal, type Sample } from './specs';

/** A point's circuit and its goals. Nothing where the point gives no valid structure. */
export type Realize = (point: number[]) => { circuit: Circuit; goals: readonly Goal[] } | undefined;

/** A frequency at which a goal is in most danger, as a share of its band, since the band may move too. */
interface Watch extends Sample {
  goal: number;
  share: number;
}

interface Survey extends Candidate {
  watches: Watch[];
}

const DIFFERENCE_STEP = 1e-6;
/** Of the gain that a linear step promised. */
const WELL_KEPT = 0.6;
const MOST_WATCHES = 80;
/** dB for the whole range of a variable. It keeps one that does nothing where it is. */
const COST_OF_MOVING = 1e-5;

function survey(realize: Realize, point: number[]): Survey {
  const design = realize(point);
  if (!design) return { point, score: -Infinity, watches: [] };
  const watches = judge(design.circuit, design.goals).flatMap(({ dips }, goal) => {
    const { from, to } = design.goals[goal];
    return dips.map((dip) => ({ ...dip, goal, share: to > from ? (dip.frequency - from) / (to - from) : 0 }));
  });
  const worstFirst = watches.sort((a, b) => a.margin - b.margin).slice(0, MOST_WATCHES);
  return { point, score: smallest(worstFirst.map(({ margin }) => margin)), watches: worstFirst };
}

function marginsAt(realize: Realize, point: number[], watches: readonly Watch[]): number[] | undefined {
  const design = realize(point);
  if (!design) return undefined;
  const solver = new ChainSolver(design.circuit);
  return watches.map(({ goal, share }) => {
    const { from, to } = design.goals[goal];
    return marginOf(design.goals[goal], solver.at(from + share * (to - from)));
  });
}

/** For each variable, the slope of each watched margin. A dip's own drift in frequency is of second order. */
function slopesAt(realize: Realize, { point, watches }: Survey): number[][] {
  const here = marginsAt(realize, point, watches)!;
  return point.map((value, axis) => {
    const step = value > 0.5 ? -DIFFERENCE_STEP : DIFFERENCE_STEP;
    const there = marginsAt(realize, point.with(axis, value + step), watches) ?? here;
    return there.map((margin, index) => (margin - here[index]) / step);
  });
}

/** The step within `radius` that most raises the least of these margins, if they were linear. */
function bestStep(
  point: number[],
  margins: number[],
  slopes: number[][],
  radius: number,
): { to: number[]; score: number } {
  const worst = smallest(margins);
  // Each variable moves by (up − down) radii, so that staying put is where the program starts.
  const moves = slopes.flatMap((slope, axis) =>
    [1, -1].map((sign) => ({
      axis,
      sign,
      slope,
      room: Math.min(1, (sign > 0 ? 1 - point[axis] : point[axis]) / radius),
    })),
  );
  const [GAIN, firstRoom] = [-1, margins.length];
  const { variables } = solve<number, number>({
    direction: 'maximize',
    objective: GAIN,
    constraints: [
      ...margins.map((margin) => (margin - worst) / radius),
      ...moves.map(({ room }) => room),
    ].map((max, row) => [row, { max }] as const),
    variables: [
      [GAIN, [[GAIN, 1], ...margins.map((_, row) => [row, 1] as const)]],
      ...moves.map(({ sign, slope }, index): [number, [number, number][]] => [
        index,
        [
          [GAIN, -COST_OF_MOVING],
          [firstRoom + index, 1],
          ...slope.map((value, row): [number, number] => [row, -sign * value]),
        ],
      ]),
    ],
  });
  const to = [...point];
  let gain = 0;
  for (const [index, amount] of variables) {
    if (index === GAIN) gain = amount * radius;
    else to[moves[index].axis] += moves[index].sign * amount * radius;
  }
  return { to: to.map((value) => clamp(value, 0, 1)), score: worst + gain };
}

/** Along a curved ridge, a straight step falls off. This aims again, allowing for the fall that the first step had. */
function correctedStep(
  realize: Realize,
  { point, watches }: Survey,
  slopes: number[][],
  first: number[],
  radius: number,
): number[] {
  const margins = marginsAt(realize, first, watches)?.map(
    (margin, row) => margin - sum(slopes.map((slope, axis) => slope[row] * (first[axis] - point[axis]))),
  );
  return margins ? bestStep(point, margins, slopes, radius).to : first;
}

export function refine(realize: Realize, start: number[], iterations: number, precision: number): Candidate {
  let best = survey(realize, start);
  let slopes: number[][] | undefined;
  for (let left = iterations, radius = 0.05; left > 0 && radius > 1e-7 && best.score > -Infinity; left--) {
    slopes ??= slopesAt(realize, best);
    const margins = best.watches.map(({ margin }) => margin);
    const { to, score: promised } = bestStep(best.point, margins, slopes, radius);
    if (!(promised - best.score > precision)) break;
    const keptBy = ({ score }: Candidate): number => (score - best.score) / (promised - best.score);
    let trial = survey(realize, to);
    if (keptBy(trial) < WELL_KEPT) {
      const corrected = survey(realize, correctedStep(realize, best, slopes, to, radius));
      if (corrected.score > trial.score) trial = corrected;
    }
    const kept = keptBy(trial);
    radius = kept >= WELL_KEPT ? Math.min(0.3, 2 * radius) : kept > 0.2 ? radius : radius / 3;
    if (trial.score > best.score) [best, slopes] = [trial, undefined];
  }
  return { point: best.point, score: best.score };
}
