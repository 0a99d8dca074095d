import { timeConstant } from '../network/lumped';
import type { Segment } from '../network/segments';
import { largest, sum } from '../numeric';
import { allElements, type Element, type Structure, type Sweep } from '../structure';

export const DEFAULT_POINTS = 1001;

export function frequenciesOf({ start, stop, points, logarithmic }: Sweep): Float64Array {
  const frequencies = new Float64Array(points);
  for (let index = 1; index < points - 1; index++) {
    frequencies[index] = logarithmic
      ? start * (stop / start) ** (index / (points - 1))
      : start + ((stop - start) * index) / (points - 1);
  }
  frequencies[points - 1] = stop;
  frequencies[0] = start;
  return frequencies;
}

function roundUpToTwoDigits(value: number): number {
  const step = 10 ** (Math.floor(Math.log10(value)) - 1);
  return Math.ceil(value / step) * step;
}

/** The delay of the slowest resonator: the longest stub, or else the longest line or lumped time constant. */
function slowestDelay(structure: Structure, segments: readonly Segment[]): number {
  const delays = new Map<Element, number>(segments.map(({ line, delay }) => [line, delay]));
  const delayOf = (element: Element): number => {
    if (element.kind === 'stub') return sum(element.elements.map(delayOf));
    if (element.kind !== 'lumped') return delays.get(element) ?? 0;
    if (element.part === 'resistor') return 0;
    return Math.PI * timeConstant(element, structure.ports.source);
  };
  const elements = allElements(structure.elements);
  const longestStub = largest(elements.filter(({ kind }) => kind === 'stub').map(delayOf));
  // A taper is many short lines that resonate together.
  const shareOfPath = sum(structure.elements.map(delayOf)) / 4;
  return longestStub > 0 ? longestStub : Math.max(largest(elements.map(delayOf)), shareOfPath);
}

/** A band that holds three resonances of an open stub, at 1/4, 3/4 and 5/4 of a wave. */
export function defaultSweep(structure: Structure, segments: readonly Segment[]): Sweep {
  const delay = slowestDelay(structure, segments);
  const stop = delay > 0 ? roundUpToTwoDigits(1.4 / delay) : 10e9;
  return { start: stop / 100, stop, points: DEFAULT_POINTS, logarithmic: false };
}
