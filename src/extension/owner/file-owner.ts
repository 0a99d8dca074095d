import * as vscode from 'vscode';
import type { ModelChoice } from '../../core/structure';
import type { YieldReport } from '../../library';
import type { Held, Status } from '../../protocol';
import { fileStore } from '../file-store';
import { Latest } from '../jobs/latest';
import { isOn } from '../settings';
import { FieldRun } from './field-run';
import { failedPlot, plotOf, type Plot } from './plot';

const TYPING_PAUSE_MS = 120;
/** A quicker analysis would only make the sign of it flicker. */
const BUSY_AFTER_MS = 300;

export type OwnerChange = 'plot' | 'status' | 'held' | 'yield';

/** The owner of one file's results and jobs. Previews, exports and commands read it, and it outlives them all. */
export class FileOwner {
  uri: vscode.Uri;
  plot?: Plot;
  /** It stays in sight, marked, while the text has errors. */
  lastGood?: Plot;
  held?: Held;
  /** Of `plot`. */
  yield?: YieldReport;
  readonly field = new FieldRun(this, () => this.tell('status'));

  /** The text that is plotted, or is about to be. Typing changes it only with Live on. */
  private text: string;
  private savedText?: string;
  /** Whether the user has asked for the field of `text`, which an unsaved one does not get otherwise. */
  private isFieldAskedFor = false;
  /** Nothing is analysed for a file that nobody looks at. */
  private isOutdated = true;
  private isBusy = false;
  private isEditing = false;
  private command?: string;
  private typingPause?: ReturnType<typeof setTimeout>;
  private analysing?: Promise<void>;
  private edits: Promise<unknown> = Promise.resolve();
  private readonly analysis = new Latest();
  private readonly watchers = new Set<(change: OwnerChange) => void>();

  constructor(
    public document: vscode.TextDocument,
    private comparedWith: ModelChoice | undefined,
  ) {
    this.uri = document.uri;
    this.text = document.getText();
    this.noteSaved();
  }

  get status(): Status {
    const { document, isBusy, command, typingPause, plot } = this;
    const isBehind = !document.isClosed && !typingPause && document.getText() !== this.text;
    return { isBehind, isBusy, command, field: plot && this.field.statusOf(plot.field) };
  }

  /** Whether `plot` is that of the text which was last taken up. */
  get isSettled(): boolean {
    return !this.isOutdated && !this.analysing;
  }

  get isInUse(): boolean {
    return this.watchers.size > 0 || this.field.solve !== undefined || this.command !== undefined;
  }

  watch(watcher: (change: OwnerChange) => void): vscode.Disposable {
    this.watchers.add(watcher);
    this.field.solve?.goFirst();
    if (this.isOutdated) this.analyse();
    return new vscode.Disposable(() => this.watchers.delete(watcher));
  }

  async settled(): Promise<Plot> {
    if (this.isOutdated) this.analyse();
    while (this.analysing) await this.analysing;
    return this.plot!;
  }

  /** The plot of the text as it stands in the editor, saved or not. */
  upToDate(): Promise<Plot> {
    if (!this.document.isClosed) this.takeUp();
    return this.settled();
  }

  /** After a change to what the plot depends on. */
  refresh(): void {
    if (this.isInUse || this.analysing) this.analyse();
    else this.isOutdated = true;
  }

  takeUp(): void {
    clearTimeout(this.typingPause);
    this.typingPause = undefined;
    const text = this.document.getText();
    if (text !== this.text || this.plot?.outcome.kind === 'failed') {
      this.text = text;
      this.refresh();
    } else if (this.isSettled) this.followField();
    this.tell('status');
  }

  /** VS Code drops a document that no editor shows, and makes a new one when it is opened again. */
  attach(document: vscode.TextDocument): void {
    if (document === this.document) return;
    // The name of an unsaved text is used again for the next one.
    if (document.isUntitled) this.held = this.lastGood = undefined;
    this.document = document;
    this.didSave();
  }

  didSave(): void {
    this.noteSaved();
    this.takeUp();
  }

  /** An undo may take back what a slider or the optimiser wrote, which is plotted unsaved. */
  didChange(isUndoOrRedo: boolean): void {
    const { document } = this;
    if (this.isEditing) return this.takeUp();
    // An untitled document has no save to wait for.
    if (isUndoOrRedo || document.isUntitled || isOn('preview.live')) {
      clearTimeout(this.typingPause);
      this.typingPause = setTimeout(() => this.didSave(), TYPING_PAUSE_MS);
    } else {
      // VS Code tells only later whether it is dirty. If it is not, it was reverted or rewritten on disk.
      setTimeout(() => document.isDirty || this.didSave(), TYPING_PAUSE_MS);
    }
    this.tell('status');
  }

