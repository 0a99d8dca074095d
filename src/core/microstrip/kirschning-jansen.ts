// M. Kirschning and R. H. Jansen: dispersion of the effective permittivity (1982) and of the
// power-current impedance (1983). The symbols P and R are those of the papers.
import { SPEED_OF_LIGHT } from '../constants';
import type { StaticLine } from './hammerstad-jensen';
import type { CrossSection, LineConstants } from './line-constants';

/** GHz·mm. Far past the fit, where its powers would overflow. */
const HIGHEST_NORMALISED_FREQUENCY = 1e4;

/** R14 passes through zero at εeff = 1.02. Holding it here fades the dispersion out on foam and air. */
const LOWEST_R14 = 0.15;

function permittivityAt(line: StaticLine, er: number, fn: number): number {
  const u = line.widenedRatio;
  const p1 = 0.27488 + (0.6315 + 0.525 / (1 + 0.0157 * fn) ** 20) * u - 0.065683 * Math.exp(-8.7513 * u);
  const p2 = 0.33622 * (1 - Math.exp(-0.03442 * er));
  const p3 = 0.0363 * Math.exp(-4.6 * u) * (1 - Math.exp(-((fn / 38.7) ** 4.97)));
  const p4 = 1 + 2.751 * (1 - Math.exp(-((er / 15.916) ** 8)));
  const p = p1 * p2 * ((0.1844 + p3 * p4) * fn) ** 1.5763;
  return (line.permittivity + er * p) / (1 + p);
}

function impedanceAt(line: StaticLine, er: number, fn: number, dispersed: number): number {
  const u = line.widenedRatio;
  const r1 = 0.03891 * er ** 1.4;
  const r2 = 0.2671 * u ** 7;
  const r3 = 4.766 * Math.exp(-3.228 * u ** 0.641);
  const r4 = 0.016 + (0.0514 * er) ** 4.524;
  const r5 = (fn / 28.843) ** 12;
  const r6 = 22.2 * u ** 1.92;
  const r7 = 1.206 - 0.3144 * Math.exp(-r1) * (1 - Math.exp(-r2));
  const r8 = 1 + 1.275 * (1 - Math.exp(-0.004625 * r3 * er ** 1.674 * (fn / 18.365) ** 2.745));
  const contrast = (er - 1) ** 6;
  const r9 =
    (((5.086 * r4 * r5) / (0.3838 + 0.386 * r4)) * Math.exp(-r6) * contrast) /
    ((1 + 1.2992 * r5) * (1 + 10 * contrast));
  const r10 = 0.00044 * er ** 2.136 + 0.0184;
  const sixth = (fn / 19.47) ** 6;
  const r11 = sixth / (1 + 0.0962 * sixth);
  const r12 = 1 / (1 + 0.00245 * u * u);
  const r13 = 0.9408 * dispersed ** r8 - 0.9603;
  const r14 = (0.9408 - r9) * line.permittivity ** r8 - 0.9603;
  const r15 = 0.707 * r10 * (fn / 12.3) ** 1.097;
  const r16 = 1 + 0.0503 * er * er * r11 * (1 - Math.exp(-((u / 15) ** 6)));
  const r17 = r7 * (1 - ((1.1241 * r12) / r16) * Math.exp(-0.026 * fn ** 1.15656 - r15));
  return line.impedance * (1 + (r13 - r14) / Math.max(r14, LOWEST_R14)) ** r17;
}

export function disperse(line: StaticLine, section: CrossSection, frequency: number): LineConstants {
  const fn = Math.min(frequency * section.height * 1e-6, HIGHEST_NORMALISED_FREQUENCY);
  const permittivity = fn > 0 ? permittivityAt(line, section.permittivity, fn) : line.permittivity;
  return {
    impedance: fn > 0 ? impedanceAt(line, section.permittivity, fn, permittivity) : line.impedance,
    permittivity,
    delayPerLength: Math.sqrt(permittivity) / SPEED_OF_LIGHT,
  };
}
