// Differential evolution (Storn and Price, 1997) in the unit cube, pulled towards its better members.
import { clamp } from '../numeric';
import type { Random } from './random';

export interface Candidate {
  point: number[];
  /** Higher is better. */
  score: number;
}

const CROSSOVER = 0.9;
/** The share of the population that may lead a step. */
const LEADERS = 0.2;

function bestFirst(candidates: readonly Candidate[]): Candidate[] {
  return candidates.toSorted((a, b) => b.score - a.score || 0);
}

export function evolve(
  scoreOf: (point: number[]) => number,
  dimensions: number,
  evaluations: number,
  random: Random,
): Candidate {
  const size = clamp(6 * dimensions, 12, Math.max(12, Math.floor(evaluations / 20)));
  const scored = (point: number[]): Candidate => ({ point, score: scoreOf(point) });
  let population = bestFirst(
    Array.from({ length: size }, () => scored(Array.from({ length: dimensions }, random))),
  );
  const pick = (share: number): number[] => population[Math.floor(random() * share * size)].point;

  for (let spent = size; spent < evaluations; spent += size) {
    const next = population.map((parent) => {
      const [leader, first, second, step] = [pick(LEADERS), pick(1), pick(1), 0.4 + 0.5 * random()];
      const always = Math.floor(random() * dimensions);
      const child = scored(
        parent.point.map((own, axis) => {
          if (axis !== always && random() > CROSSOVER) return own;
          const moved = own + step * (leader[axis] - own + first[axis] - second[axis]);
          return moved < 0 ? own / 2 : moved > 1 ? (own + 1) / 2 : moved;
        }),
      );
      return child.score >= parent.score ? child : parent;
    });
    population = bestFirst(next);
  }
  return population[0];
}
