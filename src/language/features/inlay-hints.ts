import { describeMargin } from '../../formats/margins';
import { millimetres, ohms, picoseconds } from '../../formats/quantities';
import type { Compilation } from '../compile';
import type { Position } from '../span';
import { itemWithKey, literalOf } from '../syntax/tree';
import { specReports } from '../verdicts';
import { describeAmount } from './amounts';

export interface InlayHint {
  position: Position;
  label: string;
}

/** What the user did not type, after each statement from `firstLine` to `lastLine`. */
export function inlayHints(compilation: Compilation, firstLine: number, lastLine: number): InlayHint[] {
  const { model, origins, parameters, specs } = compilation;
  const hints: InlayHint[] = [];
  const isInSight = (line: number): boolean => line >= firstLine && line <= lastLine;

  for (const { definition, amount } of parameters.values()) {
    if (!definition || !amount || literalOf(definition) || !isInSight(definition.line)) continue;
    hints.push({
      position: { line: definition.line, column: definition.end },
      label: `= ${describeAmount(amount)}`,
    });
  }
  model.segments.forEach(({ line, impedance, delay }, index) => {
    if (!isInSight(line.sourceLine) || delay === 0) return;
    const statement = origins.get(line)!;
    const has = (key: string): boolean => itemWithKey(statement, key) !== undefined;
    const parts = [
      line.kind === 'microstrip' && (has('w') ? ohms(impedance, 3) : `w ${millimetres(line.width, 3)}`),
      !has('delay') && picoseconds(delay, 4),
      !has('n') && `n ${model.sections.counts[index]}`,
    ];
    const label = parts.filter(Boolean).join(' · ');
    if (label) hints.push({ position: { line: statement.line, column: statement.end }, label });
  });
  specReports(compilation).forEach((report, index) => {
    const { line, end } = specs[index].statement;
    if (isInSight(line)) hints.push({ position: { line, column: end }, label: describeMargin(report) });
  });
  return hints;
}
