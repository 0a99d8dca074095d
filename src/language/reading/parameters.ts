import type { Reporter } from '../diagnostics';
import { quoted } from '../spelling';
import type { Token } from '../syntax/tokens';
import { isExpression, literalOf, namesIn } from '../syntax/tree';
import type { Statement, SyntaxTree, Value } from '../syntax/tree';
import { quantityOf } from '../units';
import type { ValueRule } from '../vocabulary';
import { readArguments, type Pair } from './arguments';
import { evaluate, type Amount, type Scope } from './evaluate';
import { readNumber, readRange, sizeProblem } from './values';

export interface Parameter {
  name: Token;
  statement: Statement;
  /** Absent where the statement has a syntax error. */
  definition?: Value;
  /** Absent where the definition has an error. */
  amount?: Amount;
  range?: [low: number, high: number];
  /** SI, either way. */
  tolerance?: number;
}

/** By folded name, in source order. */
export type Parameters = Map<string, Parameter>;

/** Replaces the SI values of parameters, for sliders, the optimiser and yield runs. It gets a folded name. */
export type Override = (name: string, written: number) => number;

export function declaredName(statement: Statement): Token | undefined {
  const [first] = statement.tokens;
  return statement.rule?.keyword === 'param' && first?.kind === 'word' ? first : undefined;
}

function declare(tree: SyntaxTree, report: Reporter): Parameters {
  const parameters: Parameters = new Map();
  for (const statement of tree.statements) {
    if (statement.rule?.keyword !== 'param') continue;
    const name = declaredName(statement);
    const [first] = statement.items;
    const definition = !statement.isBroken && first?.key ? first.value : undefined;
    if (!definition && !statement.isBroken) {
      report.error(
        'missing-value',
        name ?? statement.keyword,
        'param takes a name, = and a value: param len = 30mm',
      );
    }
    const earlier = name && parameters.get(name.value);
    if (earlier) {
      report.error(
        'duplicate-name',
        name,
        `${quoted(name.text)} is already a parameter, on line ${earlier.name.line + 1}.`,
      );
    } else if (name) {
      parameters.set(name.value, { name, statement, definition });
    }
  }
  return parameters;
}

function scopeOf(parameters: Parameters, report: Reporter): Scope {
  function* spellings(): Iterable<string> {
    for (const { name } of parameters.values()) yield name.text;
  }
  return {
    report,
    amountOf(name) {
      const parameter = parameters.get(name.value);
      if (parameter) return parameter.amount;
      if (['inf', 'infinity', 'nan'].includes(name.value)) {
        return report.error('invalid-value', name, 'A value must be a finite number.');
      }
      const hint = 'Declare it with param, or write a number with its unit.';
      report.misspelt(
        'unknown-parameter',
        name,
        `${quoted(name.text)} is not a parameter.`,
        spellings(),
        hint,
      );
      return undefined;
    },
  };
}

/** Each parameter after those it uses. It keeps its own stack, since a chain of them may be very long. */
function inOrderOfUse(parameters: Parameters, report: Reporter): Parameter[] {
  const ordered = new Set<Parameter>();
  const depthOf = new Map<Parameter, number>();
  const path: { parameter: Parameter; uses: Token[] }[] = [];
  const enter = (parameter: Parameter): void => {
    depthOf.set(parameter, path.length);
    const uses = parameter.definition ? namesIn(parameter.definition) : [];
    path.push({ parameter, uses: [...new Map(uses.map((use) => [use.value, use])).values()] });
  };

  for (const root of parameters.values()) {
    if (!ordered.has(root)) enter(root);
    while (path.length > 0) {
      const use = path.at(-1)!.uses.pop();
      const used = use && parameters.get(use.value);
      if (!use) ordered.add(path.pop()!.parameter);
      if (!used || ordered.has(used)) continue;
      const depth = depthOf.get(used);
      if (depth === undefined) {
        enter(used);
        continue;
      }
      const names = path.slice(depth, depth + 6).map(({ parameter }) => parameter.name.text);
      const circle = [...names, ...(path.length - depth > 6 ? ['…'] : []), used.name.text].join(' → ');
      report.error('parameter-cycle', use, `${used.name.text} depends on itself: ${circle}.`);
    }
  }
  return [...ordered];
}

function evaluateDefinition({ name, definition }: Parameter, scope: Scope): Amount | undefined {
  if (!definition) return undefined;
  if (!isExpression(definition)) {
    return scope.report.error(
      'invalid-value',
      definition,
      `${name.text} takes one value. Its range goes in range=.`,
    );
  }
  const amount = evaluate(definition, scope);
  const problem = amount && sizeProblem(amount.value);
  return problem ? scope.report.error('invalid-value', definition, `${name.text} ${problem}.`) : amount;
}

function readTolerance({ value }: Pair, nominal: Amount, rule: ValueRule, scope: Scope): number | undefined {
  const amount = isExpression(value) ? evaluate(value, scope) : null;
  if (amount === undefined) return undefined;
  if (!amount?.isPercentage) return readNumber(value, rule, 'tolerance', scope);
  const fraction = readNumber(value, { quantity: 'percentage' }, 'tolerance', scope);
  return fraction === undefined ? undefined : fraction * Math.abs(nominal.value);
}

function readSpread(parameter: Parameter, scope: Scope): void {
  const { statement, amount, definition, name } = parameter;
  const pairs = definition && readArguments(statement, scope.report, statement.items.slice(1))?.pairs;
  if (!pairs?.size || !amount) return;
  const range = pairs.get('range');
  const tolerance = pairs.get('tolerance');

  // A plain 0 or 50 takes its dimension from its range.
  const rangeUnit = range?.value.kind === 'range' ? literalOf(range.value.high) : undefined;
  const borrowed = amount.dimension === 0 && rangeUnit ? evaluate(rangeUnit, scope) : amount;
  if (!borrowed) return;
  const mayBorrow = amount.value === 0 || quantityOf(borrowed.dimension) === 'impedance';
  if (mayBorrow) amount.dimension = borrowed.dimension;
  const quantity = quantityOf(amount.dimension);
  if (!quantity) {
    scope.report.error(
      'wrong-dimension',
      (range ?? tolerance)!,
      `${name.text} is a mix of units, so it cannot vary.`,
    );
    return;
  }

  if (tolerance) parameter.tolerance = readTolerance(tolerance, amount, { quantity }, scope);
  if (range) parameter.range = readRange(range.value, { quantity, bound: 'any' }, 'range', '20..40mm', scope);
  const [low, high] = parameter.range ?? [-Infinity, Infinity];
  const slack = 1e-12 * Math.abs(amount.value);
  if (amount.value < low - slack || amount.value > high + slack) {
    scope.report.warning('outside-range', definition!, `${name.text} lies outside its own range.`);
  }
}

export function readParameters(
  tree: SyntaxTree,
  report: Reporter,
  override?: Override,
): { parameters: Parameters; scope: Scope } {
  const parameters = declare(tree, report);
  const scope = scopeOf(parameters, report);
  for (const parameter of inOrderOfUse(parameters, report)) {
    const amount = evaluateDefinition(parameter, scope);
    parameter.amount = amount && {
      ...amount,
      value: override?.(parameter.name.value, amount.value) ?? amount.value,
    };
  }
  for (const parameter of parameters.values()) readSpread(parameter, scope);
  return { parameters, scope };
}
