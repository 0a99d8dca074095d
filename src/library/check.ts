import { inSourceOrder } from '../language/compile';
import { diagnosticsWithSpecs } from '../language/verdicts';
import { toFinding, type Finding } from './findings';
import { loadOverlays, overlayDiagnostics } from './overlays';
import { compileSource, type Options, type Source } from './source';

/** Every error and warning in the text, in source order. */
export function check(source: Source, options: Options = {}): Finding[] {
  const compilation = compileSource(source, options);
  const ofOverlays = overlayDiagnostics(compilation, loadOverlays(compilation, options.readFile));
  return inSourceOrder([...diagnosticsWithSpecs(compilation), ...ofOverlays]).map(toFinding);
}
