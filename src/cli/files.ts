import { Option } from 'commander';
import * as fs from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { Failure } from './failure';

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  ENOTDIR: 'a part of its path is not a folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  EPERM: 'permission is denied',
  EROFS: 'the file system is read-only',
  ENOSPC: 'the disk is full',
};

export function causeOf(error: unknown): string {
  const { code, message } = error as NodeJS.ErrnoException;
  return CAUSES[code ?? ''] ?? message;
}

/** Reads a little past `limit` at most, so that a huge or endless file is seen to be too large at no cost. */
function readUpTo(path: string, limit: number): Uint8Array {
  const descriptor = fs.openSync(path, 'r');
  try {
    const chunks: Uint8Array[] = [];
    for (let size = 0, isAtEnd = false; size <= limit && !isAtEnd;) {
      const chunk = Buffer.allocUnsafe(1 << 18);
      const read = fs.readSync(descriptor, chunk);
      chunks.push(chunk.subarray(0, read));
      size += read;
      isAtEnd = read === 0;
    }
    return Buffer.concat(chunks);
  } finally {
    fs.closeSync(descriptor);
  }
}

export function readFile(path: string, limit: number): Uint8Array {
  try {
    return readUpTo(path, limit);
  } catch (error) {
    throw new Failure(`wdn: cannot read ${path}: ${causeOf(error)}.`);
  }
}

function replaceAtomically(path: string, content: string | Uint8Array): void {
  const existing = fs.statSync(path, { throwIfNoEntry: false });
  if (existing && !existing.isFile()) return fs.writeFileSync(path, content);
  if (existing) fs.accessSync(path, fs.constants.W_OK);
  // A link stays a link: its target is what is replaced.
  const target = existing ? fs.realpathSync(path) : path;
  const temporary = join(dirname(target), `.${basename(target)}.${process.pid}.tmp`);
  try {
    fs.writeFileSync(temporary, content, { flag: 'wx', flush: true });
    if (existing) fs.chmodSync(temporary, existing.mode);
    fs.renameSync(temporary, target);
  } finally {
    fs.rmSync(temporary, { force: true });
  }
}

/** The file has all of its old content or all of the new, whatever happens. */
export function writeFile(path: string, content: string | Uint8Array): void {
  try {
    replaceAtomically(path, content);
  } catch (error) {
    throw new Failure(`wdn: cannot write ${path}: ${causeOf(error)}.`);
  }
}

export function writeResult(content: string | Uint8Array, path?: string): void {
  if (path === undefined) process.stdout.write(content);
  else writeFile(path, content);
}

export function outputOption(): Option {
  return new Option('-o, --output <file>', 'in place of standard output');
}

export function refuseToReplace(input: string, output: string | undefined): void {
  if (output === undefined || !fs.existsSync(input) || !fs.existsSync(output)) return;
  if (fs.realpathSync(input) !== fs.realpathSync(output)) return;
  throw new Failure(`wdn: the result would replace ${input} itself.`);
}

/** For a path that a file names, and not the user: a pipe or a device there would never answer. */
export function readNamedFile(path: string, limit: number): Uint8Array {
  try {
    const entry = fs.statSync(path);
    if (!entry.isFile() && !entry.isDirectory()) throw new Error('it is not a plain file');
    return readUpTo(path, limit);
  } catch (error) {
    throw new Error(causeOf(error), { cause: error });
  }
}
