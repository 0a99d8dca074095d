// What the editor asks of the engine. Plain data goes in and out, so that each job can run in a worker.
import type { FieldSolution } from '../../core/field/solution';
import { writeCsv } from '../../formats/csv';
import type { FileFormat } from '../../formats/endings';
import { readTouchstone } from '../../formats/touchstone/read';
import { compile, type Compilation } from '../../language/compile';
import { FEATURES } from '../../language/features';
import type { FileContent, Files } from '../../language/reading/named-files';
import { convert } from '../convert';
import { exportAs } from '../export';
import { withKnown, type Solved } from '../field';
import type { Finding } from '../findings';
import { fit, fitChoices } from '../fit';
import { findOptimum, type Optimum } from '../optimize';
import { parseFile } from '../named-files';
import { fitToShow, overlayDiagnostics } from '../overlays';
import type { EditorOptions } from '../source';
import { estimateYield } from '../yield';
import { DESIGN_JOBS } from './design-jobs';
import { detailOf } from './details';
import { fieldTaskOf, findCorrection, findRadiation, solveFrequency, type FieldTask } from './field-jobs';
import { jobOptions } from './job-context';
import { previewStructure, previewTouchstone, previewTuned } from './preview';

interface TextWith {
  text: string;
  /** Where it has parts. */
  files?: Files;
  /** The last field solution of its document, which may be for another board. */
  known?: Solved;
}

export type Subject = string | TextWith;

function opened(subject: Subject): TextWith {
  return typeof subject === 'string' ? { text: subject } : subject;
}

/** For a function of the library. */
function asArguments<More extends object>(subject: Subject, more: More): [string, More & EditorOptions] {
  const { text, ...given } = opened(subject);
  return [text, { ...more, ...given }];
}

let latest: Compilation | undefined;

/** Most jobs in a row are about one text. */
function onText<Rest extends unknown[], Value>(
  job: (compilation: Compilation, ...rest: Rest) => Value,
): (subject: Subject, ...rest: Rest) => Value {
  return (subject: Subject, ...rest: Rest): Value => {
    const { text, files, known } = opened(subject);
    if (latest?.text !== text || latest.files !== files) latest = compile(text, { files });
    return job(withKnown(latest, known), ...rest);
  };
}

export const runFeature = onText((compilation, name: keyof typeof FEATURES, args: unknown[]) =>
  (FEATURES[name] as (...all: unknown[]) => unknown)(compilation, ...args),
);

function readNamedFile(bytes: Uint8Array, path: string, isPart: boolean): FileContent {
  const file = parseFile(bytes, path);
  return 'data' in file && !isPart ? { data: fitToShow(file.data) } : file;
}

interface Exported {
  bytes: Uint8Array;
  /** What the user should know of the file, beyond the text's own diagnostics. */
  caveat?: string;
}

function exportFile(
  subject: Subject,
  name: string,
  format: FileFormat,
  isTouchstone: boolean,
  testStrip?: boolean,
): Exported {
  const [text, options] = asArguments(subject, { name, ...jobOptions(), testStrip });
  const encoded = (content: string | Uint8Array): Exported => ({
    bytes: typeof content === 'string' ? new TextEncoder().encode(content) : content,
  });
  if (!isTouchstone) {
    const warnings: Finding[] = [];
    const exported = encoded(
      exportAs(text, format, { ...options, onWarning: (warning) => warnings.push(warning) }),
    );
    const caveat = warnings.findLast(
      ({ code }) => code === 'cannot-be-made' || (format === 'svg' && code === 'ideal-line'),
    );
    return { ...exported, caveat: caveat?.message };
  }
  if (format === 'touchstone') return encoded(convert(text, name).text);
  const { response, names } = readTouchstone(text, name);
  return encoded(writeCsv(response, names));
}

/** With the field solution of a new text, which spares the preview solving it again. */
function optimize(subject: Subject): { optimum: Optimum; field?: [FieldTask, FieldSolution] } {
  const { optimum, solved } = findOptimum(...asArguments(subject, { ...jobOptions() }));
  const task = solved && solved.text !== opened(subject).text ? fieldTaskOf(solved) : undefined;
  return { optimum, field: task && 'key' in task ? [task, solved!.model.solution!] : undefined };
}

export const JOBS = {
  feature: runFeature,
  previewStructure: onText(previewStructure),
  previewTuned: onText(previewTuned),
  previewTouchstone,
  detail: onText(detailOf),
  fieldTask: onText(fieldTaskOf),
  solveFrequency,
  findRadiation,
  findCorrection,
  readNamedFile,
  overlayDiagnostics: onText(overlayDiagnostics),
  exportFile,
  optimize,
  fitChoices: (subject: Subject) => fitChoices(...asArguments(subject, {})),
  fit: (subject: Subject, vary: string[]) => fit(...asArguments(subject, { vary, ...jobOptions() })),
  estimateYield: (subject: Subject) =>
    estimateYield(...asArguments(subject, { withSpread: true, ...jobOptions() })),
  ...DESIGN_JOBS,
};

export type Jobs = typeof JOBS;
