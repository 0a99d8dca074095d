import { element } from './dom';

/** Reading a style makes the page lay itself out, which a drag cannot afford in every frame. */
let known = new Map<string, string>();
/** The element whose colours are in force. */
let palette = document.body;

/** A canvas cannot use CSS variables, so its colours are read from the style sheet. */
export function themeValue(variable: string): string {
  if (!known.has(variable))
    known.set(variable, getComputedStyle(palette).getPropertyValue(`--${variable}`).trim());
  return known.get(variable)!;
}

export function inPrintColours<Value>(draw: () => Value): Value {
  const ofTheme = known;
  known = new Map();
  palette = document.body.appendChild(element('div', { class: 'on-paper', hidden: '' }));
  try {
    return draw();
  } finally {
    palette.remove();
    [known, palette] = [ofTheme, document.body];
  }
}

export function onThemeChange(listener: () => void): void {
  // The editor writes a theme's colours into the root's style, and its kind into the body's class.
  const observer = new MutationObserver(() => {
    known.clear();
    listener();
  });
  observer.observe(document.documentElement, { attributeFilter: ['style'] });
  observer.observe(document.body, { attributeFilter: ['class'] });
}

export function themeColour(variable: string, opacity: number = 1): string {
  const colour = themeValue(variable);
  return opacity < 1 ? `color-mix(in srgb, ${colour} ${100 * opacity}%, transparent)` : colour;
}
