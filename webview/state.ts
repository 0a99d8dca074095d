import type { ParameterName } from '../src/core/response/s-parameters';
import { editorApi } from './host';
import { requestDraw } from './shown';

/** An end that the user has not set is null, and follows the data. */
export type Limits = [low: number | null, high: number | null];

export type TimeQuantity = 'Step' | 'Impulse' | 'Impedance';

/** What the user has chosen. The editor keeps it while the tab is hidden and across a reload. */
export interface ViewState {
  view: string;
  /** By view, where they differ from the view's own choice. */
  traces: Partial<Record<string, ParameterName[]>>;
  /** By axis. */
  limits: Partial<Record<string, Limits>>;
  showsAxes: boolean;
  /** Absent until the user overrules the sweep. */
  isLogarithmic?: boolean;
  isUnwrapped: boolean;
  showsOtherModel: boolean;
  /** Hz */
  markers: number[];
  activeMarker: number;
  time: { quantity: TimeQuantity; rise: number; stop?: number };
  /** The folding sections that the user has opened or closed, by title. */
  sections: Record<string, boolean>;
}

export const state: ViewState = {
  view: 'Magnitude',
  traces: {},
  limits: {},
  showsAxes: false,
  isUnwrapped: false,
  showsOtherModel: false,
  markers: [],
  activeMarker: 0,
  time: { quantity: 'Step', rise: 35e-12 },
  sections: {},
  ...editorApi.getState(),
};

export function change(changes: Partial<ViewState>): void {
  editorApi.setState(Object.assign(state, changes));
  requestDraw();
}
