// A textbook chain (ABCD) matrix solver that shares no code with the engine. Complex numbers are [re, im].
export const plus = (a, b) => [a[0] + b[0], a[1] + b[1]];
export const minus = (a, b) => [a[0] - b[0], a[1] - b[1]];
export const times = (a, b) => [a[0] * b[0] - a[1] * b[1], a[0] * b[1] + a[1] * b[0]];
export const over = (a, b) => times(a, [b[0], -b[1]]).map((part) => part / (b[0] ** 2 + b[1] ** 2));
const real = (x) => [x, 0];
const [one, zero] = [real(1), real(0)];

const product = ([a, b, c, d], [e, f, g, h]) => [
  plus(times(a, e), times(b, g)),
  plus(times(a, f), times(b, h)),
  plus(times(c, e), times(d, g)),
  plus(times(c, f), times(d, h)),
];

function partImpedance({ part, value }, omega) {
  if (part === 'resistor') return real(value);
  return part === 'inductor' ? [0, omega * value] : [0, -1 / (omega * value)];
}

function matrixOf(element, omega) {
  if (element.kind === 'line') {
    const [cos, sin] = [Math.cos(omega * element.delay), Math.sin(omega * element.delay)];
    return [real(cos), [0, element.z * sin], [0, sin / element.z], real(cos)];
  }
  if (element.kind === 'series') return [one, partImpedance(element, omega), zero, one];
  if (element.kind === 'shunt') return [one, zero, over(one, partImpedance(element, omega)), one];
  const [a, b, c, d] = chainOf(element.elements, omega);
  return [one, zero, element.end === 'open' ? over(c, a) : over(d, b), one];
}

const chainOf = (elements, omega) =>
  elements.reduce((matrix, element) => product(matrix, matrixOf(element, omega)), [one, zero, zero, one]);

const hasShort = (elements) =>
  elements.some(
    (element) => element.kind === 'stub' && (element.end === 'short' || hasShort(element.elements)),
  );

function solveAt({ elements, source, load }, frequency) {
  // At 0 Hz every line is a wire, so one short anywhere grounds both ports.
  if (frequency === 0 && hasShort(elements)) return { s11: real(-1), s21: zero, s22: real(-1) };
  const [a, b, c, d] = chainOf(elements, 2 * Math.PI * frequency);
  const [al, cs, ds] = [times(a, real(load)), times(c, real(source * load)), times(d, real(source))];
  const total = plus(plus(al, b), plus(cs, ds));
  return {
    s11: over(minus(plus(al, b), plus(cs, ds)), total),
    s21: over(real(2 * Math.sqrt(source * load)), total),
    s22: over(minus(plus(ds, b), plus(cs, al)), total),
  };
}

export function solve(structure, frequencies) {
  const rows = frequencies.map((frequency) => solveAt(structure, frequency));
  const column = (name) => rows.map((row) => row[name]);
  return { s11: column('s11'), s21: column('s21'), s12: column('s21'), s22: column('s22') };
}
