// The keys of a `line` or a one-segment `stub` → a line.
import { reachableImpedances, widthFor } from '../../core/microstrip/width';
import type { Line, Substrate } from '../../core/structure';
import { withPrefix } from '../../formats/quantities';
import type { Reporter } from '../diagnostics';
import { requireKeys, type Arguments } from './arguments';

/** The ways to describe a segment. */
export const SEGMENT_FORMS = [
  ['w', 'l'],
  ['z', 'l'],
  ['z', 'delay'],
  ['z', 'angle', 'at'],
];
export const SEGMENT_FORM_KEYS = new Set(SEGMENT_FORMS.flat());
const FORMS_IN_WORDS = 'w= l=, z= l=, z= delay= or z= angle= at=';

/** w/h. Past this the formulas lose their digits. */
const MOST_EXTREME_RATIO = 1e6;

export interface Board {
  /** Nothing where the file has no sound substrate. */
  substrateFor(args: Arguments): Substrate | undefined;
  /** The substrate on which `z=` sets the width, where that is not the one analysed. */
  designSubstrate?: Substrate;
  frequency: number;
}

function checkForm(args: Arguments, report: Reporter): boolean {
  const { pairs } = args;
  if (SEGMENT_FORMS.some((form) => form.length === pairs.size && form.every((key) => pairs.has(key))))
    return true;
  let forms = SEGMENT_FORMS;
  let given = 0;
  for (const [name, { key }] of args.pairs) {
    if (!SEGMENT_FORM_KEYS.has(name)) continue;
    given++;
    forms = forms.filter((form) => form.includes(name));
    if (forms.length > 0) continue;
    report.error(
      'conflicting-keys',
      key,
      `${key.text}= does not go with the keys before it. A segment is ${FORMS_IN_WORDS}.`,
    );
    return false;
  }
  if (forms.length === 1) return requireKeys(args, forms[0], report);
  const { keyword } = args.rule;
  const block = keyword === 'stub' && given === 0 ? ', or a { that opens its statements' : '';
  report.error('missing-key', args.statement.keyword, `This ${keyword} needs ${FORMS_IN_WORDS}${block}.`);
  return false;
}

function widthOf(
  args: Arguments,
  z: number,
  substrate: Substrate,
  frequency: number,
  report: Reporter,
): number | undefined {
  const width = widthFor(substrate, z, frequency);
  if (width !== undefined) return width;
  const { lowest, highest } = reachableImpedances(substrate, frequency);
  const [asked, from, to] = [z, lowest, highest].map((ohms) => withPrefix(ohms, 'Ω', 4));
  const message = `No strip on this substrate has ${asked}. Strips reach from ${from} to ${to}.`;
  return report.error('impedance-out-of-reach', args.pairs.get('z')!.value, message);
}

export function readSegment(
  args: Arguments,
  { w, l, z = 0, delay, angle = 0, at = 1 }: Partial<Record<string, number>>,
  name: string,
  board: Board,
  report: Reporter,
): Line | undefined {
  if (!checkForm(args, report)) return undefined;
  const sourceLine = args.statement.line;
  const extent = l ?? delay ?? angle / (2 * Math.PI * at);
  const crosswise = w === undefined ? 'z' : 'w';
  if (extent > 0 && (w ?? z) === 0) {
    const message = `${crosswise} must be greater than 0, unless the segment has no length.`;
    return report.error('invalid-value', args.pairs.get(crosswise)!.value, message);
  }
  if (l === undefined) return { kind: 'ideal', name, sourceLine, impedance: z, delay: extent };
  if (l === 0) return { kind: 'microstrip', name, sourceLine, width: w ?? 0, length: 0 };

  const substrate = board.substrateFor(args);
  if (!substrate) return undefined;
  const width = w ?? widthOf(args, z, board.designSubstrate ?? substrate, board.frequency, report);
  if (width === undefined) return undefined;
  if (Math.max(width / substrate.height, substrate.height / width) > MOST_EXTREME_RATIO) {
    const message =
      "The width and the substrate's height differ more than a million times. Check their units.";
    return report.error('invalid-value', args.pairs.get(crosswise)!.value, message);
  }
  return { kind: 'microstrip', name, sourceLine, width, length: l };
}
