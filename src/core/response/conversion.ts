// Any description of a one- or two-port → S-parameters at real reference impedances. Each description says
// what voltages and currents go together, so one inversion serves them all.
import {
  add,
  complex,
  divide,
  multiply,
  ONE,
  scale,
  squareRoot,
  subtract,
  ZERO,
  type Complex,
} from '../complex';
import type { Ports } from '../structure';
import { emptySParameters, rowOf, store, type Scattering, type SParameters } from './s-parameters';

/** A port's voltage and current, from the quantity that a matrix is given and the one that it returns. */
export type PortLaw = (given: Complex, returned: Complex) => [voltage: Complex, current: Complex];

/** A port of Z-parameters that are normalised to `ohms`. */
export function currentDriven(ohms: number): PortLaw {
  const root = Math.sqrt(ohms);
  return (current, voltage) => [scale(voltage, root), scale(current, 1 / root)];
}

export function voltageDriven(ohms: number): PortLaw {
  const law = currentDriven(ohms);
  return (voltage, current) => law(current, voltage);
}

/** Kurokawa's waves. */
export function powerWaves(impedance: Complex): PortLaw {
  const perRoot = 1 / Math.sqrt(impedance.re);
  const conjugate = complex(impedance.re, -impedance.im);
  return (a, b) => [
    scale(add(multiply(conjugate, a), multiply(impedance, b)), perRoot),
    scale(subtract(a, b), perRoot),
  ];
}

/** A line's own waves, which field solvers give. They differ from power waves only where Z is complex. */
export function travellingWaves(impedance: Complex): PortLaw {
  const root = squareRoot(impedance);
  return (a, b) => [multiply(add(a, b), root), divide(subtract(a, b), root)];
}

function waves(
  [voltage, current]: [Complex, Complex],
  ohms: number,
): [incident: Complex, reflected: Complex] {
  const [v, i] = [scale(voltage, 1 / Math.sqrt(ohms)), scale(current, Math.sqrt(ohms))];
  return [add(v, i), subtract(v, i)];
}

/** `matrix` holds any kind of parameter under the names of S. A one-port has zeros for all but the first. */
export function toScattering(matrix: Scattering, [first, second]: PortLaw[], ports: Ports): Scattering {
  const [a11, b11] = waves(first(ONE, matrix.s11), ports.source);
  const [a12, b12] = waves(first(ZERO, matrix.s12), ports.source);
  const [a21, b21] = waves(second(ZERO, matrix.s21), ports.load);
  const [a22, b22] = waves(second(ONE, matrix.s22), ports.load);
  const determinant = subtract(multiply(a11, a22), multiply(a12, a21));
  const entry = (p: Complex, q: Complex, r: Complex, s: Complex): Complex =>
    divide(subtract(multiply(p, q), multiply(r, s)), determinant);
  return {
    s11: entry(b11, a22, b12, a21),
    s12: entry(b12, a11, b11, a12),
    s21: entry(b21, a22, b22, a21),
    s22: entry(b22, a11, b21, a12),
  };
}

export function renormalized(response: SParameters, from: Ports, to: Ports): SParameters {
  if (from.source === to.source && from.load === to.load) return response;
  const laws = [from.source, from.load].map((ohms) => powerWaves(complex(ohms)));
  const result = emptySParameters(response.frequency);
  response.frequency.forEach((_, index) =>
    store(result, index, toScattering(rowOf(response, index), laws, to)),
  );
  return result;
}
