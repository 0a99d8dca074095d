import { describeDelay } from './comparison';
import { describeRangeEnds, type RangeEnd } from './margins';
import { significant } from './quantities';

/** In the unit that the text uses. */
export interface FittedValue {
  name: string;
  value: number;
  /** One standard deviation, if what is left were noise. */
  uncertainty: number;
  unit: string;
}

export interface FitFigures {
  /** The path of the measurement. */
  overlay: string;
  parameters: FittedValue[];
  /** Of abs(ΔS), over the measured parameters: for the text as it was, and as it is fitted. */
  rmsBefore: number;
  rms: number;
  /** Seconds, where a delay was taken off each port. */
  delay?: number;
  /** Whether the fit found that delay, and the overlay has no `delay=`. */
  isDelayUnstated: boolean;
  /** The parameters of εr that the default choice passed over. */
  leftOut: string[];
  /** Whether εr has no parameter, and so could not be fitted. */
  isPermittivityPlain: boolean;
  /** Whether the fitted εr changes the width of a strip that `z=` sizes. */
  resizesStrips: boolean;
  /** Pairs of names that the data cannot tell apart. A fitted delay is named `the delay`. */
  confounded: [string, string][];
  /** The names of those that the data say next to nothing about. */
  undetermined: string[];
  atRangeEnds: RangeEnd[];
}

export function describeFit({ overlay, parameters, rms, rmsBefore, delay }: FitFigures): string {
  const values = parameters.map(({ name, value, uncertainty, unit }) =>
    `${name} = ${value} ± ${significant(uncertainty, 1)} ${unit}`.trim(),
  );
  const opening = delay === undefined ? 'The' : `With ${describeDelay(delay)} taken off each port, the`;
  return `${values.join(', ')}. ${opening} rms difference in S from ${overlay} was ${significant(rmsBefore, 2)}, and ${significant(rms, 2)} is left.`;
}

/** In abs(ΔS). A real board and its connectors leave a tenth or two. */
const UNLIKE = 0.3;

export function isUnlike({ rms }: FitFigures): boolean {
  return rms > UNLIKE;
}

export function describeUnlike({ overlay, rms }: FitFigures): string {
  return `The data in ${overlay} do not look like this structure: the best fit leaves ${significant(rms, 2)} rms in S. Check the file, and the ranges.`;
}

/** Why the values may not be those of the board. */
export function doubtsOfFit(figures: FitFigures): string[] {
  const { confounded, undetermined, atRangeEnds, leftOut, isDelayUnstated } = figures;
  if (isUnlike(figures)) return [`${describeUnlike(figures)} These values mean little.`];
  return [
    ...(figures.isPermittivityPlain
      ? [
          'εr is a plain number and was not fitted, so the other values make up for it. To fit it, make it a param.',
        ]
      : []),
    ...(figures.resizesStrips
      ? [
          "A strip that z= sizes changes its width with εr, which the board's did not. Give it by w=, and fit again.",
        ]
      : []),
    ...leftOut.map(
      (name) =>
        `${name} sets εr, but has no range and was not fitted, so the other values make up for it. To fit it, give --vary ${name}.`,
    ),
    ...confounded.map(([a, b]) => `The data cannot tell ${a} and ${b} apart: fix one, and fit the other.`),
    ...undetermined.map((name) => `The data say next to nothing about ${name}.`),
    ...(atRangeEnds.length > 0 ? [describeRangeEnds(atRangeEnds)] : []),
    ...(isDelayUnstated ? ['Add delay=auto to the overlay, to take that delay off in the plot too.'] : []),
  ];
}
