import { edgeCorrections } from '../microstrip/edge-rule';
import { findNodes } from '../microstrip/nodes';
import { stripConstants } from '../microstrip/strip';
import { allElements, isEmptyLine, isLine, type Line, type Structure } from '../structure';

/** A line as the wave digital network sees it: lossless, at one frequency, with its length corrected. */
export interface Segment {
  line: Line;
  impedance: number;
  /** One way. */
  delay: number;
  /** The effective permittivity of a microstrip line. */
  permittivity?: number;
  /** Metres that the discontinuities add to a microstrip line. They cannot take its delay below zero. */
  correction: number;
}

function lengthCorrections(structure: Structure): Map<Line, number> {
  const { substrate, discontinuities, digitalFrequency } = structure;
  const corrections = new Map<Line, number>();
  if (!substrate || discontinuities === 'none') return corrections;
  for (const node of findNodes(structure.elements)) {
    for (const [line, metres] of edgeCorrections(node, substrate, digitalFrequency)) {
      corrections.set(line, (corrections.get(line) ?? 0) + metres);
    }
  }
  return corrections;
}

/** Every line in source order, those in stubs and the empty ones included. */
export function segmentsOf(structure: Structure): Segment[] {
  const { substrate, digitalFrequency } = structure;
  const corrections = lengthCorrections(structure);
  return allElements(structure.elements)
    .filter(isLine)
    .map((line): Segment => {
      if (line.kind === 'ideal') return { line, impedance: line.impedance, delay: line.delay, correction: 0 };
      if (!substrate || isEmptyLine(line)) {
        return { line, impedance: 0, delay: 0, correction: 0 };
      }
      const { impedance, permittivity, delayPerLength } = stripConstants(
        substrate,
        line.width,
        digitalFrequency,
      );
      const correction = corrections.get(line) ?? 0;
      const delay = Math.max(0, line.length + correction) * delayPerLength;
      return { line, impedance, delay, permittivity, correction };
    });
}
