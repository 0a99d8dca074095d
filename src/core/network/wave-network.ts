import { isLine, type Element, type Line, type LumpedPart, type Ports, type Stub } from '../structure';
import {
  reflectionFreeResistance,
  threePort,
  twoPortCoefficient,
  type Connection,
  type ThreePort,
} from './adaptors';

/** A path of the wave digital network is a list of these. It ends in a resistor, which reflects nothing. */
export type WaveBlock = DelayBlock | TwoPortAdaptor | ThreePortAdaptor;

export interface DelayBlock {
  kind: 'delay';
  sections: number;
  element: Line | LumpedPart;
}

export interface TwoPortAdaptor {
  kind: 'two-port';
  alpha: number;
  /** What stands on each side, by name. */
  between: [left: string, right: string];
}

export interface ThreePortAdaptor extends ThreePort {
  kind: 'three-port';
  element: Stub | LumpedPart;
  branch: WaveBlock[];
}

/** A line's port resistance and its number of sections. */
export type UnitElements = (line: Line) => { impedance: number; sections: number };

interface Path {
  blocks: WaveBlock[];
  /** The port resistance at the near end. */
  resistance: number;
}

interface Termination {
  name: string;
  resistance: number;
}

const ENDS: Record<Stub['end'], Termination> = {
  open: { name: 'open end', resistance: Infinity },
  short: { name: 'short', resistance: 0 },
};

/** The bilinear elements: an inductor is one shorted section, and a capacitor one open section. */
function lumpedBranch(element: LumpedPart, samplingPeriod: number): Path {
  if (element.part === 'resistor') return { blocks: [], resistance: element.value };
  const isInductor = element.part === 'inductor';
  const resistance = isInductor ? element.value / samplingPeriod : samplingPeriod / element.value;
  if (element.value === 0) return { blocks: [], resistance };
  const end = isInductor ? ENDS.short : ENDS.open;
  const blocks: WaveBlock[] = [
    { kind: 'delay', sections: 1, element },
    { kind: 'two-port', alpha: isInductor ? 1 : -1, between: [element.name, end.name] },
  ];
  return { blocks, resistance };
}

/** The adaptors and delay lines from source to load. */
export function buildWaveNetwork(
  elements: readonly Element[],
  ports: Ports,
  unitElements: UnitElements,
  samplingPeriod: number,
): WaveBlock[] {
  // From the far end back, since a reflection-free port's resistance depends on all that follows it.
  const buildPath = (path: readonly Element[], end: Termination, source?: Termination): Path => {
    const present = path.filter((element) => !isLine(element) || unitElements(element).sections > 0);
    const blocks: WaveBlock[] = [];
    let right = end;
    const stepFrom = (left: Termination): void => {
      if (blocks.at(-1)?.kind === 'three-port') return;
      const alpha = twoPortCoefficient(left.resistance, right.resistance);
      blocks.push({ kind: 'two-port', alpha, between: [left.name, right.name] });
    };

    for (let index = present.length - 1; index >= 0; index--) {
      const element = present[index];
      if (isLine(element)) {
        const { impedance, sections } = unitElements(element);
        const line = { name: element.name, resistance: impedance };
        stepFrom(line);
        blocks.push({ kind: 'delay', sections, element });
        right = line;
        continue;
      }
      const branch =
        element.kind === 'stub'
          ? buildPath(element.elements, ENDS[element.end])
          : lumpedBranch(element, samplingPeriod);
      const connection: Connection =
        element.kind === 'lumped' && element.placement === 'series' ? 'series' : 'parallel';
      const before: Element | undefined = present[index - 1];
      const fixed = before
        ? isLine(before)
          ? unitElements(before).impedance
          : undefined
        : source?.resistance;
      const left = fixed ?? reflectionFreeResistance(connection, branch.resistance, right.resistance);
      const adaptor = threePort(connection, left, branch.resistance, right.resistance);
      blocks.push({ kind: 'three-port', ...adaptor, element, branch: branch.blocks });
      right = { name: element.name, resistance: left };
    }
    if (source) stepFrom(source);
    return { blocks: blocks.reverse(), resistance: right.resistance };
  };

  const load = { name: 'load', resistance: ports.load };
  return buildPath(elements, load, { name: 'source', resistance: ports.source }).blocks;
}
