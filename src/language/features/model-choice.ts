import type { ModelChoice } from '../../core/structure';
import type { Compilation } from '../compile';
import type { TextEdit } from '../span';

/** Changes the text's `model` statement, or adds one under its substrate or its sweep, or else at the top. */
export function modelEdits({ settings: { statements }, tree }: Compilation, model: ModelChoice): TextEdit[] {
  const [stated, text] = [statements.get('model'), `model ${model}`];
  if (stated) return [{ span: { line: stated.line, start: stated.start, end: stated.end }, text }];
  const line = (statements.get('substrate') ?? statements.get('sweep'))?.line;
  if (line === undefined) return [{ span: { line: 0, start: 0, end: 0 }, text: `${text}\n` }];
  const end = tree.lines[line].length;
  return [{ span: { line, start: end, end }, text: `\n${text}` }];
}
