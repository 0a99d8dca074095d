import { findArms, viaOf, type Arm } from '../microstrip/junctions';
import { lineModel, losslessStripsOn } from '../microstrip/strip';
import { viaInductance } from '../microstrip/via';
import { allElements, isEmptyLine, isLine, type Element, type Line, type Structure } from '../structure';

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

/** Henries, by the line that ends in a via. */
function viaInductances(
  structure: Structure,
  elements: readonly Element[],
): Map<Element | undefined, number> {
  const inductances = new Map<Element | undefined, number>();
  for (const stub of elements) {
    const diameter = stub.kind === 'stub' && viaOf(structure, stub);
    if (!diameter) continue;
    const last = stub.elements.findLast((element) => !isEmptyLine(element));
    inductances.set(last, viaInductance(structure.substrate!, diameter));
  }
  return inductances;
}

/** Every line in source order, those in stubs and the empty ones included. */
export function segmentsOf(structure: Structure): Segment[] {
  const { substrate, digitalFrequency } = structure;
  const elements = allElements(structure.elements);
  const arms = substrate && findArms(structure, losslessStripsOn(substrate));
  const lineOf = substrate && lineModel(substrate, digitalFrequency);
  const vias = viaInductances(structure, elements);
  return elements.filter(isLine).map((line): Segment => {
    if (line.kind === 'ideal') return { line, impedance: line.impedance, delay: line.delay, correction: 0 };
    if (!lineOf || isEmptyLine(line)) return { line, impedance: 0, delay: 0, correction: 0 };
    const { impedance, permittivity, delayPerLength } = lineOf(line.width);
    // At a low frequency, an inductance is as much more of the strip as holds it.
    const inductancePerLength = impedance * delayPerLength;
    const lengthOf = (arm?: Arm): number => {
      const effect = arm?.at(digitalFrequency);
      return effect ? effect.lengthening + effect.inductance / inductancePerLength : 0;
    };
    const { near, far } = arms?.get(line) ?? {};
    const correction = lengthOf(near) + lengthOf(far) + (vias.get(line) ?? 0) / inductancePerLength;
    const delay = Math.max(0, line.length + correction) * delayPerLength;
    return { line, impedance, delay, permittivity, correction };
  });
}
