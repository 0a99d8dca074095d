// What the engine's jobs hand to the preview.
import type { Features } from '../../core/response/features';
import type { SampledNetwork } from '../../core/response/sampled';
import type { TimeOptions, TimeResponse } from '../../core/response/time';
import type { ModelChoice } from '../../core/structure';
import type { Shape } from '../../formats/svg/picture';
import type { Slider } from '../../language/features/tuning';
import type { SpecReport } from '../../language/verdicts';
import type { Finding } from '../findings';
import type { OverlayReport } from '../overlays';
import type { AdaptorReport, NetworkReport, SegmentReport } from '../reports';
import type { ScriptContent } from '../script-export';

/** A longer table would make every update slow. */
export const MOST_ROWS = 300;
export const MOST_PROBLEMS = 50;

export interface Rows<Row> {
  first: Row[];
  total: number;
}

export interface DigitalFigures {
  network: NetworkReport;
  adaptors: Rows<AdaptorReport>;
  /** The largest abs(ΔS) that rounding to whole sections makes in this sweep. */
  roundingChange: number;
}

/** What a structure has beyond a response. */
export interface Figures {
  /** Of the response. */
  model: ModelChoice;
  /** Whether the text asks for the field solver, and the response is the quick model's until that is done. */
  awaitsField: boolean;
  /** Whether it has copper. */
  hasBoard: boolean;
  /** How the field result differs from the quick model's, where there is one. */
  field?: string;
  isLogarithmic: boolean;
  segments: Rows<SegmentReport>;
  /** Absent where an element has no wave digital form. */
  digital?: DigitalFigures;
  /** Hz. The lowest first higher mode of any strip. */
  higherMode?: number;
  /** A small drawing, without labels. Absent where there are too many elements for one. */
  board?: Shape;
  specs: SpecReport[];
  sliders: Slider[];
  comparisons: OverlayReport[];
}

/** Further traces, at the same ports. */
export interface Companion extends SampledNetwork {
  label: string;
  kind: 'measured' | 'model';
}

export interface Result extends SampledNetwork {
  title: string;
  features: Features;
  companions: Companion[];
  /** Whether the response is the quick model's, corrected to the last field solution. */
  isCorrected?: boolean;
  warnings: Problem[];
  /** Absent for a Touchstone file. */
  figures?: Figures;
}

export type Problem = Pick<Finding, 'line' | 'column' | 'message'>;

export type Outcome =
  | { kind: 'result'; result: Result }
  | { kind: 'errors'; errors: Problem[] }
  | { kind: 'failed'; message: string }
  | { kind: 'empty' };

/** What is computed only for the view that shows it. */
export interface Details {
  polynomials: ScriptContent;
  time: TimeResponse;
  /** With a frequency, it is the field solver's mesh and its current there. */
  layout: { picture: Shape; isToScale: boolean; frequency?: number; boardSize?: [number, number] };
  network: Shape;
}

export type DetailRequest = {
  name: keyof Details;
  frequency?: number;
  /** For the whole board, with its connectors. */ boardName?: string;
} & TimeOptions;
export type DetailAnswer<Name extends keyof Details = keyof Details> =
  { detail: Details[Name] } | { problem: string };
