import { timeResponse, type TimeOptions, type TimeResponse } from '../core/response/time';
import { hasLoss } from '../core/structure';
import { spanOfSetting } from '../language/checks/check';
import { toFinding } from './findings';
import { compileOrThrow, type Options, type Source } from './source';

/** The lossless answer to a unit step at port 1. Throws a `StructureError`, or a `RangeError` past a limit. */
export function time(source: Source, options: Options & TimeOptions = {}): TimeResponse {
  const compilation = compileOrThrow(source, options);
  const { model, structure } = compilation;
  if (structure.model === 'physical' && hasLoss(structure.substrate)) {
    const message = "The time run is lossless, so it leaves out the substrate's loss.";
    const span = spanOfSetting(compilation, 'substrate', 'tand');
    options.onWarning?.(toFinding({ severity: 'warning', code: 'loss-ignored', span, message, fixes: [] }));
  }
  return timeResponse(model, options);
}
