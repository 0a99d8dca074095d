import * as vscode from 'vscode';
import { askOf, type ArgumentsOf, type Features } from './ask-of';
import { Cancelled } from './jobs/pool';
import { subjectOf } from './subjects';

const NEED_FILES: readonly (keyof Features)[] = ['hover', 'inlayHints', 'actions'];

function signalOf(token: vscode.CancellationToken): AbortSignal {
  const controller = new AbortController();
  if (token.isCancellationRequested) controller.abort();
  else token.onCancellationRequested(() => controller.abort());
  return controller.signal;
}

/** For a provider, whose request the editor may cancel. */
export async function ask<Name extends keyof Features>(
  document: vscode.TextDocument,
  token: vscode.CancellationToken,
  name: Name,
  ...args: ArgumentsOf<Name>
): Promise<ReturnType<Features[Name]>> {
  const signal = signalOf(token);
  try {
    const subject = NEED_FILES.includes(name)
      ? await subjectOf(document, signal)
      : { text: document.getText() };
    return await askOf(subject, signal, name, ...args);
  } catch (error) {
    throw error instanceof Cancelled ? new vscode.CancellationError() : error;
  }
}
