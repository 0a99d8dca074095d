import { toFinding, type Finding } from './findings';
import { compileSource, type Options, type Source } from './source';

/** Every error and warning in the text, in source order. */
export function check(source: Source, options: Options = {}): Finding[] {
  return compileSource(source, options).diagnostics.map(toFinding);
}
