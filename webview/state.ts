import type { ParameterName } from '../src/core/response/s-parameters';
import { editorApi } from './host';

/** What the user has chosen. The editor keeps it while the tab is hidden and across a reload. */
export interface ViewState {
  traces: Record<ParameterName, boolean>;
  /** The folding sections that the user has opened or closed, by title. */
  sections: Record<string, boolean>;
}

export const state: ViewState = {
  traces: { s11: true, s21: true, s12: false, s22: false },
  sections: {},
  ...editorApi.getState(),
};

const listeners: (() => void)[] = [];

export function onStateChange(listener: () => void): void {
  listeners.push(listener);
}

export function change(changes: Partial<ViewState>): void {
  editorApi.setState(Object.assign(state, changes));
  listeners.forEach((listener) => listener());
}
