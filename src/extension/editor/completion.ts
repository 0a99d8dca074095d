import * as vscode from 'vscode';
import type { Suggestion } from '../../language/features/completion';
import { ask } from '../ask';
import { fromPosition, LANGUAGE, toRange } from '../documents';

const KINDS: Record<Suggestion['kind'], vscode.CompletionItemKind> = {
  statement: vscode.CompletionItemKind.Keyword,
  word: vscode.CompletionItemKind.EnumMember,
  key: vscode.CompletionItemKind.Property,
  unit: vscode.CompletionItemKind.Unit,
  parameter: vscode.CompletionItemKind.Variable,
};

export function registerCompletion(): vscode.Disposable {
  const provider: vscode.CompletionItemProvider = {
    async provideCompletionItems(document, position) {
      const { span, suggestions } = await ask(document, 'complete', fromPosition(position));
      const replacing = toRange(span);
      return suggestions.map(({ kind, label, text, help, continues }, index) => ({
        label,
        kind: KINDS[kind],
        insertText: text,
        detail: help,
        range: { inserting: replacing.with({ end: position }), replacing },
        sortText: String(index).padStart(5, '0'),
        command: continues ? { command: 'editor.action.triggerSuggest', title: 'Suggest' } : undefined,
      }));
    },
  };
  return vscode.languages.registerCompletionItemProvider(LANGUAGE, provider, '=');
}
