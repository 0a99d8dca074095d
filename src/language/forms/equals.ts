// `gap=0.2mm`, `model=field`, `gap w=0.2mm`: an = where the language has none.
import { findKey } from '../rule';
import { spanOf } from '../span';
import { isSymbol } from '../syntax/tokens';
import { textOf } from '../syntax/tree';
import type { Recogniser } from './form';

/** A key such as this was meant as a name. */
const NUMBERED = /[\d_]/;

export const equalsForm: Recogniser = ({ rule, keyword, tokens, items, isBroken }, { tree }) => {
  const [first, second] = tokens;
  if (isSymbol(first, '=') && second) {
    const key = rule!.keyword === 'ports' ? 'z=' : '';
    const takesIt = key || (rule!.kinds ? second.kind === 'word' : rule!.values);
    if (!takesIt) return undefined;
    const value = textOf(tree, second);
    return {
      span: spanOf(keyword, second),
      text: `${keyword.text} ${key}${value}`,
      rule: `No = follows ${rule!.keyword}`,
    };
  }
  const strays = items.filter(({ key }) => key && !findKey(rule!, key.value));
  const hasOwnValue = items.some(({ key, value }) => !key && value.kind !== 'name');
  if (isBroken || rule!.values !== 1 || rule!.kinds || hasOwnValue || strays.length !== 1) return undefined;
  const [{ key, value }] = strays;
  const isText = rule!.takesPath || rule!.keyword === 'title';
  if (isText !== (value.kind === 'string') || (rule!.keyword === 'sweep' && value.kind !== 'range'))
    return undefined;
  const isName = rule!.named && items.length === 1 && NUMBERED.test(key!.text);
  return {
    span: spanOf(strays[0]),
    text: `${isName ? `${key!.text} ` : ''}${textOf(tree, value)}`,
    rule: `${rule!.keyword} takes its value without a key`,
  };
};
