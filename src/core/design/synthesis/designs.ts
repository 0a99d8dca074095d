// For each kind of request, the boards to try, the most usual first, and what to say if none will do.
import { largest, smallest, sum } from '../../numeric';
import type { Substrate } from '../../structure';
import { DesignError } from '../error';
import { sketchLowpass, type LadderStyle } from './lowpass';
import {
  allPolePrototype,
  butterworthValues,
  characteristicLevel,
  chebyshevValues,
  ellipticPrototype,
  selectivityFor,
} from './prototype';
import { DEFAULTS, type FilterRequest } from './request';
import { Stock, type Part } from './sketch';
import { bandpassImpedances, bandstopImpedances, sketchStubFilter, type StubStyle } from './stub-filters';
import { goal, Tuner, tuneEquiripple, tuneFlat, type Band, type Mapping, type Tuned } from './tune';

export interface Design extends Tuned {
  order: number;
  passbands: Band[];
  /** Where the attenuation is worth stating. */
  stopbands: Band[];
  sweep: Band;
}

/** A request with its defaults filled in. */
export type Order = FilterRequest & { order: number; ripple: number; minWidth: number; substrate: Substrate };

/** It yields designs until one is taken, and then returns the reason why none was. */
export type Designs = Generator<Design, string>;

/** A little under the ripple that is asked for, to leave room for rounding the sizes. */
function passbandLevel(ripple: number): number {
  return characteristicLevel(ripple - Math.min(0.015, 0.04 * ripple));
}

function reach(stock: Stock): string {
  const [lowest, highest] = stock.reach.map(Math.round);
  return `strips on this board reach from ${lowest} to ${highest} Ω`;
}

/** The attenuation by which a Chebyshev design is judged, as dB of S11 / S21 over the ripple. */
const CHECKED_RISE = 25;
/** dB. Lines are not lumped parts, and may fall this far short of the prototype. */
const ALLOWED_SHORTFALL = 6;

/** Whether the sketch could be tuned to a Butterworth or Chebyshev response. */
function tuneAllPole(tuner: Tuner, { response, order, ripple }: Order, mapping: Mapping): boolean {
  const edge = passbandLevel(ripple);
  if (response === 'butterworth') {
    // Under the last floor, a ripple stays within 0.05 dB.
    return [-32, -21].some((floor) => tuneFlat(tuner, mapping, order, edge, Math.min(floor, edge - 6)));
  }
  const omega = Math.min(2, Math.cosh(Math.acosh(10 ** (CHECKED_RISE / 20)) / order));
  const expected = edge + 20 * Math.log10(Math.cosh(order * Math.acosh(omega)));
  return (
    tuneEquiripple(
      tuner,
      mapping.upTo(1),
      edge,
      mapping.from(omega),
      expected - 1,
      expected - ALLOWED_SHORTFALL,
    ) !== undefined
  );
}

const LADDER_STYLES = [18, 26, 34].flatMap((lowImpedance): LadderStyle[] => [
  { startsWith: 'capacitor', capacitors: 'lines', lowImpedance },
  { startsWith: 'capacitor', capacitors: 'stubs', lowImpedance },
  { startsWith: 'inductor', capacitors: 'stubs', lowImpedance },
]);

const LOWPASS_ADVICE =
  'Allow narrower strips, use another board height, or ask for a lower order or less ripple.';

function* allPoleLowpasses(request: Order): Designs {
  const { response, order, ripple, substrate, minWidth } = request;
  const cutoff = request.cutoff!;
  const prototype = allPolePrototype(response as 'chebyshev', order, ripple);
  const stock = new Stock(substrate, minWidth, cutoff, 2.5 * cutoff);
  const mapping: Mapping = {
    upTo: (omega) => [[0, omega * cutoff]],
    at: (omega) => [omega * cutoff],
    from: (omega) => [[omega * cutoff, omega * cutoff]],
  };
  for (const style of LADDER_STYLES) {
    const tuner = new Tuner(sketchLowpass(prototype, style, stock), substrate);
    if (!tuneAllPole(tuner, request, mapping)) continue;
    yield {
      ...tuner.tuned,
      order,
      passbands: mapping.upTo(1),
      stopbands: mapping.from(2),
      sweep: [0, 2.5 * cutoff],
    };
  }
  const stopband = request.stopband
    ? `, with ${request.stopband} dB at twice the cutoff (a higher order gives more)`
    : '';
  return `No ladder of lines gives this response${stopband}: ${reach(stock)}. ${LOWPASS_ADVICE}`;
}

