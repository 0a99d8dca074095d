import * as vscode from 'vscode';
import { registerDocumentCommand } from '../commands';
import { isStructure } from '../documents';
import { isOn } from '../settings';
import { isPreviewTab, otherColumnWith, tabsOf, VIEW_TYPE } from './tabs';

/** Opening a tab in another column makes that column the active one, even where the keyboard stays in the text. */
async function keepingFocus(open: () => Thenable<unknown>): Promise<void> {
  const editor = vscode.window.activeTextEditor;
  await open();
  if (!editor?.viewColumn || !vscode.window.visibleTextEditors.includes(editor)) return;
  const { activeTab } = vscode.window.tabGroups.activeTabGroup;
  if (activeTab && isPreviewTab(activeTab))
    await vscode.window.showTextDocument(editor.document, editor.viewColumn);
}

export async function openPreviewToSide(uri: vscode.Uri): Promise<void> {
  const open = tabsOf(uri).find((tab) => isPreviewTab(tab) && (tab.isActive || !tab.group.isActive));
  if (open?.isActive) return;
  const options: vscode.TextDocumentShowOptions = {
    viewColumn: open?.group.viewColumn ?? otherColumnWith(isPreviewTab),
    preserveFocus: true,
    preview: false,
  };
  await keepingFocus(() => vscode.commands.executeCommand('vscode.openWith', uri, VIEW_TYPE, options));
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
