// A user's text as a string in another language, whatever it holds.
import { onOneLine } from './board/stack-up';

export function pythonString(text: string): string {
  return JSON.stringify(onOneLine(text)).replace(
    /[^ -~]/gu,
    (character) => `\\U${character.codePointAt(0)!.toString(16).padStart(8, '0')}`,
  );
}

/** Octave may hand a plot's text to gnuplot unescaped, where " ends it and ` runs a command. So both become '. */
export function matlabString(text: string): string {
  return `'${onOneLine(text).replace(/['"`]/g, "''")}'`;
}
