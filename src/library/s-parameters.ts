import { responseOf } from '../core/network/model';
import type { SParameters } from '../core/response/s-parameters';
import { compileOrThrow, type Options, type Source } from './source';

/** The response alone, in typed arrays: the quickest form for a long sweep. Throws a `StructureError`. */
export function sParameters(source: Source, options: Options = {}): SParameters {
  return responseOf(compileOrThrow(source, options).model);
}
