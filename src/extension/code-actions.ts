import * as vscode from 'vscode';
import { compile } from '../language/compile';
import { toEditorDiagnostic } from './diagnostics';
import { LANGUAGE, toWorkspaceEdit } from './documents';

function provideCodeActions(document: vscode.TextDocument, range: vscode.Range): vscode.CodeAction[] {
  return compile(document.getText())
    .diagnostics.filter(({ span }) => span.line >= range.start.line && span.line <= range.end.line)
    .flatMap((diagnostic) =>
      diagnostic.fixes.map(({ title, edits }, index) => {
        const action = new vscode.CodeAction(title, vscode.CodeActionKind.QuickFix);
        action.edit = toWorkspaceEdit(document.uri, edits);
        action.diagnostics = [toEditorDiagnostic(diagnostic)];
        action.isPreferred = index === 0;
        return action;
      }),
    );
}

export function registerCodeActions(): vscode.Disposable {
  return vscode.languages.registerCodeActionsProvider(LANGUAGE, { provideCodeActions });
}
