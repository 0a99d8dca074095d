// How the job that a worker is running reports to the editor before it ends.
import type { Progress } from '../../core/design/optimizer';
import type { EditorOptions } from '../source';

let onProgress: ((progress: Progress) => void) | undefined;

export function reportProgressTo(listener: typeof onProgress): void {
  onProgress = listener;
}

/** For a function of the library that may run long. */
export function jobOptions(): Pick<EditorOptions, 'onProgress' | 'solver'> {
  return { onProgress };
}
