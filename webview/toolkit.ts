// The only module that knows the webview UI toolkit, so that the toolkit can be replaced in one place.
import {
  provideVSCodeDesignSystem,
  vsCodeButton,
  vsCodeCheckbox,
  vsCodeDropdown,
  vsCodeLink,
  vsCodeOption,
  vsCodeTextField,
  type Button,
  type Checkbox,
  type Dropdown,
  type TextField,
} from '@vscode/webview-ui-toolkit';
import { element, type Child } from './dom';

provideVSCodeDesignSystem().register(
  vsCodeButton(),
  vsCodeCheckbox(),
  vsCodeDropdown(),
  vsCodeLink(),
  vsCodeOption(),
  vsCodeTextField(),
);

/** A control, and a way to show a value in it without calling back. */
export interface Control<Value> {
  root: HTMLElement;
  show(value: Value): void;
}

/** An `icon` button is flat, and may show a sign in place of a word, so its title is its name. */
export function button(
  label: string,
  title: string,
  onClick: () => void,
  appearance: 'primary' | 'secondary' | 'icon' = 'icon',
): HTMLElement {
  const name = /\p{L}/u.test(label) ? label : title;
  const control = element('vscode-button', { appearance, title, 'aria-label': name }, label) as Button;
  control.addEventListener('click', onClick);
  return control;
}

export function toggle(label: Child[], title: string, onChange: (isOn: boolean) => void): Control<boolean> {
  const root = element('vscode-checkbox', { title }, ...label) as Checkbox;
  let shown = false;
  // The toolkit also fires this when a program sets the box.
  root.addEventListener('change', () => {
    if (root.checked !== shown) onChange((shown = root.checked));
  });
  return {
    root,
    show(isOn) {
      root.checked = shown = isOn;
      // The toolkit takes the name once, and the label may have changed since.
      if (root.ariaLabel !== root.textContent) root.ariaLabel = root.textContent;
    },
  };
}

export function choice<Word extends string>(
  name: string,
  words: readonly Word[],
  onChange: (word: Word) => void,
): Control<Word> {
  const options = words.map((word) => element('vscode-option', { value: word }, word));
  const root = element('vscode-dropdown', { 'aria-label': name, title: name }, ...options) as Dropdown;
  let shown = words[0];
  const tell = (): void => {
    if (!root.open && root.value !== shown) onChange((shown = root.value as Word));
  };
  root.addEventListener('change', tell);
  // The toolkit fires no change where a key goes back to the word that a program had replaced.
  root.addEventListener('keyup', tell);
  return {
    root,
    show(word) {
      if (!root.open) root.value = shown = word;
    },
  };
}

/** `onEnter` returns whether it could use the text. The field does not change under a user who is typing in it. */
export function textField(
  name: string,
  onEnter: (text: string) => boolean,
): Control<{ text: string; placeholder?: string }> {
  const label = element('span', { class: 'unseen' }, name);
  const root = element('vscode-text-field', { title: name }, label) as TextField;
  let isTyping = false;
  root.addEventListener('input', () => (isTyping = true));
  root.addEventListener('blur', () => (isTyping = false));
  root.addEventListener('change', () => {
    isTyping = !onEnter(root.value);
    root.ariaInvalid = String(isTyping);
  });
  return {
    root,
    show({ text, placeholder = '' }) {
      if (isTyping) return;
      root.value = text;
      root.placeholder = placeholder;
      root.ariaInvalid = 'false';
    },
  };
}

/** Tells of each keystroke. */
export function liveTextField(
  name: string,
  onInput: (text: string) => void,
): Control<{ text: string; placeholder?: string; isInvalid: boolean }> {
  const root = element('vscode-text-field', {}, element('span', { class: 'unseen' }, name)) as TextField;
  root.addEventListener('input', () => onInput(root.value));
  return {
    root,
    show({ text, placeholder = '', isInvalid }) {
      root.value = text;
      root.placeholder = placeholder;
      root.ariaInvalid = String(isInvalid);
    },
  };
}

export function link(label: string, onClick: () => void): HTMLElement {
  const control = element('vscode-link', { href: '#' }, label);
  control.addEventListener('click', (event) => {
    event.preventDefault();
    onClick();
  });
  return control;
}
