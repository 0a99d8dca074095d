import type { Compilation } from '../compile';
import { SEGMENT_FORM_KEYS, SEGMENT_FORMS } from '../reading/segment';
import { touches, type Position, type Span } from '../span';
import { isSymbol, tokenize, type Token } from '../syntax/tokens';
import { QUANTITIES, UNITS, type QuantityName } from '../units';
import { findKey, findStatementRule, findWord, PART_VALUES, STATEMENTS } from '../vocabulary';
import type { StatementRule, Word } from '../vocabulary';
import { describeAmount } from './amounts';

export interface Suggestion {
  kind: 'statement' | 'word' | 'key' | 'unit' | 'parameter';
  label: string;
  /** What to insert, where that is not the label. */
  text?: string;
  help: string;
  /** Whether there is more to suggest right after it. */
  continues?: boolean;
}

export interface Completions {
  /** The word being typed, which a suggestion replaces. */
  span: Span;
  /** The likeliest first. */
  suggestions: Suggestion[];
  /** Where a path is being typed: the folder whose files the editor should offer. */
  folder?: string;
}

/** The statement around the cursor, without the word being typed. */
interface Context {
  rule: StatementRule;
  /** Both leave out the keyword. */
  before: Token[];
  after: Token[];
}

function statements({ tree, settings }: Compilation, { line }: Position): Suggestion[] {
  const isInBraces = tree.statements.some(
    ({ block }) => block && block.open.line <= line && line < (block.close?.line ?? -1),
  );
  const isSet = ({ keyword }: StatementRule): boolean =>
    (settings.statements.get(keyword)?.line ?? line) !== line;
  return STATEMENTS.filter((rule) => (isInBraces ? rule.role === 'element' : !isSet(rule))).map((rule) => ({
    kind: 'statement',
    label: rule.keyword,
    text: `${rule.keyword} `,
    help: rule.help,
    continues: rule.kinds !== undefined || !(rule.values ?? rule.keyword === 'param'),
  }));
}

function words(among: readonly Word[] = [], ending: string = ''): Suggestion[] {
  return among.map(({ word, help }) => ({ kind: 'word', label: word, text: word + ending, help }));
}

function keysIn(tokens: readonly Token[]): string[] {
  return tokens.filter((_, index) => isSymbol(tokens[index + 1], '=')).map(({ value }) => value);
}

function keys({ rule, before, after }: Context): Suggestion[] {
  if (rule.keyword === 'param' && before.length < 3) return [];
  const given = [...keysIn(before), ...keysIn(after)];
  const isSegmentKey = (name: string): boolean => rule.role === 'element' && SEGMENT_FORM_KEYS.has(name);
  const fits = (name: string): boolean =>
    SEGMENT_FORMS.some((form) => [name, ...given.filter(isSegmentKey)].every((one) => form.includes(one)));
  return Object.entries(rule.keys)
    .filter(([name]) => !given.includes(name) && (!isSegmentKey(name) || fits(name)))
    .filter(([name]) => name !== 'via' || before[0]?.value === 'short')
    .map(([name, key]) => ({
      kind: 'key',
      label: name,
      text: `${name}=`,
      help: key.help,
      continues: !!key.choices,
    }));
}

/** The quantity of the value that the cursor is in, where the statement tells it. */
function expectedQuantity({ rule, before }: Context): QuantityName | undefined {
  if (rule.keyword === 'param' || rule.keyword === 'overlay') return undefined;
  const key = keysIn(before).at(-1);
  if (key) return findKey(rule, key)?.quantity;
  if (rule.keyword === 'sweep' || before.some(({ value }) => findWord(rule.flags, value))) return 'frequency';
  if (rule.role === 'design') return 'level';
  return findWord(rule.kinds, before[0]?.value) ? PART_VALUES[before[0].value]?.quantity : undefined;
}

