// What the designs of every kind have in common.
import type { Substrate } from '../../structure';
import { characteristicLevel } from './prototype';
import type { FilterRequest } from './request';
import { tuneEquiripple, tuneFlat, type Mapping } from './shaping';
import type { Stock } from './stock';
import { type Band, type Tuned, type Tuner } from './tune';

export interface Design extends Tuned {
  order: number;
  passbands: Band[];
  /** Where the attenuation is worth stating. */
  stopbands: Band[];
  sweep: Band;
}

/** A request with its defaults filled in. */
export type Brief = FilterRequest & { order: number; ripple: number; minWidth: number; substrate: Substrate };

/** It yields designs until one is taken, and then returns the reason why none was. */
export type Designs = Generator<Design, string>;

/** A little under the ripple that is asked for, to leave room for rounding the sizes. */
export function passbandLevel(ripple: number): number {
  return characteristicLevel(ripple - Math.min(0.015, 0.04 * ripple));
}

export function reach(stock: Stock): string {
  const [lowest, highest] = stock.reach.map(Math.round);
  return `strips on this board reach from ${lowest} to ${highest} Ω`;
}

/** The attenuation by which a Chebyshev design is judged, as dB of S11 / S21 over the ripple. */
const CHECKED_RISE = 25;
/** dB. Lines are not lumped parts, and may fall this far short of the prototype. */
const ALLOWED_SHORTFALL = 6;

/** Whether the sketch could be tuned to a Butterworth or Chebyshev response. */
export function tuneAllPole(tuner: Tuner, { response, order, ripple }: Brief, mapping: Mapping): boolean {
  const edge = passbandLevel(ripple);
  if (response === 'butterworth') {
    // Under the last floor, a ripple stays within 0.05 dB.
    return [-32, -21].some((floor) => tuneFlat(tuner, mapping, order, edge, Math.min(floor, edge - 6)));
  }
  const omega = Math.min(2, Math.cosh(Math.acosh(10 ** (CHECKED_RISE / 20)) / order));
  const expected = edge + 20 * Math.log10(Math.cosh(order * Math.acosh(omega)));
  return (
    tuneEquiripple(
      tuner,
      mapping.upTo(1),
      edge,
      mapping.from(omega),
      expected - 1,
      expected - ALLOWED_SHORTFALL,
    ) !== undefined
  );
}
