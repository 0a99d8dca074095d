// A file that is renamed, or saved for the first time, keeps its previews and what they showed.
import * as vscode from 'vscode';
import { isStructure } from '../documents';
import { moveOwners } from '../owner/owners';
import type { ViewMemory } from './memory';
import { renamed } from './renames';
import { sidePanels } from './side-panel';
import { until } from './tabs';

type NewPlace = (uri: vscode.Uri) => vscode.Uri | undefined;

export function keepPreviewsAcrossMoves(memory: ViewMemory): vscode.Disposable {
  const move = (newPlace: NewPlace, target?: vscode.Uri): void => {
    memory.move(newPlace);
    moveOwners(newPlace);
    for (const panel of sidePanels()) {
      // One that has followed the editor there already did so without the view.
      const uri = newPlace(panel.uri) ?? (target && panel.isOn(target) ? target : undefined);
      if (uri) void panel.load(uri);
    }
  };

  /** Formatting on save may change the text, so the one that was saved is told by its being emptied or closed. */
  const followFirstSave = async (untitled: vscode.TextDocument, saved: vscode.Uri): Promise<void> => {
    if (await until(() => untitled.isClosed || untitled.getText() === ''))
      move((uri) => (uri.toString() === untitled.uri.toString() ? saved : undefined), saved);
  };

  return vscode.Disposable.from(
    vscode.workspace.onDidRenameFiles((event) => {
      for (const file of event.files) move((uri) => renamed(uri, { files: [file] }), file.newUri);
    }),
    vscode.workspace.onDidSaveTextDocument((saved) => {
      for (const { preview } of isStructure(saved) ? sidePanels() : []) {
        if (preview?.document.isUntitled && preview.document.getText() !== '')
          void followFirstSave(preview.document, saved.uri);
      }
    }),
  );
}
