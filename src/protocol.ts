// The messages between the extension and the preview's webview.
import type { Expansion } from './core/network/polynomials';
import type { Features } from './core/response/features';
import type { SParameters } from './core/response/s-parameters';
import type { ModelName, Ports } from './core/structure';
import type { AdaptorReport, Finding, NetworkReport, SegmentReport } from './library';

export interface Result {
  title: string;
  model: ModelName;
  ports: Ports;
  response: SParameters;
  features: Features;
  segments: SegmentReport[];
  network: NetworkReport;
  adaptors: AdaptorReport[];
  /** The largest abs(ΔS) that rounding to whole sections makes in this sweep. */
  roundingChange: number;
}

export type Outcome =
  { kind: 'result'; result: Result } | { kind: 'errors'; errors: Finding[] } | { kind: 'empty' };

export type ToWebview =
  | { type: 'outcome'; outcome: Outcome }
  | { type: 'live'; isLive: boolean }
  | { type: 'polynomials'; expansion: Expansion };

export type ToExtension =
  | { type: 'ready' }
  | { type: 'setLive'; isLive: boolean }
  | { type: 'reveal'; line: number; column?: number }
  | { type: 'insertStarter' }
  | { type: 'wantPolynomials' };

export const STARTER = `substrate er=4.4 h=1.6mm
sweep 0.1..4GHz

line z=50ohm l=15mm
stub open z=50ohm l=20mm
line z=50ohm l=15mm
`;
