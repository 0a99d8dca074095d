import { sum } from '../numeric';
import type { Element, Line, Structure } from '../structure';
import type { Block, Circuit } from './circuit';
import { lumpedBlock } from './lumped';
import type { Sections } from './sections';
import type { Segment } from './segments';

function assemble(
  structure: Structure,
  segments: readonly Segment[],
  blocksOf: (segment: Segment, index: number) => Block[],
  samplingPeriod?: number,
): Circuit {
  const indexOf = new Map<Line, number>(segments.map(({ line }, index) => [line, index]));
  const convert = (elements: readonly Element[]): Block[] => {
    const blocks: Block[] = [];
    for (const element of elements) {
      if (element.kind === 'stub') {
        blocks.push({ kind: 'stub', blocks: convert(element.elements), element });
      } else if (element.kind === 'lumped') {
        blocks.push(lumpedBlock(element, samplingPeriod));
      } else {
        const index = indexOf.get(element)!;
        blocks.push(...blocksOf(segments[index], index));
      }
    }
    return blocks;
  };
  const totalDelay = sum(segments.map(({ delay }) => delay));
  return { blocks: convert(structure.elements), ports: structure.ports, totalDelay };
}

function idealLine(impedance: number, delay: number): Block[] {
  return delay > 0 ? [{ kind: 'ideal', impedance, delay }] : [];
}

/** The wave digital network: every delay is a whole number of sections. */
export function digitalCircuit(
  structure: Structure,
  segments: readonly Segment[],
  sections: Sections,
): Circuit {
  const { counts, samplingPeriod } = sections;
  const rounded = ({ impedance }: Segment, index: number): Block[] =>
    idealLine(impedance, counts[index] * samplingPeriod);
  return assemble(structure, segments, rounded, samplingPeriod);
}

/** The digital model as it would be with no rounding and no warping. */
export function unroundedCircuit(structure: Structure, segments: readonly Segment[]): Circuit {
  return assemble(structure, segments, ({ impedance, delay }) => idealLine(impedance, delay));
}

export function physicalCircuit(structure: Structure, segments: readonly Segment[]): Circuit {
  return unroundedCircuit(structure, segments);
}
