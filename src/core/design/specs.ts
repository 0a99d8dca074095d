// Limits on a response, judged over their whole band.
import { add, decibels, magnitude, scale, subtract, type Complex } from '../complex';
import type { Circuit } from '../network/circuit';
import { findMinimum } from '../numeric';
import { ChainSolver } from '../response/chain-solver';
import type { ParameterName, Scattering } from '../response/s-parameters';
import { fittedBetween } from '../response/sweep';

export interface Spec<Measure = ParameterName> {
  measure: Measure;
  comparison: '<' | '>';
  decibels: number;
  /** Equal, for a spec at one frequency. */
  from: number;
  to: number;
}

/** Synthesis also limits the characteristic function S11 / S21, and gives some limits less weight. */
export interface Goal extends Spec<ParameterName | 'characteristic'> {
  weight?: number;
}

export interface Sample {
  frequency: number;
  /** dB. Negative where the spec is not met. */
  margin: number;
}

export interface Verdict extends Sample {
  /** Both ends of the band, and every local minimum of the margin between them. */
  dips: Sample[];
}

/** dB. A through line meets s21 > 0dB, whatever the last bit says. */
const NOISE = 1e-9;
const FEWEST_INTERVALS = 12;
/** The denominator turns by at most 2π · delay for each hertz, so by 0.4 rad in an interval. */
const INTERVALS_PER_TURN = 16;
/** A resonance may be this narrow against its frequency. Below it, a number no longer tells one frequency from the next. */
const NARROWEST = 1e-13;

export function isMet({ margin }: Sample): boolean {
  return margin >= -NOISE;
}

export function marginOf({ measure, comparison, decibels: limit, weight = 1 }: Goal, s: Scattering): number {
  const level = measure === 'characteristic' ? decibels(s.s11) - decibels(s.s21) : decibels(s[measure]);
  return weight * (comparison === '<' ? limit - level : level - limit);
}

export function intervalsFor({ from, to }: Goal, totalDelay: number): number {
  return from === to ? 0 : FEWEST_INTERVALS + Math.ceil(INTERVALS_PER_TURN * totalDelay * (to - from));
}

interface Probe extends Sample {
  denominator: Complex;
  logScale: number;
}

/**
 * A spike is a pole close to the frequency axis, and so a near zero of the S-parameters' common denominator.
 * That function has no spikes of its own. Where it is straight and far from zero, nothing can hide.
 */
function isResolved(low: Probe, middle: Probe, high: Probe): boolean {
  const [a, b] = [low, high].map(({ denominator, logScale }) =>
    scale(denominator, Math.exp(logScale - middle.logScale)),
  );
  const least = Math.min(magnitude(a), magnitude(middle.denominator), magnitude(b));
  const bend = magnitude(subtract(middle.denominator, scale(add(a, b), 0.5)));
  // Where it is zero throughout, as behind an open series part, there is nothing to resolve.
  return !(bend > 0.1 * least || magnitude(subtract(a, b)) > 0.7 * least);
}

function sampleBand(probe: (frequency: number) => Probe, { from, to }: Goal, intervals: number): Sample[] {
  const samples = [probe(from)];
  let splitsLeft = 5000 + 20 * intervals;
  const reach = (high: Probe): void => {
    const low = samples.at(-1)!;
    const middle = probe((low.frequency + high.frequency) / 2);
    if (
      isResolved(low, middle, high) ||
      high.frequency - low.frequency < NARROWEST * to ||
      splitsLeft-- <= 0
    ) {
      samples.push(middle, high);
    } else {
      reach(middle);
      reach(high);
    }
  };
  for (let index = 1; index <= intervals; index++)
    reach(probe(index === intervals ? to : from + ((to - from) * index) / intervals));
  return samples;
}

function judgeOne(solver: ChainSolver, goal: Goal, totalDelay: number): Verdict {
  const marginAt = (frequency: number): number => marginOf(goal, solver.at(frequency));
  const probe = (frequency: number): Probe => ({
    frequency,
    margin: marginAt(frequency),
    denominator: solver.denominator,
    logScale: solver.logScale,
  });
  const samples = sampleBand(probe, goal, intervalsFor(goal, totalDelay));
  const dips: Sample[] = [];
  samples.forEach(({ frequency, margin }, index) => {
    const [before, after] = [samples[index - 1] ?? samples[index], samples[index + 1] ?? samples[index]];
    if (index === 0 || index === samples.length - 1) dips.push({ frequency, margin });
    if (
      margin > Math.min(before.margin, after.margin) ||
      margin > Math.max(before.margin, after.margin) - NOISE
    )
      return;
    const { x, value } = findMinimum(marginAt, before.frequency, after.frequency, 2e-4);
    dips.push(value < margin ? { frequency: x, margin: value } : { frequency, margin });
  });
  return { ...dips.reduce((worst, dip) => (dip.margin < worst.margin ? dip : worst)), dips };
}

export function judge(circuit: Circuit, goals: readonly Goal[]): Verdict[] {
  const bands = goals.filter(({ from, to }) => from < to);
  const highest = Math.max(0, ...bands.map(({ to }) => to));
  // The few points near 0 Hz are cheaper to compute than to fit.
  const lowest = Math.max(highest / 32, Math.min(...bands.map(({ from }) => from)));
  const solver = new ChainSolver(circuit, fittedBetween(circuit, lowest, highest).blocks);
  return goals.map((goal) => judgeOne(solver, goal, circuit.totalDelay));
}
