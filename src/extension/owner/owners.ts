// Each file's owner, by its URI, and the events that reach it.
import * as vscode from 'vscode';
import { fieldStore } from '../field/store';
import { fileStore } from '../file-store';
import type { ViewMemory } from '../preview/memory';
import { isOn, onDidChange } from '../settings';
import { FileOwner } from './file-owner';

/** A result may take some megabytes. */
const MOST_UNUSED = 20;

/** The least recently used first. */
const owners = new Map<string, FileOwner>();
let views: ViewMemory;

function forget(file: string): void {
  owners.get(file)?.dispose();
  owners.delete(file);
}

export function ownerOf(document: vscode.TextDocument): FileOwner {
  const file = document.uri.toString();
  const owner = owners.get(file) ?? new FileOwner(document, views.viewOf(file)?.comparedWith);
  owner.attach(document);
  owners.delete(file);
  owners.set(file, owner);
  const unused = [...owners].filter(([, { isInUse }]) => !isInUse);
  unused.slice(0, -MOST_UNUSED).forEach(([oldest]) => forget(oldest));
  return owner;
}

/** `newPlace` gives nothing for a file that stays where it is. */
export function moveOwners(newPlace: (uri: vscode.Uri) => vscode.Uri | undefined): void {
  for (const [file, owner] of [...owners]) {
    const uri = newPlace(owner.uri);
    if (!uri) continue;
    const heir = owners.get(uri.toString());
    // A preview may have followed the editor there already.
    if (heir?.isInUse) {
      heir.hold(owner.held);
      forget(file);
    } else {
      forget(uri.toString());
      owners.delete(file);
      owners.set(uri.toString(), Object.assign(owner, { uri }));
      owner.refresh();
    }
  }
}

export function startOwners(memory: ViewMemory): vscode.Disposable {
  views = memory;
  const of = ({ uri }: { uri: vscode.Uri }): FileOwner | undefined => owners.get(uri.toString());
  const { workspace } = vscode;
  return vscode.Disposable.from(
    workspace.onDidOpenTextDocument((document) => {
      of(document)?.attach(document);
      // A text whose language is changed closes and opens again, as the same document.
      if (document.isUntitled) of(document)?.takeUp();
    }),
    workspace.onDidChangeTextDocument(({ document, contentChanges, reason }) => {
      if (contentChanges.length > 0) of(document)?.didChange(reason !== undefined);
    }),
    // The analysis need not wait for the disk. Formatting on save may still change the text after this.
    workspace.onWillSaveTextDocument(({ document }) => of(document)?.takeUp()),
    workspace.onDidSaveTextDocument((document) => of(document)?.didSave()),
    onDidChange('preview.live', () => {
      for (const owner of isOn('preview.live') ? owners.values() : []) void owner.upToDate();
    }),
    fileStore.onDidChange((user) => user instanceof FileOwner && user.didChangeNamedFile()),
    fieldStore.onDidAdd((key) => {
      for (const owner of owners.values()) {
        const { task, known } = owner.plot?.field ?? {};
        if (!owner.isSettled || (!known && task && 'key' in task && task.key === key)) owner.refresh();
      }
    }),
    { dispose: () => [...owners.keys()].forEach(forget) },
  );
}