/** A sharper edge would need resonators that no etched board holds in tune. The stopband is then deeper than asked. */
const HIGHEST_SELECTIVITY = 0.88;

function* ellipticLowpasses(request: Order): Designs {
  const { order, ripple, substrate, minWidth, stopband = DEFAULTS.stopband } = request;
  const cutoff = request.cutoff!;
  const sharpest = Math.min(HIGHEST_SELECTIVITY, selectivityFor(order, ripple, stopband + 1));
  const least = characteristicLevel(stopband) + 0.3;
  let stock!: Stock;
  for (const easing of [1, 0.97, 0.93, 0.85, 0.75]) {
    const prototype = ellipticPrototype(order, ripple, easing * sharpest);
    const start = Number((prototype.stopEdge * cutoff).toPrecision(3));
    const stop: Band = [start, Number(Math.max(2 * cutoff, 1.15 * start).toPrecision(12))];
    const top = 1.15 * stop[1];
    stock = new Stock(substrate, minWidth, cutoff, top);
    for (const lowImpedance of [18, 30]) {
      const sketch = sketchLowpass(
        prototype,
        { startsWith: 'inductor', capacitors: 'lines', lowImpedance },
        stock,
      );
      const tuner = new Tuner(sketch, substrate);
      if (tuneEquiripple(tuner, [[0, cutoff]], passbandLevel(ripple), [stop], least + 1, least) === undefined)
        continue;
      yield { ...tuner.tuned, order, passbands: [[0, cutoff]], stopbands: [stop], sweep: [0, top] };
    }
  }
  return `No ladder of lines holds ${stopband} dB over the stopband: ${reach(stock)}. Ask for less attenuation or another order, allow narrower strips, or use another board height.`;
}

function* stubFilters(request: Order): Designs {
  const { kind, response, order, ripple, substrate, minWidth } = request;
  const [low, high] = request.band!;
  const [centre, isPass] = [(low + high) / 2, kind === 'bandpass'];
  const edge = ((Math.PI / 2) * low) / centre;
  const at = (omega: number): Band => {
    const below = (centre * Math.atan(Math.tan(edge) * (isPass ? 1 / omega : omega))) / (Math.PI / 2);
    return [below, 2 * centre - below];
  };
  const top = isPass ? Math.min(2 * centre, centre + 1.5 * (high - low)) : high + 0.6 * low;
  const mapping: Mapping = {
    at: (omega) => at(omega).filter((f) => f <= top),
    from(omega) {
      const [below, above] = at(omega);
      return isPass
        ? [
            [below / 2, below],
            [above, Math.max(above, (above + top) / 2)],
          ]
        : [[below, above]];
    },
    upTo: (omega) =>
      isPass
        ? [at(omega)]
        : (
            [
              [0, at(omega)[0]],
              [at(omega)[1], top],
            ] as Band[]
          ).filter(([from, to]) => from < to),
  };
  const stock = new Stock(substrate, minWidth, centre, top);
  const isButterworth = response === 'butterworth';
  const impedances = isPass
    ? bandpassImpedances((isButterworth ? butterworthValues : chebyshevValues)(order, ripple), edge, stock)
    : bandstopImpedances(allPolePrototype(response as 'chebyshev', order, ripple).values, edge);
  const [lowest, highest] = [smallest, largest].map(
    (pick) => DEFAULTS.port * pick([...impedances.stubs, ...impedances.lines]),
  );
  const isSymmetric = isPass || !isButterworth || order % 2 === 1;
  const needsTwo = lowest < stock.reach[0];
  const styles: StubStyle[] = isPass
    ? [needsTwo, ...(lowest < 2 * stock.reach[0] ? [!needsTwo] : [])].map((isDoubled) => ({
        end: 'short',
        isSymmetric,
        isDoubled,
      }))
    : [false, true].map((hasMatchingLines) => ({ end: 'open', isSymmetric, hasMatchingLines }));

  // With all its freedom, a long filter can trade a resonator for a spurious response. So it first gets little.
  const tries = styles.flatMap((style) => [0.3, 1].map((freedom) => ({ style, freedom })));
  for (const { style, freedom } of tries) {
    const tuner = new Tuner(sketchStubFilter(impedances, style, stock), substrate, freedom);
    if (!tuneAllPole(tuner, request, mapping)) continue;
    const stopbands = mapping.from(2.5).map((band) => band.map((f) => Number(f.toPrecision(3))) as Band);
    yield {
      ...tuner.tuned,
      order,
      passbands: mapping.upTo(1),
      stopbands,
      sweep: [isPass ? 2 * centre - top : 0, top],
    };
  }
  const needed = `This filter needs strips of about ${Math.round(lowest)} to ${Math.round(highest)} Ω, and ${reach(stock)}.`;
  return isPass && needsTwo
    ? `${needed} Widen the band, allow less ripple, or use a thinner board or a higher er.`
    : `${needed} ${isPass ? 'Narrow' : 'Widen'} the band, allow more ripple or narrower strips, lower the order, or use a thicker board or a lower er.`;
}

