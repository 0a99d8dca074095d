import * as vscode from 'vscode';
import { isOn, onDidChange } from '../settings';

const TYPING_PAUSE_MS = 120;

/** Calls `listener` whenever a preview should take up the document's present text. */
export function onPreviewDue(document: vscode.TextDocument, listener: () => void): vscode.Disposable {
  let timer: ReturnType<typeof setTimeout> | undefined;
  // A clean document that changed was reverted or rewritten on disk. An untitled one has no save to wait for.
  const ifDue = (): void => {
    if (isOn('preview.live') || document.isUntitled || !document.isDirty) listener();
  };
  return vscode.Disposable.from(
    vscode.workspace.onDidSaveTextDocument((saved) => {
      if (saved !== document) return;
      clearTimeout(timer);
      listener();
    }),
    vscode.workspace.onDidChangeTextDocument((event) => {
      if (event.document !== document || event.contentChanges.length === 0) return;
      clearTimeout(timer);
      // An undo may take back what a slider or the optimiser wrote, which the preview shows unsaved.
      timer = setTimeout(event.reason === undefined ? ifDue : listener, TYPING_PAUSE_MS);
    }),
    onDidChange('preview.live', ifDue),
    { dispose: () => clearTimeout(timer) },
  );
}
