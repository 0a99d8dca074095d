import * as vscode from 'vscode';
import { ask } from '../ask';
import { LANGUAGE } from '../documents';
import { fieldStore } from '../field/store';
import { fileStore } from '../file-store';
import { isOn, onDidChange } from '../settings';

export function registerInlayHints(): vscode.Disposable {
  const changed = new vscode.EventEmitter<void>();
  const provider: vscode.InlayHintsProvider = {
    onDidChangeInlayHints: changed.event,
    async provideInlayHints(document, { start, end }, token) {
      const hints = isOn('inlayHints') ? await ask(document, token, 'inlayHints', start.line, end.line) : [];
      return hints.map(({ position: { line, column }, label }) => ({
        position: new vscode.Position(line, column),
        label,
        paddingLeft: true,
      }));
    },
  };
  return vscode.Disposable.from(
    vscode.languages.registerInlayHintsProvider(LANGUAGE, provider),
    onDidChange('inlayHints', () => changed.fire()),
    fileStore.onDidChange(() => changed.fire()),
    fieldStore.onDidAdd(() => changed.fire()),
    changed,
  );
}