function units(quantity: QuantityName | undefined): Suggestion[] {
  const quantities = quantity ? [quantity] : [...new Set(UNITS.map((unit) => unit.quantity))];
  return quantities.flatMap((name) =>
    QUANTITIES[name].units.map((label): Suggestion => ({
      kind: 'unit',
      label,
      help: `The unit of ${QUANTITIES[name].name}.`,
    })),
  );
}

/** Of a list this long, the editor shows only a screenful anyway. */
const MOST_PARAMETERS = 1000;

function parameters(
  compilation: Compilation,
  line: number,
  quantity: QuantityName | undefined,
): Suggestion[] {
  const others = [...compilation.parameters.values()]
    .filter(({ name }) => name.line !== line)
    .slice(0, MOST_PARAMETERS);
  const wanted = quantity && QUANTITIES[quantity].dimension;
  return others
    .sort((a, b) => Number(b.amount?.dimension === wanted) - Number(a.amount?.dimension === wanted))
    .map(({ name, amount }) => ({
      kind: 'parameter',
      label: name.text,
      help: amount ? describeAmount(amount) : 'A parameter.',
    }));
}

function inStatement(compilation: Compilation, context: Context, span: Span): Suggestion[] {
  const { rule, before, after } = context;
  const last = before.at(-1);
  if (!last && rule.kinds) {
    const kinds = words(rule.kinds, rule.role === 'setting' ? '' : ' ');
    return kinds.map((kind) => ({ ...kind, continues: rule.keyword === 'stub' }));
  }
  const quantity = expectedQuantity(context);
  if (last?.kind === 'number' && last.end === span.start) return units(quantity);
  if (last?.kind === 'symbol' && last.value !== ')') {
    const choices = last.value === '=' ? findKey(rule, before.at(-2)?.value ?? '')?.choices : undefined;
    return choices ? words(choices) : parameters(compilation, span.line, quantity);
  }
  // A statement takes one flag at most.
  const flags = [...before, ...after].some(({ value }) => findWord(rule.flags, value)) ? [] : rule.flags;
  const takesValue = rule.values && quantity && keysIn(before).length === 0;
  const needsUnit = last?.kind === 'number' && quantity && !('bare' in QUANTITIES[quantity]);
  return [
    ...(needsUnit ? units(quantity) : []),
    ...keys(context),
    ...words(flags),
    ...(takesValue ? parameters(compilation, span.line, quantity) : []),
  ];
}

function pathAt([keyword, text]: Token[], { line, column }: Position): Completions | undefined {
  if (keyword?.value !== 'overlay' || !text?.kind.endsWith('string')) return undefined;
  const end = text.kind === 'string' ? text.end - 1 : column;
  if (column <= text.start || column > end) return undefined;
  const folder = text.text.slice(1, column - text.start).replace(/[^/\\]*$/, '');
  const span = { line, start: text.start + 1 + folder.length, end };
  return { span, suggestions: [], folder: folder.replaceAll('\\', '/') };
}

export function complete(compilation: Compilation, position: Position): Completions {
  const { line, column } = position;
  const tokens = tokenize(compilation.tree.lines[line] ?? '', line);
  const typed = tokens.find((token) => token.kind === 'word' && touches(token, position));
  const span = { line, start: typed?.start ?? column, end: typed?.end ?? column };
  const isText = ({ kind, start }: Token): boolean =>
    (kind === 'comment' || kind.endsWith('string')) && start < column;
  if (tokens.some(isText)) return pathAt(tokens, position) ?? { span, suggestions: [] };

  const earlier = tokens.filter(({ start }) => start < span.start);
  const [keyword, ...before] = earlier.slice(
    earlier.findLastIndex(({ value }) => value === '{' || value === '}') + 1,
  );
  if (!keyword) return { span, suggestions: statements(compilation, position) };
  const rule = findStatementRule(keyword.text);
  const after = tokens.filter(({ start }) => start >= span.end);
  return { span, suggestions: rule ? inStatement(compilation, { rule, before, after }, span) : [] };
}
