import * as vscode from 'vscode';
import type { Diagnostic } from '../../language/diagnostics';
import { askOf, mayAskForField } from '../ask-of';
import { isStructure, toRange } from '../documents';
import { fieldStore } from '../field/store';
import { engine } from '../jobs/engine';
import { Latest } from '../jobs/latest';
import { notify } from '../notify';
import { fileStore } from '../file-store';
import { subjectOf } from '../subjects';
import { explanationLink } from './manual';

/** Long enough that a word is not underlined while it is still being typed. */
const TYPING_PAUSE_MS = 150;

export function toEditorDiagnostic({ span, message, severity, code }: Diagnostic): vscode.Diagnostic {
  const { Error, Warning } = vscode.DiagnosticSeverity;
  const diagnostic = new vscode.Diagnostic(toRange(span), message, severity === 'error' ? Error : Warning);
  diagnostic.source = 'wdn';
  diagnostic.code = { value: code, target: explanationLink(code) };
  return diagnostic;
}

/** The keeper of one document's diagnostics. */
interface Checker {
  timer?: ReturnType<typeof setTimeout>;
  latest: Latest;
}

export function registerDiagnostics(): vscode.Disposable {
  const collection = vscode.languages.createDiagnosticCollection('wdn');
  const checkers = new Map<vscode.TextDocument, Checker>();

  const diagnose = async (document: vscode.TextDocument, signal: AbortSignal): Promise<Diagnostic[]> => {
    const text = document.getText();
    const loading = fileStore.filesFor(document, text, signal);
    const subject = await subjectOf(document, signal);
    // A new, blank file is no mistake.
    const [own, files] = await Promise.all([
      /\S/.test(text) ? askOf(subject, signal, 'diagnostics') : [],
      loading,
    ]);
    return files.size === 0
      ? own
      : [...own, ...(await engine.run('overlayDiagnostics', [subject, files], { signal }))];
  };
  const stop = (checker: Checker | undefined): void => {
    clearTimeout(checker?.timer);
    checker?.latest.cancel();
  };
  const schedule = (document: vscode.TextDocument, delay: number): void => {
    if (!isStructure(document)) return;
    stop(checkers.get(document));
    const latest = new Latest();
    const update = (): Promise<void> =>
      latest.run(
        (signal) => diagnose(document, signal),
        (diagnostics) => collection.set(document.uri, diagnostics.map(toEditorDiagnostic)),
        ({ message }) => void notify('error', message),
      );
    checkers.set(document, { latest, timer: setTimeout(update, delay) });
  };
  const forget = (document: vscode.TextDocument): void => {
    stop(checkers.get(document));
    checkers.delete(document);
    fileStore.release(document);
    collection.delete(document.uri);
  };
  const checkAgain = (isAffected: (document: vscode.TextDocument) => boolean): void =>
    [...checkers.keys()].filter(isAffected).forEach((document) => schedule(document, 0));

  vscode.workspace.textDocuments.forEach((document) => schedule(document, 0));
  return vscode.Disposable.from(
    collection,
    vscode.workspace.onDidOpenTextDocument((document) => schedule(document, 0)),
    vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (contentChanges.length > 0) schedule(document, TYPING_PAUSE_MS);
    }),
    vscode.workspace.onDidCloseTextDocument(forget),
    fileStore.onDidChange((user) => checkAgain((document) => document === user)),
    fieldStore.onDidAdd(() => checkAgain((document) => mayAskForField(document.getText()))),
    { dispose: () => checkers.forEach(stop) },
  );
}
