// A circuit against measured data, where both the sweep and the data reach.
import { decibels, magnitude, subtract, type Complex } from '../complex';
import type { Circuit } from '../network/circuit';
import { clamp, nearestIndex } from '../numeric';
import type { Sweep } from '../structure';
import type { Notch } from './features';
import { pairBands, type PairedBands, type Passband } from './passband';
import { findDelay, withoutDelay } from './port-delay';
import { valueAt, type ParameterName, type SParameters } from './s-parameters';
import { pointsAt, reflectionIn, sampledNotches, transmissionIn, type SampledNetwork } from './sampled';
import { scatteringAt } from './scattering';
import { curvesOfData } from './summary';
import { sweep } from './sweep';

export interface NotchShift {
  predicted: number;
  /** Absent where the data have no notch near it. */
  measured?: number;
}

export interface Comparison extends PairedBands {
  /** The band compared. */
  from: number;
  to: number;
  /** Of abs(ΔS), over S11 and S21. S22 or S12 stands in for one that is not measured. */
  rms: number;
  /** Of the difference in level, of the transmission, or of the reflection where none is measured. */
  rmsDecibels: number;
  notches: NotchShift[];
  /** Seconds, that were taken off each port. */
  delay?: number;
  /** Where none was, and the data seem to have connectors: theirs. */
  likelyDelay?: number;
}

/** The circuit is solved at the data's own frequencies: at about this many, unless the sweep has more. */
const MOST_POINTS = 10_001;

/** A lossier board than predicted has shallower notches, and they should still be found. */
const MEASURED_NOTCH_DECIBELS = -10;

/** An analyser reads nothing lower, so a deeper null is no error of the model's. */
const NOISE_FLOOR_DECIBELS = -100;

function level(value: Complex): number {
  return Math.max(decibels(value), NOISE_FLOOR_DECIBELS);
}

function nearest(frequencies: readonly number[], to: number): number | undefined {
  return frequencies.reduce<number | undefined>(
    (best, one) => (best === undefined || Math.abs(one - to) < Math.abs(best - to) ? one : best),
    undefined,
  );
}

/** Of its frequency. A notch stays, or moves with the passband's edge, give or take this. */
const MOST_NOTCH_SHIFT = 0.1;

/** `scale` is the measured edge of the passband over the predicted one. */
function pairNotches(predicted: readonly number[], measured: readonly number[], scale: number): NotchShift[] {
  const pairings = [1, scale].map((factor) => {
    const expected = predicted.map((frequency) => factor * frequency);
    return expected.map((frequency, place): NotchShift => {
      const partner = nearest(measured, frequency);
      const isMutual = partner !== undefined && nearest(expected, partner) === frequency;
      return {
        predicted: predicted[place],
        measured: isMutual && Math.abs(partner / frequency - 1) <= MOST_NOTCH_SHIFT ? partner : undefined,
      };
    });
  });
  const [staying, moving] = pairings.map((shifts) => shifts.filter((shift) => shift.measured).length);
  return pairings[moving > staying ? 1 : 0];
}

/** dB, to each side and within this share of its frequency. A minimum that rises less is a valley, whose place says little. */
const [LEAST_RISE, RISE_WITHIN] = [3, 0.1];

function isSharp({ frequency, decibels: depth }: Notch, valueNear: (frequency: number) => Complex): boolean {
  return [-1, -0.3, -0.1, 0.1, 0.3, 1].some(
    (share) => decibels(valueNear(frequency * (1 + share * RISE_WITHIN))) > depth + LEAST_RISE,
  );
}

/** The data in the sweep, with about `most` points. */
export function within(response: SParameters, band: Sweep, most: number): SParameters {
  const indices = indicesWithin(response.frequency, band);
  const stride = Math.ceil(indices.length / most);
  return pointsAt(
    response,
    indices.filter((_, place) => place % stride === 0),
  );
}

const POINTS_FOR_DELAY = 1001;

/** The one-way delay of each connector. The data must be at the circuit's ports. */
export function delayOfConnectors(
  circuit: Circuit,
  band: Sweep,
  { response, names }: SampledNetwork,
): number {
  const data = within(response, band, POINTS_FOR_DELAY);
  return data.frequency.length > 0 ? findDelay(sweep(circuit, data.frequency), data, names) : 0;
}

/** Of abs(ΔS). A smaller difference needs no explaining. */
const NOTABLE_DIFFERENCE = 0.1;

export function indicesWithin(frequency: Float64Array, { start, stop }: Sweep): number[] {
  const indices: number[] = [];
  // A file's frequencies are rounded.
  frequency.forEach(
    (at, index) => at >= start * (1 - 1e-9) && at <= stop * (1 + 1e-9) && indices.push(index),
  );
  return indices;
}

/** The data must be at the circuit's ports. Nothing is returned where none of them lie in the sweep. */
export function compare(
  circuit: Circuit,
  band: Sweep,
  notches: readonly Notch[],
  given: SampledNetwork & Pick<Comparison, 'delay'>,
): Comparison | undefined {
  const { response, names, delay } = given;
  const indices = indicesWithin(response.frequency, band);
  if (indices.length === 0) return undefined;
  const data = within(response, band, Math.max(band.points, MOST_POINTS));
  const predicted = sweep(circuit, data.frequency);
  const rmsOf = (
    measured: SParameters,
    over: readonly ParameterName[],
    difference: (a: Complex, b: Complex) => number,
  ): number => {
    let total = 0;
    for (const name of over)
      measured.frequency.forEach(
        (_, at) => (total += difference(valueAt(predicted[name], at), valueAt(measured[name], at)) ** 2),
      );
    return Math.sqrt(total / (over.length * measured.frequency.length));
  };

  const transmission = transmissionIn(names);
  const reflection = reflectionIn(names);
  const compared = [reflection, transmission].filter((name) => name !== undefined);
  const [from, to] = [response.frequency[indices[0]], response.frequency[indices.at(-1)!]];
  const { passband, stopband, match } = pairBands(curvesOfData(predicted, names), curvesOfData(data, names));
  const edgeOf = (one: Passband | undefined): number => one?.high ?? one?.low ?? NaN;
  const sharp = (all: readonly Notch[], valueNear: (frequency: number) => Complex): number[] =>
    all.flatMap((notch) => (isSharp(notch, valueNear) ? notch.frequency : []));
  const ofPrediction = transmission
    ? sharp(
        notches.filter(({ frequency }) => frequency >= from && frequency <= to),
        (at) => scatteringAt(circuit, clamp(at, from, to)).s21,
      )
    : [];
  const ofData = transmission
    ? sharp(sampledNotches(response.frequency, response[transmission], MEASURED_NOTCH_DECIBELS), (at) =>
        valueAt(response[transmission], nearestIndex(response.frequency, at)),
      )
    : [];

  const apart = (a: Complex, b: Complex): number => magnitude(subtract(a, b));
  const rms = rmsOf(data, compared, apart);
  const likely =
    delay === undefined && rms > NOTABLE_DIFFERENCE
      ? delayOfConnectors(circuit, band, { ...given, response: data })
      : 0;
  return {
    from,
    to,
    rms,
    rmsDecibels: rmsOf(data, compared.slice(-1), (a, b) => level(a) - level(b)),
    notches: pairNotches(ofPrediction, ofData, edgeOf(passband?.measured) / edgeOf(passband?.predicted) || 1),
    passband,
    stopband,
    match,
    delay,
    likelyDelay:
      likely > 0 && rmsOf(withoutDelay(data, likely), compared, apart) < rms / 2 ? likely : undefined,
  };
}
