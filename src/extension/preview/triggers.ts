import * as vscode from 'vscode';
import { isOn, onDidChange } from '../settings';

const TYPING_PAUSE_MS = 120;

/** Calls `listener` whenever a preview should take up the document's present text. */
export function onPreviewDue(document: vscode.TextDocument, listener: () => void): vscode.Disposable {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let takenVersion: number | undefined;
  const take = (): void => {
    takenVersion = document.version;
    listener();
  };
  const ifNew = (): void => {
    if (takenVersion !== document.version) take();
  };
  // A clean document that changed was reverted or rewritten on disk. An untitled one has no save to wait for.
  const ifDue = (): void => {
    if (isOn('preview.live') || document.isUntitled || !document.isDirty) ifNew();
  };
  return vscode.Disposable.from(
    // The analysis need not wait for the disk. Formatting on save may still change the text after this.
    vscode.workspace.onWillSaveTextDocument((event) => event.document === document && take()),
    vscode.workspace.onDidSaveTextDocument((saved) => saved === document && ifNew()),
    vscode.workspace.onDidChangeTextDocument((event) => {
      if (event.document !== document || event.contentChanges.length === 0) return;
      clearTimeout(timer);
      // An undo may take back what a slider or the optimiser wrote, which the preview shows unsaved.
      timer = setTimeout(event.reason === undefined ? ifDue : ifNew, TYPING_PAUSE_MS);
    }),
    onDidChange('preview.live', ifDue),
    { dispose: () => clearTimeout(timer) },
  );
}
