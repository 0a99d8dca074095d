import { describeMargin } from '../../formats/margins';
import { millimetres, ohms, picoseconds } from '../../formats/quantities';
import type { Compilation } from '../compile';
import type { Position } from '../span';
import { literalOf } from '../syntax/tree';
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
    const { pairs, statement } = origins.get(line)!;
    const parts = [
      line.kind === 'microstrip' && (pairs.has('w') ? ohms(impedance, 3) : `w ${millimetres(line.width, 3)}`),
      !pairs.has('delay') && picoseconds(delay, 4),
      !pairs.has('n') && `n ${model.sections.counts[index]}`,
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