  didChangeNamedFile(): void {
    this.yield = undefined;
    this.refresh();
  }

  fail(message: string): void {
    this.analysis.cancel();
    this.show(failedPlot(this.uri, this.text, message));
  }

  compareWith(model: ModelChoice | undefined): void {
    this.comparedWith = model;
    this.isFieldAskedFor = true;
    this.refresh();
  }

  /** For the text as it is plotted. */
  solveField(): void {
    this.isFieldAskedFor = true;
    if (this.isSettled) this.followField();
    this.tell('status');
  }

  hold(held: Held | undefined): void {
    this.held = held;
    this.tell('held');
  }

  /** Returns whether the plot is still of the text that the trials were run on. */
  showYield(text: string, report: YieldReport): boolean {
    if (this.plot?.subject.text !== text) return false;
    this.yield = report;
    this.tell('yield');
    return true;
  }

  /**
   * Edits take turns, and each is plotted at once. `editOf` is asked again where the text changes before it has
   * answered. Resolves to its answer.
   */
  edit<Answer extends { edit: vscode.WorkspaceEdit }>(
    editOf: (document: vscode.TextDocument) => Promise<Answer>,
  ): Promise<Answer> {
    const apply = async (): Promise<Answer> => {
      this.attach(await vscode.workspace.openTextDocument(this.uri));
      const { document } = this;
      const { version } = document;
      const answer = await editOf(document);
      if (document.version !== version) return apply();
      this.isEditing = true;
      // VS Code counts an empty edit as a failure.
      const isMade =
        answer.edit.size === 0 ||
        (await Promise.resolve(vscode.workspace.applyEdit(answer.edit)).catch(() => false));
      this.isEditing = false;
      if (!isMade && document.version !== version) return apply();
      if (!isMade) throw new Error('The file cannot be edited, so the new values are not written.');
      this.takeUp();
      return answer;
    };
    return (this.edits = this.edits.then(apply, apply)) as Promise<Answer>;
  }

  /** A file runs one long command at a time. Returns the name of the one that is in the way, if any. */
  async runCommand(name: string, work: () => Promise<void>): Promise<string | undefined> {
    if (this.command) return this.command;
    this.command = name;
    this.tell('status');
    try {
      await work();
    } finally {
      this.command = undefined;
      this.tell('status');
    }
    return undefined;
  }

  dispose(): void {
    clearTimeout(this.typingPause);
    this.analysis.cancel();
    this.field.dispose();
    fileStore.release(this);
  }

  private noteSaved(): void {
    const { document } = this;
    if (!document.isDirty && !document.isUntitled) this.savedText = document.getText();
  }

  private tell(change: OwnerChange): void {
    this.watchers.forEach((watcher) => watcher(change));
  }

  private analyse(): void {
    const { text, comparedWith } = this;
    this.isOutdated = false;
    const busy = setTimeout(() => {
      this.isBusy = true;
      this.tell('status');
    }, BUSY_AFTER_MS);
    const analysing = this.analysis
      .run(
        (signal) => plotOf(this, text, { comparedWith, correction: this.field.correction }, signal),
        (plot) => this.show(plot),
        ({ message }) => this.show(failedPlot(this.uri, text, message)),
      )
      .then(() => {
        clearTimeout(busy);
        if (this.analysing === analysing) this.analysing = undefined;
      });
    this.analysing = analysing;
  }

  private show(plot: Plot): void {
    const { outcome, subject, field } = plot;
    if (subject.text !== this.plot?.subject.text) this.yield = undefined;
    if (outcome.kind === 'result') this.lastGood = plot;
    if (outcome.kind === 'empty') this.lastGood = undefined;
    [this.plot, this.isBusy, this.analysing] = [plot, false, undefined];
    if (field.known && field.task && 'key' in field.task && field.task.structure.field)
      this.field.correctTo(field.task, field.known);
    this.followField();
    this.tell('plot');
  }

  /** Neither typing nor an error starts or stops the solver. */
  private followField(): void {
    const { plot, isFieldAskedFor } = this;
    this.isFieldAskedFor = false;
    if (plot?.outcome.kind === 'result' && (isFieldAskedFor || plot.subject.text === this.savedText))
      this.field.follow(plot.field, isFieldAskedFor);
  }
}
