// E. Hammerstad and Ø. Jensen, "Accurate Models for Microstrip Computer-Aided Design", 1980.
// Stated for u = w/h from 0.01 to 100 and εr below 128.
import { VACUUM_IMPEDANCE } from '../constants';
import type { CrossSection } from './line-constants';

export interface StaticLine {
  impedance: number;
  permittivity: number;
  /** w/h, widened to stand for the strip's thickness. */
  widenedRatio: number;
}

function airImpedance(u: number): number {
  const shape = 6 + (2 * Math.PI - 6) * Math.exp(-((30.666 / u) ** 0.7528));
  return (VACUUM_IMPEDANCE / (2 * Math.PI)) * Math.log(shape / u + Math.sqrt(1 + 4 / (u * u)));
}

function thinStripPermittivity(u: number, er: number): number {
  const u4 = u * u * u * u;
  const cubed = (u / 18.1) * (u / 18.1) * (u / 18.1);
  const a = 1 + Math.log((u4 + (u * u) / 2704) / (u4 + 0.432)) / 49 + Math.log(1 + cubed) / 18.7;
  const b = 0.564 * ((er - 0.9) / (er + 3)) ** 0.053;
  return (er + 1) / 2 + ((er - 1) / 2) * (1 + 10 / u) ** (-a * b);
}

export function staticLine({ width, height, thickness, permittivity: er }: CrossSection): StaticLine {
  const u = width / height;
  const t = thickness / height;
  const wideningInAir =
    t > 0 ? (t / Math.PI) * Math.log(1 + (4 * Math.E * Math.tanh(Math.sqrt(6.517 * u)) ** 2) / t) : 0;
  const widenedRatio = u + (wideningInAir * (1 + 1 / Math.cosh(Math.sqrt(er - 1)))) / 2;
  const inAir = airImpedance(widenedRatio);
  const thin = thinStripPermittivity(widenedRatio, er);
  return {
    impedance: inAir / Math.sqrt(thin),
    permittivity: t > 0 ? thin * (airImpedance(u + wideningInAir) / inAir) ** 2 : thin,
    widenedRatio,
  };
}
