import type { Code, Diagnostic, Severity } from '../language/diagnostics';

/** A diagnostic for programs. Lines and columns count from 1, and the end is the first column after it. */
export interface Finding {
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
  severity: Severity;
  code: Code;
  message: string;
}

export function toFinding({ span, severity, code, message }: Diagnostic): Finding {
  const line = span.line + 1;
  return { line, column: span.start + 1, endLine: line, endColumn: span.end + 1, severity, code, message };
}

export function describeFinding({ line, column, severity, code, message }: Finding): string {
  return `${line}:${column}: ${severity} ${code}: ${message}`;
}

/** Thrown for a text with errors. */
export class StructureError extends Error {
  override readonly name = 'StructureError';

  constructor(readonly diagnostics: Finding[]) {
    super(
      diagnostics
        .filter(({ severity }) => severity === 'error')
        .map(describeFinding)
        .join('\n'),
    );
  }
}
