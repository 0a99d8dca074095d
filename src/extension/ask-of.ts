import type { FEATURES } from '../language/features';
import { runFeature, type Subject } from '../library/editor/jobs';
import { engine } from './jobs/engine';

export type Features = typeof FEATURES;
export type ArgumentsOf<Name extends keyof Features> =
  Parameters<Features[Name]> extends [unknown, ...infer Rest] ? Rest : never;

/** Characters. A longer text may take more than a few milliseconds to compile. */
const LONGEST_INLINE = 3000;

/**
 * A hover finds resonances and a spec is judged, and either may take long however short the text is.
 * So may the mesh of `model field`.
 */
function maySolve(name: keyof Features, text: string): boolean {
  const judges = (name === 'diagnostics' || name === 'inlayHints') && /spec/i.test(text);
  return name === 'hover' || judges || mayAskForField(text);
}

/** Quick, and never wrong where it says no. */
export function mayHaveParts(text: string): boolean {
  return /\b(part|load)\b(?!\s*=)/i.test(text);
}

/** Likewise. */
export function mayAskForField(text: string): boolean {
  return /^[^#\n]*\bfield\b/im.test(text);
}

/** Runs an editor feature on a text: at once where that is quick, and otherwise in a worker. */
export async function askOf<Name extends keyof Features>(
  subject: Subject,
  signal: AbortSignal | undefined,
  name: Name,
  ...args: ArgumentsOf<Name>
): Promise<ReturnType<Features[Name]>> {
  const { text } = subject;
  const solves = maySolve(name, text);
  const answer =
    text.length <= LONGEST_INLINE && !solves
      ? runFeature(subject, name, args)
      : await engine.run('feature', [subject, name, args], {
          signal,
          queue: solves ? undefined : 'features',
        });
  return answer as ReturnType<Features[Name]>;
}
