// Node opens paths in a form that bypasses Windows' rules for names. It would create files such as "NUL" or
// "a.csv.", which other programs can neither open nor delete.
import { InvalidArgumentError } from 'commander';
import { existsSync } from 'node:fs';
import { win32 } from 'node:path';

export const DEVICE_PREFIX = '\\\\.\\';

function faultOfName(name: string): string | undefined {
  const forbidden = /[<>:"|?*]/.exec(name)?.[0];
  if (forbidden) return `Windows allows no ${forbidden} in a file's name.`;
  if (/[. ]$/.test(name)) return "Windows allows no dot or space at the end of a file's name.";
  const device = /^(?:con|prn|aux|nul|com[1-9]|lpt[1-9])(?= *(?:\.|$))/i.exec(name)?.[0];
  return device && `Windows keeps the name ${device.toUpperCase()} for a device.`;
}

/** The path to write to, for an output as the user names it. */
export function outputPath(path: string, platform: string = process.platform): string {
  if (platform !== 'win32' || path.startsWith(DEVICE_PREFIX)) return path;
  const name = win32.basename(path);
  if (/^nul$/i.test(name)) return `${DEVICE_PREFIX}NUL`;
  const fault = faultOfName(name);
  if (fault && !existsSync(path)) throw new InvalidArgumentError(fault);
  return path;
}
