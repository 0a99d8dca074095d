import * as vscode from 'vscode';
import { LIMITS } from '../core/limits';
import { TOO_LARGE } from '../formats/touchstone/read';
import { isPart, type FileContent, type Files } from '../language/reading/named-files';
import { PART_TOO_LARGE, unreadable } from '../library/named-files';
import { askOf, mayHaveParts } from './ask-of';
import { fileName } from './documents';
import { engine } from './jobs/engine';
import { demandAllowed, resolvePath } from './named-paths';

/** A document, or the owner of its results, whose text may be older. */
interface FileUser {
  readonly uri: vscode.Uri;
}

interface Entry {
  file?: Promise<FileContent>;
  watcher: vscode.Disposable;
  users: Set<FileUser>;
}

/** An instrument writes its file in several steps. */
const SETTLE_MS = 100;

async function load(uri: vscode.Uri, isOfPart: boolean): Promise<FileContent> {
  await demandAllowed(uri);
  const { type, size } = await vscode.workspace.fs.stat(uri);
  if (!(type & vscode.FileType.File)) throw new Error('it is not a plain file');
  if (isOfPart && size > LIMITS.partBytes) return PART_TOO_LARGE;
  if (size > LIMITS.touchstoneBytes) return { problem: `is too large. ${TOO_LARGE}` };
  const bytes = await vscode.workspace.fs.readFile(uri);
  // Another provider of files may still need its bytes, and Node shares one buffer among small ones.
  const isOwn = uri.scheme === 'file' && bytes.length > 1 << 20 && bytes.length === bytes.buffer.byteLength;
  return engine.run('readNamedFile', [bytes, uri.path, isOfPart], {
    moved: isOwn ? [bytes.buffer as ArrayBuffer] : [],
  });
}

function failed(error: Error): FileContent {
  const isMissing = error instanceof vscode.FileSystemError && error.code === 'FileNotFound';
  return unreadable(isMissing ? 'there is no such file' : error.message);
}

/** Windows and macOS find a file whatever its case, and report a change under the name that is on the disk. */
function foldedName(uri: vscode.Uri): string {
  return fileName(uri).normalize().toLowerCase();
}

function watch(uri: vscode.Uri, listener: () => void): vscode.Disposable {
  const watcher = vscode.workspace.createFileSystemWatcher(
    new vscode.RelativePattern(vscode.Uri.joinPath(uri, '..'), '*'),
  );
  let timer: ReturnType<typeof setTimeout> | undefined;
  const soon = (changed: vscode.Uri): void => {
    if (foldedName(changed) !== foldedName(uri)) return;
    clearTimeout(timer);
    timer = setTimeout(listener, SETTLE_MS);
  };
  for (const event of [watcher.onDidChange, watcher.onDidCreate, watcher.onDidDelete]) event(soon);
  return vscode.Disposable.from(watcher, { dispose: () => clearTimeout(timer) });
}

/** The files that open documents name: each read once, and again when it changes. */
export class FileStore {
  private readonly entries = new Map<string, Entry>();
  private readonly changed = new vscode.EventEmitter<FileUser>();
  private readonly onTrust = vscode.workspace.onDidGrantWorkspaceTrust(() =>
    this.entries.forEach((entry) => this.expire(entry)),
  );
  /** Fires for each user that names the file. */
  readonly onDidChange = this.changed.event;

  /** The files that a text names. They are watched until the same user asks again, or is released. */
  async filesFor(user: FileUser, text: string, signal?: AbortSignal): Promise<Files> {
    const all =
      /overlay/i.test(text) || mayHaveParts(text) ? await askOf({ text }, signal, 'namedFiles') : [];
    // A file that is both is read as a part, and parts come first.
    const named = all.filter(({ path }, index) => all.findIndex((other) => other.path === path) === index);
    if (signal?.aborted) return new Map();
    const kept = new Set<Entry>();
    const files = named.map(async (file): Promise<FileContent> => {
      const uri = resolvePath(user.uri, file.path);
      const entry = this.entryOf(uri, `${isPart(file)} ${uri.toString()}`);
      kept.add(entry);
      entry.users.add(user);
      return (entry.file ??= load(uri, isPart(file)));
    });
    this.release(user, kept);
    return new Map(
      await Promise.all(
        files.map(async (file, index) => [named[index].path, await file.catch(failed)] as const),
      ),
    );
  }

  release(user: FileUser, except?: Set<Entry>): void {
    for (const [key, entry] of this.entries) {
      if (!except?.has(entry)) entry.users.delete(user);
      if (entry.users.size > 0) continue;
      entry.watcher.dispose();
      this.entries.delete(key);
    }
  }

  dispose(): void {
    vscode.Disposable.from(
      this.changed,
      this.onTrust,
      ...[...this.entries.values()].map(({ watcher }) => watcher),
    ).dispose();
  }

  private entryOf(uri: vscode.Uri, key: string): Entry {
    const known = this.entries.get(key);
    if (known) return known;
    const mayWatch = vscode.workspace.isTrusted || vscode.workspace.getWorkspaceFolder(uri);
    const entry: Entry = {
      users: new Set(),
      watcher: mayWatch ? watch(uri, () => this.expire(entry)) : vscode.Disposable.from(),
    };
    this.entries.set(key, entry);
    return entry;
  }

  private expire(entry: Entry): void {
    entry.file = undefined;
    [...entry.users].forEach((user) => this.changed.fire(user));
  }
}

/** The extension's one store. */
export let fileStore: FileStore;

export function startFileStore(): FileStore {
  return (fileStore = new FileStore());
}
