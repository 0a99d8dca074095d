import { counted } from '../core/counted';
import type { Sample, Spec } from '../core/design/specs';
import { hertz, significant } from './quantities';

export function describeSpec({ measure, comparison, decibels, from, to }: Spec): string {
  const where = from === to ? `at ${hertz(from)}` : `in ${hertz(from)} to ${hertz(to)}`;
  return `${measure.toUpperCase()} ${comparison} ${significant(decibels, 6)} dB ${where}`;
}

type Verdict = Sample & { isMet: boolean };

function sizeAndPlace({ margin, frequency }: Sample): string {
  return `${significant(Number(Math.abs(margin).toFixed(9)), 3)} dB at ${hertz(frequency, 4)}`;
}

export function describeMargin(verdict: Verdict): string {
  return `${verdict.isMet ? 'passes' : 'fails'} by ${sizeAndPlace(verdict)}`;
}

/** One or more specs in one short line. */
export function describeVerdicts(verdicts: readonly Verdict[]): string {
  const worst = verdicts.reduce((a, b) => (b.margin < a.margin ? b : a));
  if (verdicts.length === 1) return describeMargin(worst);
  const unmet = verdicts.filter(({ isMet }) => !isMet).length;
  const count = unmet > 0 ? `${unmet} of ${verdicts.length} unmet; worst` : 'all met; closest';
  return `${count} by ${sizeAndPlace(worst)}`;
}

/** A parameter at an end of its range. */
export interface RangeEnd {
  name: string;
  end: 'low' | 'high';
  /** That end, in `unit`, which is the one that the text uses. */
  value: number;
  unit: string;
}

const MOST_RANGE_ENDS = 8;

/** What an optimiser that falls short ran into. */
export function describeRangeEnds(ends: readonly RangeEnd[]): string {
  if (ends.length === 0) return 'No parameter is at an end of its range.';
  const listed = ends
    .slice(0, MOST_RANGE_ENDS)
    .map(
      ({ name, end, value, unit }) =>
        `${name} ${end === 'low' ? 'below' : 'above'} ${`${significant(value, 6)} ${unit}`.trim()}`,
    );
  if (ends.length > listed.length) listed.push(`and ${ends.length - listed.length} more`);
  const what = ends.length === 1 ? 'the end of a range' : `the ends of ${ends.length} ranges`;
  return `The search ran into ${what}. It may help to allow ${listed.join(', ')}.`;
}

interface YieldFigures {
  trials: number;
  passed: number;
  invalid: number;
  interval: [number, number];
  influences: { name: string; share: number }[];
  isCorrected?: boolean;
}

export function describeYield({
  trials,
  passed,
  invalid,
  interval,
  influences,
  isCorrected,
}: YieldFigures): string[] {
  const percent = (share: number): string => `${(100 * share).toFixed(1)} %`;
  const [low, high] = interval.map(percent);
  const ranked = influences.slice(0, 5).map(({ name, share }) => `${name} (${Math.round(100 * share)} %)`);
  return [
    `${passed} of ${counted(trials, 'trial')} ${passed === 1 ? 'passes' : 'pass'}: ${percent(passed / trials)}, and from ${low} to ${high} with 95 % confidence.`,
    ...(invalid > 0 ? [`${counted(invalid, 'trial')} gave a value that is not allowed, and so failed.`] : []),
    ...(ranked.length > 0 ? [`What matters most, by its share of the spread: ${ranked.join(', ')}.`] : []),
    ...(isCorrected ? ['The trials take the quick model, corrected to the last field solution.'] : []),
  ];
}
