import type { Reporter } from '../diagnostics';
import { spanOf, type Span } from '../span';
import type { SyntaxTree } from '../syntax/tree';
import { readArguments, readText } from './arguments';

export interface Overlay {
  /** Relative to the structure's file, with / between folders. */
  path: string;
  span: Span;
}

/** Each is a file to hold in memory and a set of traces to tell apart. */
const MOST_OVERLAYS = 8;

export function readOverlays({ statements }: SyntaxTree, report: Reporter): Overlay[] {
  const overlays: Overlay[] = [];
  for (const statement of statements) {
    const args = statement.rule?.keyword === 'overlay' && readArguments(statement, report);
    const text = args && readText(args, report);
    if (!text) continue;
    if (overlays.length === MOST_OVERLAYS) {
      report.error('limit-exceeded', statement.keyword, `A file may have ${MOST_OVERLAYS} overlays at most.`);
      break;
    }
    overlays.push({ path: text.value.replaceAll('\\', '/'), span: spanOf(text) });
  }
  return overlays;
}
