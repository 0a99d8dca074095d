import * as vscode from 'vscode';
import type { Diagnostic } from '../../language/diagnostics';
import { ask } from '../ask';
import { isStructure, toRange } from '../documents';
import { explanationLink } from './explain';

/** Long enough that a word is not underlined while it is still being typed. */
const TYPING_PAUSE_MS = 150;

export function toEditorDiagnostic({ span, message, severity, code }: Diagnostic): vscode.Diagnostic {
  const { Error, Warning } = vscode.DiagnosticSeverity;
  const diagnostic = new vscode.Diagnostic(toRange(span), message, severity === 'error' ? Error : Warning);
  diagnostic.source = 'wdn';
  diagnostic.code = { value: code, target: explanationLink(code) };
  return diagnostic;
}

export function registerDiagnostics(): vscode.Disposable {
  const collection = vscode.languages.createDiagnosticCollection('wdn');
  const timers = new Map<vscode.TextDocument, ReturnType<typeof setTimeout>>();

  const update = async (document: vscode.TextDocument): Promise<void> => {
    const { version } = document;
    // A new, blank file is no mistake.
    const diagnostics = /\S/.test(document.getText()) ? await ask(document, 'diagnostics') : [];
    if (version === document.version && timers.has(document))
      collection.set(document.uri, diagnostics.map(toEditorDiagnostic));
  };
  const schedule = (document: vscode.TextDocument, delay: number): void => {
    if (!isStructure(document)) return;
    clearTimeout(timers.get(document));
    timers.set(document, setTimeout(update, delay, document));
  };
  const forget = (document: vscode.TextDocument): void => {
    clearTimeout(timers.get(document));
    timers.delete(document);
    collection.delete(document.uri);
  };

  vscode.workspace.textDocuments.forEach((document) => schedule(document, 0));
  return vscode.Disposable.from(
    collection,
    vscode.workspace.onDidOpenTextDocument((document) => schedule(document, 0)),
    vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (contentChanges.length > 0) schedule(document, TYPING_PAUSE_MS);
    }),
    vscode.workspace.onDidCloseTextDocument(forget),
    { dispose: () => timers.forEach((timer) => clearTimeout(timer)) },
  );
}
