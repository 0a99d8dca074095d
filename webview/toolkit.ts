// The only module that knows the webview UI toolkit, so that the toolkit can be replaced in one place.
import {
  provideVSCodeDesignSystem,
  vsCodeButton,
  vsCodeCheckbox,
  vsCodeLink,
  type Button,
  type Checkbox,
} from '@vscode/webview-ui-toolkit';
import { element, type Child } from './dom';

provideVSCodeDesignSystem().register(vsCodeButton(), vsCodeCheckbox(), vsCodeLink());

export type { Button, Checkbox };

export function button(
  label: string,
  title: string,
  onClick: () => void,
  appearance: string = 'secondary',
): Button {
  const control = element('vscode-button', { appearance, title }, label) as Button;
  control.addEventListener('click', onClick);
  return control;
}

export interface Toggle {
  control: Checkbox;
  /** Shows a state without calling back. */
  show(isOn: boolean): void;
}

export function toggle(label: Child[], title: string, onChange: (isOn: boolean) => void): Toggle {
  const control = element('vscode-checkbox', { title }, ...label) as Checkbox;
  let shown = false;
  // The toolkit also fires this when a program sets the box.
  control.addEventListener('change', () => {
    if (control.checked !== shown) onChange((shown = control.checked));
  });
  return { control, show: (isOn) => (control.checked = shown = isOn) };
}

export function link(label: string, onClick: () => void): HTMLElement {
  const control = element('vscode-link', { href: '#' }, label);
  control.addEventListener('click', (event) => {
    event.preventDefault();
    onClick();
  });
  return control;
}
