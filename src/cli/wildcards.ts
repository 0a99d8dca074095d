// cmd and PowerShell hand `*.wdn` to a program as it is typed.
import { existsSync, readdirSync } from 'node:fs';
import { win32 } from 'node:path';

const WILDCARD = /[*?]/;

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder || '.').sort();
  } catch {
    return [];
  }
}

/** As in a Unix shell, a wildcard does not match a leading dot. */
function matcherOf(part: string, isWindows: boolean): RegExp {
  const source = part
    .replace(/[.+^$|\\()[\]{}]/g, '\\$&')
    .replaceAll('?', '.')
    .replace(/\*+/g, '.*');
  return new RegExp(`^${part.startsWith('.') ? '' : '(?!\\.)'}${source}$`, isWindows ? 'iu' : 'u');
}

function matchesOf(pattern: string, isWindows: boolean): string[] {
  // Windows takes either slash.
  const slashed = isWindows ? pattern.replaceAll('\\', '/') : pattern;
  // Such as C: or //?/C:/, which are no names in a folder.
  const root = isWindows ? win32.parse(slashed).root : '';
  let paths = [root];
  for (const part of slashed.slice(root.length).split(/(\/)/)) {
    const matcher = WILDCARD.test(part) && matcherOf(part, isWindows);
    paths = paths.flatMap((folder) =>
      (matcher ? namesIn(folder).filter((name) => matcher.test(name)) : [part]).map((name) => folder + name),
    );
  }
  return paths.filter((path) => existsSync(path));
}

/** Expands `*` and `?`. A file's own name stays, and so does a pattern without a match, to be reported as missing. */
export function expandWildcards(files: readonly string[], platform: string = process.platform): string[] {
  return files.flatMap((file) => {
    const matches = WILDCARD.test(file) && !existsSync(file) ? matchesOf(file, platform === 'win32') : [];
    return matches.length > 0 ? matches : file;
  });
}
