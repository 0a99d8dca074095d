import * as vscode from 'vscode';
import { STARTER } from '../../protocol';

/** The starter without the settings that the text already has. */
function starterFor(text: string): string {
  const isSet = (line: string): boolean =>
    ['substrate', 'sweep', 'model'].some(
      (keyword) => line.startsWith(keyword) && new RegExp(`^\\s*${keyword}\\b`, 'im').test(text),
    );
  const lines = STARTER.split('\n').filter((line) => !isSet(line));
  return (/(^|\n)$/.test(text) ? '' : '\n') + lines.join('\n');
}

export function starterEdit(document: vscode.TextDocument): vscode.WorkspaceEdit {
  const edit = new vscode.WorkspaceEdit();
  edit.insert(document.uri, new vscode.Position(document.lineCount, 0), starterFor(document.getText()));
  return edit;
}
