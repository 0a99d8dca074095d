// When an untitled text is saved, VS Code leaves its preview behind or drops it. This takes it to the new file.
import * as vscode from 'vscode';
import { isStructure } from '../documents';
import { openPreviewToSide } from './open';
import { isPreviewTab, tabsOf, until } from './tabs';

/** Formatting on save may change the text, so the one that was saved is told by its being emptied or closed. */
async function follow(untitled: vscode.TextDocument, saved: vscode.Uri): Promise<void> {
  const isGone = (): boolean => untitled.isClosed || untitled.getText() === '';
  if (!(await until(() => isGone() && tabsOf(saved).length > 0))) return;
  await openPreviewToSide(saved);
  if (isGone()) await vscode.window.tabGroups.close(tabsOf(untitled.uri), true);
}

export function keepPreviewsAcrossFirstSave(): vscode.Disposable {
  return vscode.workspace.onDidSaveTextDocument((saved) => {
    if (!isStructure(saved)) return;
    for (const one of vscode.workspace.textDocuments) {
      if (one.isUntitled && one.getText() !== '' && tabsOf(one.uri).some(isPreviewTab))
        void follow(one, saved.uri);
    }
  });
}
