import * as vscode from 'vscode';
import { describeMargin, describeSpec } from '../../formats/margins';
import { splitLines, type TextEdit } from '../../language/span';
import type { SpecReport } from '../../library';
import { registerDocumentCommand, withProgress } from '../commands';
import { toWorkspaceEdit } from '../documents';
import { engine } from '../jobs/engine';
import { showNewStructure } from '../new-structure';
import { previewsOf } from '../preview/provider';

/** The optimiser changes numbers, and never the count of lines. */
function changedLines(before: string, after: string): TextEdit[] {
  const old = splitLines(before);
  return splitLines(after).flatMap((text, line) =>
    text === old[line] ? [] : { span: { line, start: 0, end: old[line].length }, text },
  );
}

function tell(specs: SpecReport[]): void {
  const unmet = specs.filter(({ isMet }) => !isMet);
  const listed = (some: SpecReport[]): string =>
    some.map((spec) => `${describeSpec(spec)} ${describeMargin(spec)}`).join('; ');
  const tightest = specs.toSorted((a, b) => a.margin - b.margin).slice(0, 1);
  if (unmet.length === 0)
    void vscode.window.showInformationMessage(`Every spec is met. The tightest: ${listed(tightest)}.`);
  else
    void vscode.window.showWarningMessage(
      `The best design found does not meet every spec: ${listed(unmet)}.`,
    );
}

async function optimize(document: vscode.TextDocument): Promise<void> {
  const before = document.getText();
  const { text, specs } = await withProgress('Optimising', (options) =>
    engine.run('optimize', [before], options),
  );
  const edit = toWorkspaceEdit(document.uri, changedLines(before, text));
  if (!document.isClosed && document.getText() === before && (await vscode.workspace.applyEdit(edit))) {
    previewsOf(document).forEach((preview) => preview.refresh());
    return tell(specs);
  }
  const message = 'The file changed while it was being optimised, so it is left as it is.';
  void vscode.window
    .showWarningMessage(message, 'Open the Result')
    .then((chosen) => chosen && showNewStructure(text));
}

export function registerOptimize(): vscode.Disposable {
  return registerDocumentCommand('wdn.optimize', optimize);
}
