// Specs judged on data that are known only at their points, such as a measurement.
import { curveOfData } from '../response/level-curve';
import type { SampledNetwork } from '../response/sampled';
import { isMet, type Sample, type Spec } from './specs';

/** Of a frequency, which a file rounds. */
const ROUNDING = 1e-9;

/** Nothing where the data lack the spec's parameter, or meet it but do not reach over its whole band. */
export function judgeData({ response, names }: SampledNetwork, spec: Spec): Sample | undefined {
  const { frequency } = response;
  const [first, last] = [frequency[0] * (1 - ROUNDING), frequency.at(-1)! * (1 + ROUNDING)];
  if (!names.includes(spec.measure) || spec.from > last || spec.to < first) return undefined;
  const curve = curveOfData(frequency, response[spec.measure]);
  const [from, to] = [Math.max(spec.from, frequency[0]), Math.min(spec.to, frequency.at(-1)!)];
  const sign = spec.comparison === '<' ? 1 : -1;
  const worst = [from, ...frequency.filter((at) => at > from && at < to), to]
    .map((at) => ({ frequency: at, margin: sign * (spec.decibels - curve.at(at)) }))
    .reduce((a, b) => (b.margin < a.margin ? b : a));
  // No analyser starts at 0 Hz, so data that start within a twentieth of the band count as reaching it.
  const reaches = spec.to <= last && first <= (spec.from === 0 ? spec.to / 20 : spec.from);
  return reaches || !isMet(worst) ? worst : undefined;
}
