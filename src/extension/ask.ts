import * as vscode from 'vscode';
import type { FEATURES } from '../language/features';
import { runFeature } from '../library/editor/jobs';
import { engine, signalOf } from './jobs/engine';
import { Cancelled } from './jobs/pool';

type Features = typeof FEATURES;
type ArgumentsOf<Name extends keyof Features> =
  Parameters<Features[Name]> extends [unknown, ...infer Rest] ? Rest : never;

/** Characters. A longer text may take more than a few milliseconds to compile. */
const LONGEST_INLINE = 3000;

/** A hover finds resonances and a spec is judged, and either may take long however short the text is. */
function maySolve(name: keyof Features, text: string): boolean {
  const judges = (name === 'diagnostics' || name === 'inlayHints') && /spec/i.test(text);
  return name === 'hover' || judges;
}

/** Runs an editor feature on a text: at once where that is quick, and otherwise in a worker. */
export async function askOf<Name extends keyof Features>(
  text: string,
  signal: AbortSignal | undefined,
  name: Name,
  ...args: ArgumentsOf<Name>
): Promise<ReturnType<Features[Name]>> {
  const solves = maySolve(name, text);
  const answer =
    text.length <= LONGEST_INLINE && !solves
      ? runFeature(text, name, args)
      : await engine.run('feature', [text, name, args], { signal, queue: solves ? undefined : 'features' });
  return answer as ReturnType<Features[Name]>;
}

/** For a provider, whose request the editor may cancel. */
export function ask<Name extends keyof Features>(
  document: vscode.TextDocument,
  token: vscode.CancellationToken,
  name: Name,
  ...args: ArgumentsOf<Name>
): Promise<ReturnType<Features[Name]>> {
  return askOf(document.getText(), signalOf(token), name, ...args).catch((error: unknown) => {
    throw error instanceof Cancelled ? new vscode.CancellationError() : error;
  });
}
