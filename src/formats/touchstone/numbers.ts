import { TouchstoneError } from './error';

/** A decimal comma comes from an instrument in a European locale. */
const NUMBER = /^[-+]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:e[-+]?\d+)?$/i;

export function excerpt(word: string): string {
  return `"${word.slice(0, 24).replace(/\p{Cc}/gu, '?')}${word.length > 24 ? '…' : ''}"`;
}

export function readNumber(word: string, line: number): number {
  // Some tools write this for a level of exactly zero in dB.
  if (/^-inf/i.test(word)) return -Infinity;
  const plain = word.replaceAll('−', '-');
  const value = NUMBER.test(plain) ? Number(plain.replace(',', '.')) : NaN;
  if (!Number.isFinite(value)) throw new TouchstoneError(line, `${excerpt(word)} is not a finite number.`);
  return value;
}

export function wordsOf(text: string): string[] {
  return text.split(/\s+/).filter((word) => word !== '');
}

export function readNumbers(text: string, line: number): number[] {
  return wordsOf(text).map((word) => readNumber(word, line));
}
