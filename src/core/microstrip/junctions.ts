// Which model serves each node, under each choice of `discontinuities`.
import { rememberingLast } from '../memo';
import type { MicrostripLine, Structure, Stub, Substrate } from '../structure';
import { armEffect, type ArmEffect, type JunctionModel } from './arm';
import { edgeCorrections } from './edge-rule';
import { findNodes, loneEnd, type Node } from './nodes';
import { openEndExtension } from './open-end';
import { step } from './step';
import type { Strip, StripSource } from './strip';
import { cross, tee } from './tee';

/** One end of a line, at a junction. */
export interface Arm {
  at(frequency: number): ArmEffect;
  /** Whether the junction does no more than change the line's length. */
  isLengthOnly: boolean;
}

export interface Arms {
  /** At the end towards the source, or towards the root of a stub. */
  near?: Arm;
  far?: Arm;
}

interface Junction {
  /** In the order of the model's effects. A main arm is absent at a port or beside an ideal line. */
  lines: (MicrostripLine | undefined)[];
  model: JunctionModel;
  /** How many of the first lines only have their length changed. */
  lengthOnly: number;
}

function publishedJunction(node: Node, substrate: Substrate, strips: StripSource): Junction | undefined {
  const stripOf = ({ width }: MicrostripLine): Strip => strips(width);
  const end = loneEnd(node);
  if (end) {
    if (node.endOf!.end === 'short') return undefined;
    const [strip, extension] = [stripOf(end), openEndExtension(substrate, end.width)];
    return { lines: [end], model: (frequency) => [armEffect(extension(strip.at(frequency)))], lengthOnly: 1 };
  }

  let [a, b, ...sides] = [node.incoming, node.through, ...node.branches] as const;
  // Where a path only ends in stubs, one of them carries it on, and two of them are the bar of a tee.
  if (a && node.endOf?.end === 'open' && !node.loaded) {
    if (sides.length === 2) [a, b, sides] = [sides[0], sides[1], [a]];
    else [b, ...sides] = sides;
  }

  if (sides.length === 0) {
    if (!a || !b || a.width === b.width) return undefined;
    const [wide, narrow] = a.width > b.width ? [a, b] : [b, a];
    return { lines: [wide, narrow], model: step(substrate, stripOf(wide), stripOf(narrow)), lengthOnly: 1 };
  }
  const present = a ?? b;
  if (!present) return undefined;
  const [left, right] = [stripOf(a ?? present), stripOf(b ?? present)];
  const model =
    sides.length === 1
      ? tee(substrate, left, right, stripOf(sides[0]))
      : cross(substrate, left, right, sides.map(stripOf));
  return { lines: [a, b, ...sides], model, lengthOnly: 0 };
}

function edgeJunction(node: Node, substrate: Substrate, frequency: number): Junction {
  const corrections = edgeCorrections(node, substrate, frequency);
  const effects = corrections.map(([, metres]) => armEffect(metres));
  return { lines: corrections.map(([line]) => line), model: () => effects, lengthOnly: effects.length };
}

export function findArms(structure: Structure, strips: StripSource): Map<MicrostripLine, Arms> {
  const { substrate, discontinuities, elements, digitalFrequency } = structure;
  const arms = new Map<MicrostripLine, Arms>();
  if (!substrate || discontinuities === 'none') return arms;
  for (const node of findNodes(elements)) {
    const junction =
      discontinuities === 'full'
        ? publishedJunction(node, substrate, strips)
        : edgeJunction(node, substrate, digitalFrequency);
    if (!junction) continue;
    const model = rememberingLast(junction.model);
    junction.lines.forEach((line, index) => {
      if (!line) return;
      const arm = {
        at: (frequency: number) => model(frequency)[index],
        isLengthOnly: index < junction.lengthOnly,
      };
      arms.set(line, { ...arms.get(line), [line === node.incoming ? 'far' : 'near']: arm });
    });
  }
  return arms;
}

/** The via of a shorted stub, where the structure's discontinuities model one. */
export function viaOf({ discontinuities, substrate }: Structure, stub: Stub): number | undefined {
  return substrate && discontinuities === 'full' ? stub.viaDiameter : undefined;
}
