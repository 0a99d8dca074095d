// A text with what it needs from outside: the files that it names, and its board's field solution.
import type * as vscode from 'vscode';
import { withoutCurrents } from '../core/field/solution';
import { Recent } from '../core/recent';
import type { FieldRefusal, FieldTask } from '../library/editor/field-jobs';
import type { Subject } from '../library/editor/jobs';
import type { Solved } from '../library/field';
import { mayAskForField, mayHaveParts } from './ask-of';
import { fieldStore } from './field/store';
import { fileStore } from './file-store';
import { engine } from './jobs/engine';

export interface FieldOfText {
  /** Absent where the field is not asked for. */
  task?: FieldTask | FieldRefusal;
  /** Without the currents, which only the Layout view needs. */
  known?: Solved;
}

/** The diagnostics, the hints and the preview ask about one text in turn. */
const tasks = new Recent<string, FieldTask>(4);

export async function fieldOf(
  subject: Subject,
  isCompared: boolean,
  signal?: AbortSignal,
): Promise<FieldOfText> {
  const { text } = subject;
  if (!isCompared && !mayAskForField(text)) return {};
  const question = `${isCompared} ${text}`;
  const task = tasks.get(question) ?? (await engine.run('fieldTask', [subject, isCompared], { signal }));
  if (!task || 'refusal' in task) return { task };
  tasks.set(question, task);
  const solved = await fieldStore.get(task.key);
  return { task, known: solved && { ...solved, solution: withoutCurrents(solved.solution) } };
}

/** The document's present text, for a feature of the editor. */
export async function subjectOf(document: vscode.TextDocument, signal?: AbortSignal): Promise<Subject> {
  const text = document.getText();
  // An overlay may be slow to read, and only parts bear on the text's own result.
  const files = mayHaveParts(text) ? await fileStore.filesFor(document, text) : undefined;
  return { text, files, known: (await fieldOf({ text, files }, false, signal)).known };
}
