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

const strip = fc
  .tuple(between(0.1, 8), between(0.05, 25))
  .map(([w, l]) => `w=${w.toFixed(3)}mm l=${l.toFixed(3)}mm`);
const stripLine = strip.map((segment) => `line ${segment}`);
const stripStub = fc.oneof(
  strip.map((segment) => `stub open ${segment}`),
  strip.map((segment) => `stub short ${segment} via=0.4mm`),
  fc.tuple(stripLine, stripLine).map((lines) => `stub open {\n${lines.join('\n')}\n}`),
  fc
    .tuple(strip, strip, strip)
    .map(([a, b, c]) => `stub open {\nline ${a}\nstub open ${b}\nstub short ${c}\n}`),
);

/** Statements from source to load, with every kind of junction between them. */
export const boardStatements = fc.array(
  fc.oneof(
    { weight: 5, arbitrary: stripLine },
    { weight: 4, arbitrary: stripStub },
    fc.constantFrom('series capacitor 2pF', 'shunt inductor 9nH', 'line z=60 delay=20ps'),
  ),
  { minLength: 1, maxLength: 7 },
);

export const substrates = (isLossy) =>
  fc
    .tuple(fc.oneof(fc.constant(1), between(1, 13)), between(0.1, 2), between(0, 0.03))
    .map(
      ([er, h, tand]) => `substrate er=${er} h=${h}mm ${isLossy ? `t=35um tand=${tand} roughness=1um` : ''}`,
    );
