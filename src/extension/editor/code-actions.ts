import * as vscode from 'vscode';
import { ask } from '../ask';
import { LANGUAGE, toWorkspaceEdit } from '../documents';
import { toEditorDiagnostic } from './diagnostics';

const KINDS = { quickfix: vscode.CodeActionKind.QuickFix, refactor: vscode.CodeActionKind.RefactorRewrite };

export function registerCodeActions(): vscode.Disposable {
  const provider: vscode.CodeActionProvider = {
    async provideCodeActions(document, { start, end }, { triggerKind, only }, token) {
      // A light bulb on every segment would hide the ones that point to a mistake.
      const isAsked = triggerKind === vscode.CodeActionTriggerKind.Invoke || only !== undefined;
      return (await ask(document, token, 'actions', start.line, end.line))
        .filter(({ kind }) => isAsked || kind === 'quickfix')
        .map(({ title, kind, edits, diagnostic, isPreferred }) => ({
          title,
          kind: KINDS[kind],
          edit: toWorkspaceEdit(document.uri, edits),
          diagnostics: diagnostic && [toEditorDiagnostic(diagnostic)],
          isPreferred,
        }));
    },
  };
  return vscode.languages.registerCodeActionsProvider(LANGUAGE, provider, {
    providedCodeActionKinds: Object.values(KINDS),
  });
}
