import type { Span } from '../span';
import { fold } from '../spelling';

export type TokenKind = 'word' | 'number' | 'string' | 'unclosed-string' | 'symbol' | 'comment' | 'other';

export interface Token extends Span {
  kind: TokenKind;
  /** As typed. */
  text: string;
  /** A word folded, a symbol or number in plain ASCII, or a string without its quotes. */
  value: string;
}

/** Word processors and web pages leave no-break and zero-width spaces, and editors a byte-order mark. */
const SPACE = /[\s\u200b-\u200f\u2060]/;
const WORD = /[\p{L}_][\p{L}\p{M}\p{N}_]*|[%°]/uy;
const NUMBER = /\.?\d+(?:[.,]\d+)*(?:\.(?!\.))?/y;
const EXPONENT = /[eE][-+−]?\d+/y;
const SYMBOL = /\.\.|[<>]=?|[={}()+\-*/−–×…≤≥]/y;
const PLAIN_SYMBOLS: Record<string, string> = {
  '−': '-',
  '–': '-',
  '×': '*',
  '…': '..',
  '≤': '<',
  '<=': '<',
  '≥': '>',
  '>=': '>',
};
const DOUBLE_QUOTES = '"“”„«»';
const SINGLE_QUOTES = "'‘’‚";

export function isName(text: string): boolean {
  return /^[\p{L}_][\p{L}\p{M}\p{N}_]*$/u.test(text);
}

function matchEnd(pattern: RegExp, text: string, start: number): number {
  pattern.lastIndex = start;
  return pattern.test(text) ? pattern.lastIndex : start;
}

/** A string closes at the quote that ends the statement, so it may hold quotes and needs no escapes. */
function closingQuote(text: string, start: number, quotes: string): number {
  const last = new RegExp(`[${quotes}](?=[\\s\\u200b]*(?:#|$))`, 'g');
  const any = new RegExp(`[${quotes}]`, 'g');
  last.lastIndex = any.lastIndex = start + 1;
  return (last.exec(text) ?? any.exec(text))?.index ?? -1;
}

function readToken(text: string, line: number, start: number, afterString: boolean): Token {
  const token = (kind: TokenKind, end: number, value?: (typed: string) => string): Token => {
    const typed = text.slice(start, end);
    return { kind, text: typed, value: value ? value(typed) : typed, line, start, end };
  };
  const first = text[start];
  if (first === '#') return token('comment', text.length);
  if (afterString) return token('other', text.trimEnd().length);

  let end = matchEnd(WORD, text, start);
  if (end > start) return token('word', end, fold);
  end = matchEnd(SYMBOL, text, start);
  if (end > start) return token('symbol', end, (typed) => PLAIN_SYMBOLS[typed] ?? typed);
  end = matchEnd(NUMBER, text, start);
  if (end > start) return token('number', matchEnd(EXPONENT, text, end), (typed) => typed.replace('−', '-'));

  const quotes = [DOUBLE_QUOTES, SINGLE_QUOTES].find((kind) => kind.includes(first));
  if (!quotes) return token('other', start + String.fromCodePoint(text.codePointAt(start)!).length);
  end = closingQuote(text, start, quotes);
  return end < 0
    ? token('unclosed-string', text.length)
    : token('string', end + 1, (typed) => typed.slice(1, -1));
}

export function tokenize(text: string, line: number): Token[] {
  const tokens: Token[] = [];
  let afterString = false;
  for (let column = 0; column < text.length;) {
    if (SPACE.test(text[column])) {
      column++;
      continue;
    }
    const token = readToken(text, line, column, afterString);
    tokens.push(token);
    afterString = token.kind === 'string';
    column = token.end;
  }
  return tokens;
}

export function isSymbol(token: Token | undefined, symbol: string): boolean {
  return token?.kind === 'symbol' && token.value === symbol;
}
