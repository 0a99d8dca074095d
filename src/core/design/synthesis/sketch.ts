// A board before it is tuned: its strips, and which of their sizes may change.
import type { Element, Ports, Structure, Substrate } from '../../structure';

/** Metres. It is fixed where `low` equals `high`. Strips that share one stay alike. */
export interface Size {
  name: string;
  value: number;
  low: number;
  high: number;
}

export interface Strip {
  name: string;
  width: Size;
  length: Size;
}

export type Part = Strip | { end: 'open' | 'short'; strips: Strip[]; via?: number };

export interface Sketch {
  parts: Part[];
  ports: Ports;
  /** Where its lengths are meant to hold. They are electrical, and do not yet allow for junctions. */
  frequency: number;
}

export function stripsOf({ parts }: Sketch): Strip[] {
  return parts.flatMap((part) => ('strips' in part ? part.strips : part));
}

export function sizesOf(sketch: Sketch): Size[] {
  const strips = stripsOf(sketch);
  return [...new Set([...strips.map(({ width }) => width), ...strips.map(({ length }) => length)])];
}

export function structureOf(
  { parts, ports, frequency }: Sketch,
  substrate: Substrate,
  valueOf: (size: Size) => number,
): Structure {
  const line = ({ name, width, length }: Strip): Element => ({
    kind: 'microstrip',
    name,
    sourceLine: 0,
    width: valueOf(width),
    length: valueOf(length),
  });
  const elements = parts.map((part): Element =>
    'strips' in part
      ? {
          kind: 'stub',
          name: '',
          sourceLine: 0,
          end: part.end,
          elements: part.strips.map(line),
          viaDiameter: part.via,
        }
      : line(part),
  );
  const sections = { error: 0, each: true };
  return {
    elements,
    substrate,
    ports,
    sections,
    discontinuities: 'full',
    model: 'physical',
    digitalFrequency: frequency,
  };
}

/** `count` things, where those that mirror each other are made once. */
export function mirrored<Thing>(
  count: number,
  isSymmetric: boolean,
  make: (index: number) => Thing,
): Thing[] {
  const things: Thing[] = [];
  for (let index = 0; index < count; index++)
    things.push((isSymmetric && things[count - 1 - index]) || make(index));
  return things;
}
