// A result while a slider is dragged. The webview unpacks it, so this file imports only types.
import type { Figures, Result } from './results';

/** The part of a result that follows a slider. */
export type Traces = Pick<Result, 'response' | 'summary' | 'companions' | 'standIn'> &
  Pick<Figures, 'specs' | 'comparisons'>;

/** Sending a response costs more than computing it, so during a drag it travels in less than half the bytes. */
export interface Tuned extends Omit<Traces, 'response'> {
  /** How many of the text's own companions stay as they are. They come first, and are not sent. */
  keptCompanions: number;
  /** Absent where the sweep is that of the text. */
  frequency?: Float64Array;
  /** The real and the imaginary parts of S11, S21, S22 and, where it is not S21, S12. */
  packed: Float32Array;
}

export function pack(
  { response: { frequency, s11, s21, s12, s22 }, companions, ...rest }: Traces,
  hasOwnSweep: boolean,
  keptCompanions: number,
): Tuned {
  const isReciprocal = s12.re.every((re, at) => re === s21.re[at] && s12.im[at] === s21.im[at]);
  const traces = isReciprocal ? [s11, s21, s22] : [s11, s21, s22, s12];
  const packed = new Float32Array(2 * traces.length * frequency.length);
  traces
    .flatMap(({ re, im }) => [re, im])
    .forEach((part, place) => packed.set(part, place * frequency.length));
  return {
    ...rest,
    companions: companions.slice(keptCompanions),
    keptCompanions,
    frequency: hasOwnSweep ? frequency : undefined,
    packed,
  };
}

export function unpack({ packed, frequency: own, keptCompanions, ...rest }: Tuned, ofText: Result): Traces {
  const frequency = own ?? ofText.response.frequency;
  const companions = [...ofText.companions.slice(0, keptCompanions), ...rest.companions];
  const part = (place: number): Float64Array =>
    new Float64Array(packed.subarray(place * frequency.length, (place + 1) * frequency.length));
  const places = [0, 2, 4, 6].filter((place) => place * frequency.length < packed.length);
  const [s11, s21, s22, s12 = s21] = places.map((place) => ({ re: part(place), im: part(place + 1) }));
  return { ...rest, companions, response: { frequency, s11, s21, s12, s22 } };
}
