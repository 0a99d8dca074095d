import { layOut } from '../../core/layout/place';
import { waveNetworkOf } from '../../core/network/model';
import { expandPolynomials } from '../../core/network/polynomials';
import { timeResponse, TimeRunError, type TimeResponse } from '../../core/response/time';
import { allElements } from '../../core/structure';
import { layoutPicture } from '../../formats/svg/layout';
import { networkPicture } from '../../formats/svg/network';
import type { Compilation } from '../../language/compile';
import type { DetailAnswer, DetailRequest } from '../../protocol';

const MOST_SAMPLES_SHOWN = 50_000;
/** A larger picture could not be read, and would be slow to send and to draw. */
const MOST_DRAWN = { layout: 2000, network: 500 };

/** Of each run of samples the first, or for an impulse the largest, so that no spike is lost. */
function thinned(response: TimeResponse): TimeResponse {
  const stride = Math.ceil(response.seconds.length / MOST_SAMPLES_SHOWN);
  const firsts = (values: Float64Array): Float64Array => values.filter((_, index) => index % stride === 0);
  const peaks = (values: Float64Array): Float64Array =>
    firsts(values).map((_, run) =>
      values.subarray(run * stride, (run + 1) * stride).reduce((a, b) => (Math.abs(b) > Math.abs(a) ? b : a)),
    );
  return {
    q: response.q,
    seconds: firsts(response.seconds),
    reflected: firsts(response.reflected),
    transmitted: firsts(response.transmitted),
    ohms: firsts(response.ohms),
    reflectedImpulse: peaks(response.reflectedImpulse),
    transmittedImpulse: peaks(response.transmittedImpulse),
  };
}

export function detailOf({ model, structure }: Compilation, request: DetailRequest): DetailAnswer {
  const { name } = request;
  if (name === 'polynomials') return { detail: expandPolynomials(waveNetworkOf(model)) };
  if (name === 'time') {
    try {
      return { detail: thinned(timeResponse(model, request)) };
    } catch (error) {
      if (!(error instanceof TimeRunError)) throw error;
      return { problem: error.message };
    }
  }
  if (allElements(structure.elements).length > MOST_DRAWN[name]) {
    const instead = name === 'layout' ? 'Export writes it whole.' : 'wdn analyze lists every adaptor.';
    return {
      problem: `The ${name} is drawn for up to ${MOST_DRAWN[name].toLocaleString('en')} elements. ${instead}`,
    };
  }
  if (name === 'network') return { detail: networkPicture(waveNetworkOf(model)) };
  const layout = layOut(structure.elements);
  return { detail: { picture: layoutPicture(layout, 'The layout'), isToScale: layout.isToScale } };
}
