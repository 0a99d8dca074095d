import * as vscode from 'vscode';
import { ask } from '../ask';
import { fromPosition, LANGUAGE, toRange } from '../documents';

export function registerHover(): vscode.Disposable {
  return vscode.languages.registerHoverProvider(LANGUAGE, {
    async provideHover(document, position, token) {
      const hover = await ask(document, token, 'hover', fromPosition(position));
      if (!hover) return undefined;
      const contents = hover.paragraphs.map((text) => new vscode.MarkdownString(text));
      return new vscode.Hover(contents, toRange(hover.span));
    },
  });
}
