// `t=1/2oz`, `h=1/16in`, `l=1 1/2in`, `t=½oz`. A unit belongs to the number before it, so `1/2oz` is one over 2oz.
import { expectedQuantities } from '../expected-quantity';
import { spanOf, type TextEdit } from '../span';
import { isSymbol } from '../syntax/tokens';
import { findUnit, quantityOf, QUANTITIES } from '../units';
import type { Recogniser } from './form';

/** A value that is a fraction, with any whole number before it, and then a unit. */
const FRACTION =
  /(?<=^|[\s=<>]|\.\.)(?<sign>-?)(?:(?<whole>\d+)(?:\s+|-|(?=[¼-¾⅐-⅞])))?(?<fraction>\d+(?:\.\d+)?\/\d+(?:\.\d+)?|[¼-¾⅐-⅞])\s*(?<symbol>[\p{L}°]+)(?=$|\s|\.\.)/gu;

/** Past this many digits, a division reads better than a decimal. */
const MOST_DIGITS = 7;

function withUnit(numerator: number, denominator: number, symbol: string): string {
  const value = numerator / denominator;
  const isShort = Number(value.toPrecision(MOST_DIGITS)) === Number(value.toPrecision(15));
  return isShort
    ? `${Number(value.toPrecision(MOST_DIGITS))}${symbol}`
    : `${numerator}${symbol}/${denominator}`;
}

export const fractionForm: Recogniser = ({ rule, tokens, line, start, end }, { tree }) => {
  const edits: TextEdit[] = [];
  for (const match of tree.lines[line].slice(start, end).matchAll(FRACTION)) {
    const { sign, whole = '0', fraction, symbol } = match.groups!;
    const [numerator, denominator] = fraction.normalize('NFKC').split(/[/⁄]/).map(Number);
    const span = { line, start: start + match.index, end: start + match.index + match[0].length };
    const before = tokens.filter((token) => token.end <= span.start);
    const isInText = tokens[before.length]?.start !== span.start;
    const isOperand = ['+', '-', '*', '/'].some((operator) => isSymbol(before.at(-1), operator));
    const quantity = findUnit(symbol)?.quantity;
    if (!quantity || denominator === 0 || isInText || isOperand) continue;
    // A parameter takes any quantity, and one over a frequency is a time.
    const isMeant =
      rule!.keyword === 'param'
        ? !quantityOf(-QUANTITIES[quantity].dimension)
        : expectedQuantities(rule!, before).includes(quantity);
    if (isMeant)
      edits.push({
        span,
        text: sign + withUnit(Number(whole) * denominator + numerator, denominator, symbol),
      });
  }
  if (edits.length === 0) return undefined;
  const gapBefore = (index: number): string =>
    index > 0 ? tree.lines[line].slice(edits[index - 1].span.end, edits[index].span.start) : '';
  return {
    span: spanOf(edits[0].span, edits.at(-1)!.span),
    text: edits.map(({ text }, index) => gapBefore(index) + text).join(''),
    rule: 'A unit belongs to the one number before it',
  };
};
