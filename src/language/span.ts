/** A place in the text. Lines and columns count from 0, and columns are UTF-16 units. */
export interface Position {
  line: number;
  column: number;
}

/** A stretch of one line. `end` is the first column after it. */
export interface Span {
  line: number;
  start: number;
  end: number;
}

export interface TextEdit {
  span: Span;
  text: string;
}

export function spanOf(first: Span, last: Span = first): Span {
  return { line: first.line, start: first.start, end: last.end };
}

export function endOf({ line, end }: Span): Span {
  return { line, start: end, end };
}

/** A cursor at either end of a span touches it. */
export function touches(span: Span, { line, column }: Position): boolean {
  return span.line === line && span.start <= column && column <= span.end;
}

export function splitLines(text: string): string[] {
  return text.split(/\r\n|\r|\n/);
}

export function lineEndOf(text: string): string {
  return /\r\n|\r|\n/.exec(text)?.[0] ?? '\n';
}

/** The text with edits that do not overlap. Every line keeps its own line end. */
export function applyEdits(text: string, edits: readonly TextEdit[]): string {
  const linesAndEnds = text.split(/(\r\n|\r|\n)/);
  for (const { span, text: replacement } of edits.toSorted((a, b) => b.span.start - a.span.start)) {
    const line = linesAndEnds[2 * span.line];
    linesAndEnds[2 * span.line] = line.slice(0, span.start) + replacement + line.slice(span.end);
  }
  return linesAndEnds.join('');
}
