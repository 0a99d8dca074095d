import fc from 'fast-check';

export const between = (low, high) =>
  fc.integer({ min: 0, max: 9973 }).map((n) => low + ((high - low) * n) / 9973);

const ohms = between(10, 150);
export const line = (delay = between(11e-12, 293e-12)) =>
  fc.record({ kind: fc.constant('line'), z: ohms, delay });

const part = (name, value) =>
  fc.record({ kind: fc.constantFrom('series', 'shunt'), part: fc.constant(name), value });
export const reactivePart = fc.oneof(
  part('inductor', between(1e-9, 2e-8)),
  part('capacitor', between(2e-13, 5e-12)),
);
export const lumpedPart = fc.oneof(reactivePart, part('resistor', ohms));

function path(leaf, depth, maxLength) {
  const stub = () =>
    fc.record({
      kind: fc.constant('stub'),
      end: fc.constantFrom('open', 'short'),
      // A line at the far end keeps the branch's admittance a plain fraction for the chain solver.
      elements: fc
        .tuple(fc.option(path(leaf, depth - 1, 2), { freq: 2 }), leaf.line)
        .map(([rest, last]) => [...(rest ?? []), last]),
    });
  const choices = [leaf.line, ...(leaf.part ? [leaf.part] : []), ...(depth > 0 ? [stub()] : [])];
  return fc.array(fc.oneof(...choices), { minLength: 1, maxLength });
}

export const structures = (leaf: { line; part? } = { line: line() }, maxLength = 6) =>
  fc.record({ elements: path(leaf, 2, maxLength), source: ohms, load: ohms });

function statementOf(element) {
  if (element.kind === 'line') return `line z=${element.z}ohm delay=${element.delay}s`;
  if (element.kind === 'stub')
    return `stub ${element.end} {\n${element.elements.map(statementOf).join('\n')}\n}`;
  const unit = { resistor: 'ohm', inductor: 'H', capacitor: 'F' }[element.part];
  return `${element.kind} ${element.part} ${element.value}${unit}`;
}

export const textOf = ({ elements, source, load }, settings = '') =>
  `${settings}\nports source=${source} load=${load}\n${elements.map(statementOf).join('\n')}\n`;

export const reversed = ({ elements, source, load }) => ({
  elements: elements.toReversed(),
  source: load,
  load: source,
});
