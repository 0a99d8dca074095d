// Hover and inlay hints.
import * as vscode from 'vscode';
import { ask } from '../ask';
import { fromPosition, LANGUAGE, toRange } from '../documents';
import { isOn, onDidChange } from '../settings';

export function registerFigures(): vscode.Disposable {
  const hintsChanged = new vscode.EventEmitter<void>();
  return vscode.Disposable.from(
    vscode.languages.registerHoverProvider(LANGUAGE, {
      async provideHover(document, position, token) {
        const hover = await ask(document, token, 'hover', fromPosition(position));
        const contents = hover?.paragraphs.map((text) => new vscode.MarkdownString(text));
        return hover && new vscode.Hover(contents!, toRange(hover.span));
      },
    }),
    vscode.languages.registerInlayHintsProvider(LANGUAGE, {
      onDidChangeInlayHints: hintsChanged.event,
      async provideInlayHints(document, { start, end }, token) {
        const hints = isOn('inlayHints')
          ? await ask(document, token, 'inlayHints', start.line, end.line)
          : [];
        return hints.map(({ position: { line, column }, label }) => ({
          position: new vscode.Position(line, column),
          label,
          paddingLeft: true,
        }));
      },
    }),
    onDidChange('inlayHints', () => hintsChanged.fire()),
    hintsChanged,
  );
}
