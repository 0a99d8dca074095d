import { PARAMETER_NAMES, type ParameterName, type SParameters } from '../core/response/s-parameters';
import type { TimeResponse } from '../core/response/time';
import { numberRows, responseRows } from './rows';

/** It holds no text of the user's, so a spreadsheet finds no formula in it. */
export function writeCsv(response: SParameters, names: readonly ParameterName[] = PARAMETER_NAMES): string {
  const header = ['hz', ...names.flatMap((name) => [`${name}_re`, `${name}_im`])];
  return `${header.join(',')}\n${responseRows(response, names, ',')}\n`;
}

export function writeTimeCsv({ seconds, reflected, transmitted, ohms }: TimeResponse): string {
  return `seconds,reflected,transmitted,ohms\n${numberRows([seconds, reflected, transmitted, ohms], ',')}\n`;
}
