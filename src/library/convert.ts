import { renormalized } from '../core/response/conversion';
import type { TouchstoneNote } from '../formats/touchstone/error';
import { readTouchstone } from '../formats/touchstone/read';
import { writeTouchstone } from '../formats/touchstone/write';
import type { Source } from './source';

const STANDARD_PORTS = { source: 50, load: 50 };

/** Any one- or two-port Touchstone file as `# Hz S RI R 50`. Throws a `TouchstoneError`. */
export function convert(source: Source, name?: string): { text: string; warnings: TouchstoneNote[] } {
  const { response, ports, names, warnings } = readTouchstone(source, name);
  const standard = renormalized(response, ports, STANDARD_PORTS);
  return { text: writeTouchstone(standard, STANDARD_PORTS, [], names), warnings };
}
