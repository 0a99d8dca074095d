import { describeMeasuredVerdicts, type Verdict } from '../../src/formats/margins';
import type { OverlayReport } from '../../src/library';
import { element } from '../dom';

/** A sign beside the words, since colour alone would not tell everyone. `isMet` is absent where there is no verdict. */
export function marked(tag: string, isMet: boolean | undefined, words: string): HTMLElement {
  const text = isMet === undefined ? words : `${isMet ? '✓' : '✗'} ${words}`;
  return element(tag, { class: isMet === false ? 'unmet' : '', title: text }, text);
}

/** Data that do not cover every spec can fail, but cannot pass. */
export function areAllMet(specs: readonly { verdict?: Verdict }[]): boolean | undefined {
  if (specs.some(({ verdict }) => verdict?.isMet === false)) return false;
  return specs.every(({ verdict }) => verdict) || undefined;
}

export function overlayVerdict(tag: string, { specs }: OverlayReport): HTMLElement {
  return marked(tag, areAllMet(specs), describeMeasuredVerdicts(specs));
}
