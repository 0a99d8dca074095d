// E. Hammerstad and Ø. Jensen, "Accurate Models for Microstrip Computer-Aided Design", 1980.
// Stated for u = w/h from 0.01 to 100 and εr below 128.
import { VACUUM_IMPEDANCE } from '../constants';
import { power } from '../numeric';
import type { Board } from './line-constants';

export interface StaticLine {
  impedance: number;
  permittivity: number;
  /** w/h, widened to stand for the strip's thickness. */
  widenedRatio: number;
}

function airImpedance(u: number): number {
  const shape = 6 + (2 * Math.PI - 6) * Math.exp(-power(30.666 / u, 0.7528));
  return (VACUUM_IMPEDANCE / (2 * Math.PI)) * Math.log(shape / u + Math.sqrt(1 + 4 / (u * u)));
}

function widthExponent(u: number): number {
  const u4 = u * u * u * u;
  const cubed = (u / 18.1) * (u / 18.1) * (u / 18.1);
  return 1 + Math.log((u4 + (u * u) / 2704) / (u4 + 0.432)) / 49 + Math.log(1 + cubed) / 18.7;
}

/** How much wider a thick strip seems in air, and its impedance there. Neither depends on the dielectric. */
function thickStripInAir(u: number, t: number): { widening: number; impedance: number } {
  const taper = Math.tanh(Math.sqrt(6.517 * u));
  const widening = (t / Math.PI) * Math.log(1 + (4 * Math.E * taper * taper) / t);
  return { widening, impedance: airImpedance(u + widening) };
}

export function staticLines({ height, thickness, permittivity: er }: Board): (width: number) => StaticLine {
  const wideningShare = (1 + 1 / Math.cosh(Math.sqrt(er - 1))) / 2;
  const permittivityExponent = 0.564 * power((er - 0.9) / (er + 3), 0.053);
  return (width) => {
    const thick = thickness > 0 ? thickStripInAir(width / height, thickness / height) : undefined;
    const u = width / height + (thick?.widening ?? 0) * wideningShare;
    const inAir = airImpedance(u);
    const thin = (er + 1) / 2 + ((er - 1) / 2) * power(1 + 10 / u, -widthExponent(u) * permittivityExponent);
    const thinning = thick ? thick.impedance / inAir : 1;
    return { impedance: inAir / Math.sqrt(thin), permittivity: thin * thinning * thinning, widenedRatio: u };
  };
}
