// What the commands that work on a document have in common.
import * as vscode from 'vscode';
import { isStructure, isTouchstone } from './documents';
import { signalOf } from './jobs/engine';
import { Cancelled, type JobOptions } from './jobs/pool';
import { notify } from './notify';
import { uriOfTab } from './preview/tabs';

/** Shows a failure as a message. Cancelling is none. */
export async function reportingFailure(work: () => Promise<unknown>): Promise<void> {
  try {
    await work();
  } catch (error) {
    const { name, message } = error as Error;
    if (error instanceof Cancelled) return;
    const [text] = message.split('\n');
    void notify('error', name === 'StructureError' ? `The file has an error, at ${text}` : text);
  }
}

/** The command works on the file that it is given, or else on the text or the preview in front. */
export function registerDocumentCommand(
  command: string,
  action: (document: vscode.TextDocument) => Promise<unknown>,
  { takesTouchstone = false } = {},
): vscode.Disposable {
  return vscode.commands.registerCommand(command, (given?: unknown) =>
    reportingFailure(async () => {
      const { activeTab } = vscode.window.tabGroups.activeTabGroup;
      const uri = given instanceof vscode.Uri ? given : activeTab && uriOfTab(activeTab);
      const document = uri && (await vscode.workspace.openTextDocument(uri));
      if (document && (isStructure(document) || (takesTouchstone && isTouchstone(document.uri))))
        await action(document);
      else void vscode.window.showInformationMessage('Open a .wdn file first.');
    }),
  );
}

/** With a notification that shows the job's progress, and can cancel it. */
export function withProgress<Value>(
  title: string,
  job: (options: JobOptions) => Promise<Value>,
): Thenable<Value> {
  const location = vscode.ProgressLocation.Notification;
  return vscode.window.withProgress({ title, location, cancellable: true }, (progress, token) => {
    let shown = 0;
    return job({
      signal: signalOf(token),
      onProgress({ done, message }) {
        progress.report({ message, increment: 100 * Math.max(0, done - shown) });
        shown = Math.max(shown, done);
      },
    });
  });
}
