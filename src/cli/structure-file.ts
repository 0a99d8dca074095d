import { Option } from 'commander';
import { basename } from 'node:path';
import { LIMITS } from '../core/limits';
import type { ModelName } from '../core/structure';
import { StructureError, type Finding, type Options } from '../library';
import { describeFinding, toFinding } from '../library/findings';
import { compileSource } from '../library/source';
import { EXIT, Failure } from './failure';
import { readFile } from './files';

export function modelOption(): Option {
  return new Option('--model <model>', "in place of the file's own model").choices(['digital', 'physical']);
}

export function findingLines(file: string, findings: readonly Finding[]): string {
  return findings.map((finding) => `${file}:${describeFinding(finding)}`).join('\n');
}

export function readStructure(file: string): Uint8Array {
  return readFile(file, LIMITS.structureBytes);
}

/** Turns the errors of a file's text into a failure of the command. */
export function asFailure<T>(file: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    if (!(error instanceof StructureError)) throw error;
    throw new Failure(findingLines(file, error.diagnostics), EXIT.fileHasErrors);
  }
}

/** Runs a library function on a file, and tells of the file's warnings and errors on standard error. */
export function withStructure<T>(
  file: string,
  model: ModelName | undefined,
  action: (source: Uint8Array, options: Options) => T,
): T {
  const source = readStructure(file);
  const options = { model, name: basename(file) };
  const result = asFailure(file, () => action(source, options));
  const warnings = compileSource(source, options).diagnostics.map(toFinding);
  if (warnings.length > 0) console.error(findingLines(file, warnings));
  return result;
}
