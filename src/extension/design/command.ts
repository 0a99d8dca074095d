// What Optimize, Fit and Yield have in common.
import type * as vscode from 'vscode';
import type { Subject } from '../../library/editor/jobs';
import { askOf } from '../ask-of';
import { registerDocumentCommand } from '../commands';
import { fileName } from '../documents';
import type { JobOptions } from '../jobs/pool';
import { showNewStructure } from '../new-structure';
import { notify } from '../notify';
import type { FileOwner } from '../owner/file-owner';
import { ownerOf } from '../owner/owners';
import type { Plot } from '../owner/plot';
import { describeOvertaken, writeValues } from '../owner/values';

/** A long command may end while the user looks at another file, so its message names its own. */
export function tellOf({ uri }: FileOwner, kind: 'information' | 'warning', ...sentences: string[]): void {
  void notify(kind, `${fileName(uri)}: ${sentences.join(' ')}`);
}

/** `name` is the command's, as the user knows it. */
export function registerDesignCommand(
  command: string,
  name: string,
  work: (owner: FileOwner) => Promise<void>,
): vscode.Disposable {
  return registerDocumentCommand(command, async (document) => {
    const owner = ownerOf(document);
    const running = await owner.runCommand(name, () => work(owner));
    if (running && running !== name) tellOf(owner, 'information', `${running} is still running.`);
  });
}

/** The plot's text for a job. Under `model field`, it waits for the file's own solve. */
export async function solvedSubject(
  owner: FileOwner,
  { subject, field, outcome }: Plot,
  { signal, onProgress }: JobOptions,
): Promise<Subject> {
  if (outcome.kind !== 'result' || !outcome.result.standIn) return subject;
  owner.field.follow(field, true);
  const { solve } = owner.field;
  if (!solve) return subject;
  const cancel = (): void => owner.field.cancel();
  const progress = solve.onDidAdvance(({ message }) => onProgress?.({ done: 0, message }));
  signal?.addEventListener('abort', cancel);
  try {
    return { ...subject, known: await solve.done };
  } finally {
    progress.dispose();
    signal?.removeEventListener('abort', cancel);
  }
}

/** Takes the values in which `after` differs from `before` into the present text. Returns whether all went in. */
export async function writeNewValues(owner: FileOwner, before: Subject, after: string): Promise<boolean> {
  const [old, fresh] = await Promise.all(
    [before.text, after].map((text) => askOf({ text, files: before.files }, undefined, 'sliders')),
  );
  const values = old.flatMap((was, index) => {
    const { value } = fresh[index];
    return was.isFree && value !== was.value ? { was, value } : [];
  });
  const problem = await writeValues(owner, values).then(
    ({ overtaken, refusal }) => {
      if (refusal) return `The new values are not written, since the text has changed: ${refusal}`;
      return overtaken.length > 0 ? describeOvertaken(overtaken) : undefined;
    },
    ({ message }: Error) => message,
  );
  if (problem)
    void notify('warning', `${fileName(owner.uri)}: ${problem}`, 'Open the Whole Result').then((opens) =>
      opens ? showNewStructure(after) : undefined,
    );
  return !problem;
}
