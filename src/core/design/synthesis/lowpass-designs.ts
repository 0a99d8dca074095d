// The low-passes to try, the most usual first.
import { passbandLevel, reach, tuneAllPole, type Brief, type Designs } from './design';
import { sketchLowpass, type LadderStyle } from './lowpass';
import { allPolePrototype, characteristicLevel, ellipticPrototype, selectivityFor } from './prototype';
import { DEFAULTS } from './request';
import { tuneEquiripple, type Mapping } from './shaping';
import { Stock } from './stock';
import { Tuner, type Band } from './tune';

const LADDER_STYLES = [18, 26, 34].flatMap((lowImpedance): LadderStyle[] => [
  { startsWith: 'capacitor', capacitors: 'lines', lowImpedance },
  { startsWith: 'capacitor', capacitors: 'stubs', lowImpedance },
  { startsWith: 'inductor', capacitors: 'stubs', lowImpedance },
]);

const LOWPASS_ADVICE =
  'Allow narrower strips, use another board height, or ask for a lower order or less ripple.';

export function* allPoleLowpasses(request: Brief): Designs {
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
  if (request.stopband) {
    return `No ladder of this order gives ${request.stopband} dB at twice the cutoff: ${reach(stock)}. Ask for a higher order or less attenuation, or allow narrower strips.`;
  }
  return `No ladder of lines gives this response: ${reach(stock)}. ${LOWPASS_ADVICE}`;
}

/** A sharper edge would need resonators that no etched board holds in tune. The stopband is then deeper than asked. */
const HIGHEST_SELECTIVITY = 0.88;
const LOWEST_SELECTIVITY = 0.2;

export function* ellipticLowpasses(request: Brief): Designs {
  const { order, ripple, substrate, minWidth, stopband = DEFAULTS.stopband } = request;
  const cutoff = request.cutoff!;
  const sharpest = Math.min(HIGHEST_SELECTIVITY, selectivityFor(order, ripple, stopband + 1));
  const least = characteristicLevel(stopband) + 0.3;
  if (sharpest < LOWEST_SELECTIVITY) {
    return `At order ${order}, ${stopband} dB is reached only past ${1 / LOWEST_SELECTIVITY} times the cutoff, where lines pass again. Ask for a higher order or less attenuation.`;
  }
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
