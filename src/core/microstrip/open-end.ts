// M. Kirschning, R. H. Jansen and N. H. L. Koster (1981). Stated for w/h from 0.01 to 100 and εr up to 50.
import { SPEED_OF_LIGHT } from '../constants';
import type { Substrate } from '../structure';
import type { Wave } from './strip';

/** The length of strip that holds as much charge as the field beyond its open end. */
export function openEndExtension(
  { height, permittivity: er }: Substrate,
  width: number,
): (wave: Wave) => number {
  const u = width / height;
  const widthFactor = (u ** 0.8544 + 0.236) / (u ** 0.8544 + 0.87);
  const q2 = 1 + u ** 0.371 / (2.358 * er + 1);
  const turn = Math.atan(0.084 * u ** (1.9413 / q2));
  const q4 = 1 + 0.0377 * (6 - 5 * Math.exp(0.036 * (1 - er))) * Math.atan(0.067 * u ** 1.456);
  const q5 = 1 - 0.218 * Math.exp(-7.5 * u);
  return ({ delayPerLength }) => {
    const logPermittivity = 2 * Math.log(delayPerLength * SPEED_OF_LIGHT);
    const raised = Math.exp(0.81 * logPermittivity);
    const q1 = (0.434907 * widthFactor * (raised + 0.26)) / (raised - 0.189);
    const q3 = 1 + 0.5274 * turn * Math.exp(-0.9236 * logPermittivity);
    return (height * q1 * q3 * q5) / q4;
  };
}
