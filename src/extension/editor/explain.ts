import * as vscode from 'vscode';
import type { Code } from '../../language/diagnostics';

const COMMAND = 'wdn.explain';

/** A link to the code's entry in the docs that ship with the extension, so it needs no network. */
export function explanationLink(code: Code): vscode.Uri {
  return vscode.Uri.from({ scheme: 'command', path: COMMAND, query: JSON.stringify([code]) });
}

export function registerExplain(extensionUri: vscode.Uri): vscode.Disposable {
  return vscode.commands.registerCommand(COMMAND, (code?: string) => {
    const page = vscode.Uri.joinPath(extensionUri, 'docs', 'diagnostics.md').with({ fragment: code ?? '' });
    return vscode.commands.executeCommand('markdown.showPreviewToSide', page);
  });
}
