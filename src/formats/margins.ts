import type { Sample, Spec } from '../core/design/specs';
import { hertz, significant } from './quantities';

export function describeSpec({ measure, comparison, decibels, from, to }: Spec): string {
  const where = from === to ? `at ${hertz(from)}` : `in ${hertz(from)} to ${hertz(to)}`;
  return `${measure.toUpperCase()} ${comparison} ${significant(decibels, 6)} dB ${where}`;
}

export function describeMargin({ margin, frequency, isMet }: Sample & { isMet: boolean }): string {
  const size = significant(Number(Math.abs(margin).toFixed(9)), 3);
  return `${isMet ? 'passes' : 'fails'} by ${size} dB at ${hertz(frequency, 4)}`;
}

interface YieldFigures {
  trials: number;
  passed: number;
  invalid: number;
  interval: [number, number];
  influences: { name: string; share: number }[];
}

export function describeYield({ trials, passed, invalid, interval, influences }: YieldFigures): string[] {
  const percent = (share: number): string => `${(100 * share).toFixed(1)} %`;
  const [low, high] = interval.map(percent);
  const ranked = influences.slice(0, 5).map(({ name, share }) => `${name} (${Math.round(100 * share)} %)`);
  return [
    `${passed} of ${trials} trials pass: ${percent(passed / trials)}, and from ${low} to ${high} with 95 % confidence.`,
    ...(invalid > 0 ? [`${invalid} trials gave a value that is not allowed, and count as failed.`] : []),
    ...(ranked.length > 0 ? [`What matters most, by its share of the spread: ${ranked.join(', ')}.`] : []),
  ];
}
