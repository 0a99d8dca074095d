import * as vscode from 'vscode';
import { ask } from '../ask';
import { LANGUAGE } from '../documents';

export function registerFormatting(): vscode.Disposable {
  return vscode.languages.registerDocumentFormattingEditProvider(LANGUAGE, {
    async provideDocumentFormattingEdits(document, _options, token) {
      const formatted = await ask(document, token, 'format');
      if (formatted === undefined) {
        vscode.window.setStatusBarMessage('WDN: a file with a syntax error is not formatted.', 5000);
        return [];
      }
      // VS Code narrows this to the characters that differ.
      return [
        vscode.TextEdit.replace(
          document.validateRange(new vscode.Range(0, 0, document.lineCount, 0)),
          formatted,
        ),
      ];
    },
  });
}
