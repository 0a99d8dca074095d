import { PARAMETER_NAMES, type SParameters } from '../core/response/s-parameters';
import { responseRows } from './rows';

/** It holds no text of the user's, so a spreadsheet finds no formula in it. */
export function writeCsv(response: SParameters): string {
  const header = ['hz', ...PARAMETER_NAMES.flatMap((name) => [`${name}_re`, `${name}_im`])];
  return `${header.join(',')}\n${responseRows(response, PARAMETER_NAMES, ',')}\n`;
}
