import { VACUUM_PERMEABILITY } from '../constants';
import { memoized, rememberingLast } from '../memo';
import type { Substrate } from '../structure';
import { classicLine } from './classic';
import { dielectricAt } from './djordjevic-svensson';
import { staticLine } from './hammerstad-jensen';
import { disperse } from './kirschning-jansen';
import type { LineConstants } from './line-constants';
import { conductorLoss, effectiveLossTangent } from './loss';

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

/** How a wave travels on a strip at one frequency. */
export interface Wave {
  /** The real part, in Ω. */
  impedance: number;
  /** Im Z / Re Z, which a lossy dielectric makes positive. */
  skew: number;
  /** s/m */
  delayPerLength: number;
  /** Np/m */
  attenuation: number;
}

/** A strip of one width. The wave that it returns may be overwritten by its next call. */
export interface Strip {
  width: number;
  at(frequency: number): Readonly<Wave>;
}

export type StripSource = (width: number) => Strip;

function waveAt(substrate: Substrate, width: number, frequency: number): Wave {
  const dielectric = dielectricAt(substrate, frequency);
  const line = stripConstants(substrate, width, frequency, dielectric.permittivity);
  const { impedance, delayPerLength } = line;
  // Half the loss tangent is both α_d / β and the angle of Z, which keeps the line passive at any length.
  const skew = effectiveLossTangent(dielectric, line.permittivity) / 2;
  const dielectricLoss = skew * 2 * Math.PI * frequency * delayPerLength;
  const attenuation = dielectricLoss + conductorLoss(substrate, width, impedance, frequency);
  return { impedance, skew, delayPerLength, attenuation };
}

/** Each width is computed once for a frequency, however many lines and junctions ask for it. */
export function stripsOn(substrate: Substrate): StripSource {
  return memoized((width) => ({
    width,
    at: rememberingLast((frequency) => waveAt(substrate, width, frequency)),
  }));
}

export function losslessStripsOn(substrate: Substrate): StripSource {
  return stripsOn({ ...substrate, lossTangent: 0, resistivity: 0 });
}

/** The width D of the parallel-plate guide that has the strip's impedance and delay. */
export function plateWidth({ impedance, delayPerLength }: Wave, height: number): number {
  return (VACUUM_PERMEABILITY * height) / (impedance * delayPerLength);
}

/** Hz. Above it a second wave can travel on the strip, and no model here holds. */
export function firstHigherMode(impedance: number, height: number): number {
  return (0.4e6 * impedance) / height;
}
