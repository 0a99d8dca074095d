import * as vscode from 'vscode';
import { visibleEditorOf } from '../documents';
import { isTextTab, otherColumnWith } from './tabs';

/** Shows the text with the cursor at a place that is counted from 1, and leaves the preview in sight. */
export async function reveal(document: vscode.TextDocument, line: number, column?: number): Promise<void> {
  const row = document.lineAt(document.validatePosition(new vscode.Position(line - 1, 0)));
  const position = new vscode.Position(
    row.lineNumber,
    column ? column - 1 : row.firstNonWhitespaceCharacterIndex,
  );
  await vscode.window.showTextDocument(document, {
    viewColumn:
      visibleEditorOf(document)?.viewColumn ?? otherColumnWith((tab) => isTextTab(tab, document.uri)),
    selection: new vscode.Range(position, position),
  });
}