/** The fewest sections whose Chebyshev response holds the ripple over the band. */
export function transformerOrder({ source, load, band }: FilterRequest, ripple: number): number {
  const mismatch = Math.abs(source! - load!) / (2 * Math.sqrt(source! * load!));
  const edge = (Math.PI * band![0]) / (band![0] + band![1]);
  const excess = Math.max(1, mismatch / 10 ** (passbandLevel(ripple) / 20));
  return Math.max(1, Math.ceil(Math.acosh(excess) / Math.acosh(1 / Math.cos(edge))));
}

function* transformers({ order, substrate, minWidth, band, source, load }: Order): Designs {
  const [low, high] = band!;
  const top = Math.min(low + high, 2 * high - low);
  const stock = new Stock(substrate, minWidth, (low + high) / 2, top);
  // Steps between the binomial ones, which suit a narrow band, and equal ones, which suit a wide one.
  const weights = [1];
  for (let k = 0; k < order; k++)
    weights.push(weights[k] * ((order - k) / (k + 1)) ** (1 - ((high - low) / (high + low)) ** 2));
  const sections = Array.from({ length: order }, (_, k) => {
    const share = sum(weights.slice(0, k + 1)) / sum(weights);
    const impedance = source! * (load! / source!) ** share;
    stock.demand(impedance);
    return stock.quarterWave(`T${k + 1}`, impedance, 2);
  });
  // A port need not be a line on this board.
  const feed = (name: string, impedance: number): Part[] =>
    stock.carries(impedance) ? [{ name: name.toLowerCase(), ...stock.feed(name, impedance) }] : [];
  const parts = [...feed('In', source!), ...sections, ...feed('Out', load!)];
  const sketch = { parts, ports: { source: source!, load: load! }, frequency: stock.frequency };
  const tuner = new Tuner(sketch, substrate);
  for (let round = 0; round < 3; round++) tuner.towards([goal('<', 0, [low, high])]);
  yield { ...tuner.tuned, order, passbands: [[low, high]], stopbands: [], sweep: [low + high - top, top] };
  return `${order} sections do not hold the ripple over this band. Ask for a higher order, a narrower band or more ripple.`;
}

export function designsFor(request: Order): Designs {
  if (request.kind === 'transformer') return transformers(request);
  if (request.kind === 'lowpass')
    return (request.response === 'elliptic' ? ellipticLowpasses : allPoleLowpasses)(request);
  if (request.response === 'elliptic') throw new DesignError('Only a low-pass can be elliptic.');
  return stubFilters(request);
}
