import type { Sample, Spec } from '../core/design/specs';
import { hertz, significant } from './quantities';

export function describeSpec({ measure, comparison, decibels, from, to }: Spec): string {
  const where = from === to ? `at ${hertz(from)}` : `in ${hertz(from)} to ${hertz(to)}`;
  return `${measure.toUpperCase()} ${comparison} ${significant(decibels, 6)} dB ${where}`;
}

export type Verdict = Sample & { isMet: boolean };

/** dB. A smaller margin is the rounding of the numbers. */
const LEAST_MARGIN = 1e-4;

export function describeSize(margin: number): string {
  const size = Math.abs(margin);
  if (size >= LEAST_MARGIN) return `${significant(size, 3)} dB`;
  return size < 1e-9 ? '0 dB' : `under ${LEAST_MARGIN} dB`;
}

function sizeAndPlace({ margin, frequency }: Sample): string {
  return `${describeSize(margin)} at ${hertz(frequency, 4)}`;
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

/** Of a measurement, which may not cover every spec. */
export function describeMeasuredVerdicts(specs: readonly { verdict?: Verdict }[]): string {
  const verdicts = specs.flatMap(({ verdict }) => verdict ?? []);
  const uncovered = specs.length - verdicts.length;
  if (verdicts.length === 0) return 'not covered by the data';
  if (uncovered === 0) return describeVerdicts(verdicts);
  const unmet = verdicts.filter(({ isMet }) => !isMet).length;
  return `${unmet > 0 ? `${unmet} unmet` : `${verdicts.length} met`}, and ${uncovered} not covered by the data`;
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

/** A range that was meant for a fit lets the optimiser choose a laminate that nobody sells. */
export function describeVariedLaminate(names: readonly string[]): string {
  return `It varied the laminate too, through ${names.join(' and ')}. To keep your laminate, take the range= off and optimise again.`;
}
