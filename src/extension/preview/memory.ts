// The view that comes back with a file when a preview returns to it, also in the next window.
import * as vscode from 'vscode';
import { Recent } from '../../core/recent';
import type { KeptView } from '../../protocol';

const STORAGE_KEY = 'preview.views';
const MOST_FILES = 50;

/** By the file's URI. */
export class ViewMemory {
  private readonly views = new Recent<string, KeptView>(MOST_FILES);

  constructor(private readonly storage: vscode.Memento) {
    for (const [file, view] of storage.get<[string, KeptView][]>(STORAGE_KEY, [])) this.views.set(file, view);
  }

  viewOf(file: string): KeptView | undefined {
    return this.views.get(file);
  }

  keepView(file: string, view: KeptView): void {
    this.views.set(file, view);
    this.store();
  }

  forget(file: string): void {
    if (this.views.delete(file)) this.store();
  }

  /** `newPlace` gives nothing for a file that stays where it is. */
  move(newPlace: (uri: vscode.Uri) => vscode.Uri | undefined): void {
    for (const [file, view] of this.views.list()) {
      const uri = newPlace(vscode.Uri.parse(file));
      if (!uri) continue;
      this.views.delete(file);
      this.views.set(uri.toString(), view);
    }
    this.store();
  }

  private store(): void {
    void this.storage.update(STORAGE_KEY, this.views.list());
  }
}
