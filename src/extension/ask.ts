import type * as vscode from 'vscode';
import { compile, type Compilation } from '../language/compile';
import { FEATURES } from '../language/features';

type Features = typeof FEATURES;
type ArgumentsOf<Name extends keyof Features> =
  Parameters<Features[Name]> extends [unknown, ...infer Rest] ? Rest : never;

let latest: Compilation | undefined;

/** Runs an editor feature on a document's present text. */
export async function ask<Name extends keyof Features>(
  document: vscode.TextDocument,
  name: Name,
  ...args: ArgumentsOf<Name>
): Promise<ReturnType<Features[Name]>> {
  const text = document.getText();
  if (latest?.text !== text) latest = compile(text);
  return (FEATURES[name] as (...all: unknown[]) => ReturnType<Features[Name]>)(latest, ...args);
}
