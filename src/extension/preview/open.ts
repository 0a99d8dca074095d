import * as vscode from 'vscode';
import { registerDocumentCommand } from '../commands';
import { isStructure } from '../documents';
import { isOn } from '../settings';
import { isPreviewTab, otherColumnWith, VIEW_TYPE } from './tabs';

export async function openPreviewToSide(uri: vscode.Uri): Promise<void> {
  const options: vscode.TextDocumentShowOptions = {
    viewColumn: otherColumnWith(isPreviewTab),
    preserveFocus: true,
    preview: false,
  };
  await vscode.commands.executeCommand('vscode.openWith', uri, VIEW_TYPE, options);
}

export function registerOpenPreview(): vscode.Disposable {
  // Once for each document, so that a preview which the user closes stays closed.
  const opened = new WeakSet<vscode.TextDocument>();
  const openAutomatically = (editor: vscode.TextEditor | undefined): void => {
    if (!editor?.viewColumn || !isStructure(editor.document) || opened.has(editor.document)) return;
    if (!isOn('preview.openAutomatically')) return;
    opened.add(editor.document);
    void openPreviewToSide(editor.document.uri);
  };
  openAutomatically(vscode.window.activeTextEditor);

  return vscode.Disposable.from(
    vscode.window.onDidChangeActiveTextEditor(openAutomatically),
    registerDocumentCommand('wdn.openPreviewToSide', ({ uri }) => openPreviewToSide(uri), {
      takesTouchstone: true,
    }),
  );
}
