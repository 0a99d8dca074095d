import type { Substrate } from '../structure';
import { classicLine } from './classic';
import { staticLine } from './hammerstad-jensen';
import { disperse } from './kirschning-jansen';
import type { LineConstants } from './line-constants';

/** A lossless strip by the substrate's chosen formulas. `permittivity` stands in for the substrate's own. */
export function stripConstants(
  substrate: Substrate,
  width: number,
  frequency: number,
  permittivity: number = substrate.permittivity,
): LineConstants {
  const section = { width, height: substrate.height, thickness: substrate.thickness, permittivity };
  return substrate.formulas === 'classic'
    ? classicLine(section, frequency)
    : disperse(staticLine(section), section, frequency);
}
