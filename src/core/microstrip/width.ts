import { findRoot } from '../numeric';
import type { Substrate } from '../structure';
import { lineModel } from './strip';

/** The range of w/h in which the static formulas hold. */
export const NARROWEST_RATIO = 0.01;
export const WIDEST_RATIO = 100;

export function reachableImpedances(
  substrate: Substrate,
  frequency: number,
): { lowest: number; highest: number } {
  const lineOf = lineModel(substrate, frequency);
  return {
    lowest: lineOf(WIDEST_RATIO * substrate.height).impedance,
    highest: lineOf(NARROWEST_RATIO * substrate.height).impedance,
  };
}

/** The width that has this impedance, or nothing where no strip on the substrate has. */
export function widthFor(substrate: Substrate, impedance: number, frequency: number): number | undefined {
  const { lowest, highest } = reachableImpedances(substrate, frequency);
  if (!(impedance >= lowest && impedance <= highest)) return undefined;
  const lineOf = lineModel(substrate, frequency);
  const widthAt = (logRatio: number): number => Math.exp(logRatio) * substrate.height;
  const miss = (logRatio: number): number => Math.log(lineOf(widthAt(logRatio)).impedance / impedance);
  return widthAt(findRoot(miss, Math.log(NARROWEST_RATIO), Math.log(WIDEST_RATIO), 1e-13));
}
