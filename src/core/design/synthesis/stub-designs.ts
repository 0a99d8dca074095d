// The band-passes and band-stops to try, the most usual first.
import { largest, smallest } from '../../numeric';
import { reach, tuneAllPole, type Brief, type Designs } from './design';
import { allPolePrototype, butterworthValues, chebyshevValues } from './prototype';
import { DEFAULTS } from './request';
import { type Mapping } from './shaping';
import { Stock } from './stock';
import { bandpassImpedances, bandstopImpedances, sketchStubFilter, type StubStyle } from './stub-filters';
import { Tuner, type Band } from './tune';

export function* stubFilters(request: Brief): Designs {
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
