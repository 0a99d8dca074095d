// What the editor asks of the engine. Plain data goes in and out, so that each job can run in a worker.
import type { Progress } from '../../core/design/optimizer';
import { writeCsv } from '../../formats/csv';
import { readTouchstone } from '../../formats/touchstone/read';
import { compile, type Compilation } from '../../language/compile';
import { FEATURES } from '../../language/features';
import { convert } from '../convert';
import { exportAs, type ExportFormat } from '../export';
import { optimize } from '../optimize';
import { fitToShow, overlayDiagnostics, parseOverlay, type OverlayFile } from '../overlays';
import { synthesize } from '../synthesize';
import { estimateYield } from '../yield';
import { detailOf } from './details';
import { previewStructure, previewTouchstone, previewTuned } from './preview';

let latest: Compilation | undefined;

/** Most jobs in a row are about one text. */
function onText<Rest extends unknown[], Value>(
  job: (compilation: Compilation, ...rest: Rest) => Value,
): (text: string, ...rest: Rest) => Value {
  return (text: string, ...rest: Rest): Value => {
    if (latest?.text !== text) latest = compile(text);
    return job(latest, ...rest);
  };
}

export const runFeature = onText((compilation, name: keyof typeof FEATURES, args: unknown[]) =>
  (FEATURES[name] as (...all: unknown[]) => unknown)(compilation, ...args),
);

function readOverlay(bytes: Uint8Array, path: string): OverlayFile {
  const file = parseOverlay(bytes, path);
  return 'data' in file ? { data: fitToShow(file.data) } : file;
}

function exportFile(text: string, name: string, format: ExportFormat, isTouchstone: boolean): Uint8Array {
  const encoded = (content: string): Uint8Array => new TextEncoder().encode(content);
  if (!isTouchstone) return encoded(exportAs(text, format, { name }));
  if (format === 'touchstone') return encoded(convert(text, name).text);
  const { response, names } = readTouchstone(text, name);
  return encoded(writeCsv(response, names));
}

let onProgress: ((progress: Progress) => void) | undefined;

export function reportProgressTo(listener: typeof onProgress): void {
  onProgress = listener;
}

export const JOBS = {
  feature: runFeature,
  previewStructure: onText(previewStructure),
  previewTuned: onText(previewTuned),
  previewTouchstone,
  detail: onText(detailOf),
  readOverlay,
  overlayDiagnostics: onText(overlayDiagnostics),
  exportFile,
  optimize: (text: string) => optimize(text, { onProgress }),
  estimateYield: (text: string) => estimateYield(text, { withSpread: true, onProgress }),
  synthesize,
};

export type Jobs = typeof JOBS;
