// M. Kirschning and R. H. Jansen: dispersion of the effective permittivity (1982) and of the
// power-current impedance (1983). The symbols P and R are those of the papers.
import { SPEED_OF_LIGHT } from '../constants';
import { power } from '../numeric';
import type { StaticLine } from './hammerstad-jensen';
import type { Board, LineConstants } from './line-constants';

/** GHz·mm. Far past the fit, where its powers would overflow. */
const HIGHEST_NORMALISED_FREQUENCY = 1e4;

/** R14 passes through zero at εeff = 1.02. Holding it here fades the dispersion out on foam and air. */
const LOWEST_R14 = 0.15;

function constants(impedance: number, permittivity: number): LineConstants {
  return { impedance, permittivity, delayPerLength: Math.sqrt(permittivity) / SPEED_OF_LIGHT };
}

/** The terms that do not depend on the strip are computed once, for all strips on the board. */
export function dispersion(
  { height, permittivity: er }: Board,
  frequency: number,
): (line: StaticLine) => LineConstants {
  const fn = Math.min(frequency * height * 1e-6, HIGHEST_NORMALISED_FREQUENCY);
  if (fn === 0) return ({ impedance, permittivity }) => constants(impedance, permittivity);

  const p1Slope = 0.6315 + 0.525 / power(1 + 0.0157 * fn, 20);
  const p2 = 0.33622 * (1 - Math.exp(-0.03442 * er));
  const p3Onset = 0.0363 * (1 - Math.exp(-power(fn / 38.7, 4.97)));
  const p4 = 1 + 2.751 * (1 - Math.exp(-power(er / 15.916, 8)));
  const r7Depth = 0.3144 * Math.exp(-0.03891 * power(er, 1.4));
  const r4 = 0.016 + power(0.0514 * er, 4.524);
  const r5 = power(fn / 28.843, 12);
  const r8Rate = 0.004625 * power(er, 1.674) * power(fn / 18.365, 2.745);
  const contrast = power(er - 1, 6);
  const r9Height =
    (((5.086 * r4 * r5) / (0.3838 + 0.386 * r4)) * contrast) / ((1 + 1.2992 * r5) * (1 + 10 * contrast));
  const r10 = 0.00044 * power(er, 2.136) + 0.0184;
  const sixth = power(fn / 19.47, 6);
  const r11 = sixth / (1 + 0.0962 * sixth);
  const r15 = 0.707 * r10 * power(fn / 12.3, 1.097);
  const r17Fade = 1.1241 * Math.exp(-0.026 * power(fn, 1.15656) - r15);

  return ({ impedance, permittivity: atRest, widenedRatio: u }) => {
    const p1 = 0.27488 + p1Slope * u - 0.065683 * Math.exp(-8.7513 * u);
    const p = p1 * p2 * power((0.1844 + p3Onset * Math.exp(-4.6 * u) * p4) * fn, 1.5763);
    const dispersed = (atRest + er * p) / (1 + p);

    const logU = Math.log(u);
    const u6 = u * u * u * u * u * u;
    const r3 = 4.766 * Math.exp(-3.228 * Math.exp(0.641 * logU));
    const r7 = 1.206 - r7Depth * (1 - Math.exp(-0.2671 * u6 * u));
    const r8 = 1 + 1.275 * (1 - Math.exp(-r3 * r8Rate));
    const r9 = r9Height * Math.exp(-22.2 * Math.exp(1.92 * logU));
    const r12 = 1 / (1 + 0.00245 * u * u);
    const r13 = 0.9408 * power(dispersed, r8) - 0.9603;
    const r14 = (0.9408 - r9) * power(atRest, r8) - 0.9603;
    const r16 = 1 + 0.0503 * er * er * r11 * (1 - Math.exp(-u6 / 15 ** 6));
    const r17 = r7 * (1 - (r17Fade * r12) / r16);
    return constants(impedance * power(1 + (r13 - r14) / Math.max(r14, LOWEST_R14), r17), dispersed);
  };
}
