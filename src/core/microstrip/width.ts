import { findRoot } from '../numeric';
import type { Substrate } from '../structure';
import { stripConstants } from './strip';

/** The range of w/h in which the static formulas hold. */
export const NARROWEST_RATIO = 0.01;
export const WIDEST_RATIO = 100;

export function reachableImpedances(
  substrate: Substrate,
  frequency: number,
): { lowest: number; highest: number } {
  return {
    lowest: stripConstants(substrate, WIDEST_RATIO * substrate.height, frequency).impedance,
    highest: stripConstants(substrate, NARROWEST_RATIO * substrate.height, frequency).impedance,
  };
}

/** The width that has this impedance, or nothing where no strip on the substrate has. */
export function widthFor(substrate: Substrate, impedance: number, frequency: number): number | undefined {
  const { lowest, highest } = reachableImpedances(substrate, frequency);
  if (!(impedance >= lowest && impedance <= highest)) return undefined;
  const widthAt = (logRatio: number): number => Math.exp(logRatio) * substrate.height;
  const miss = (logRatio: number): number =>
    Math.log(stripConstants(substrate, widthAt(logRatio), frequency).impedance / impedance);
  return widthAt(findRoot(miss, Math.log(NARROWEST_RATIO), Math.log(WIDEST_RATIO), 1e-13));
}
