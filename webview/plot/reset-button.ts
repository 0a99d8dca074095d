import { element } from '../dom';
import { button, type Control } from '../toolkit';

/** It lies over a corner of `frame`, so that nothing moves when it appears. When it goes, `zoomed` takes the focus. */
export function resetButton(
  frame: HTMLElement,
  zoomed: HTMLElement,
  title: string,
  reset: () => void,
): Control<boolean> {
  const control = button('Reset', title, () => {
    reset();
    zoomed.focus();
  });
  const root = frame.appendChild(element('span', { class: 'reset', hidden: '' }, control));
  return { root, show: (isZoomed) => root.toggleAttribute('hidden', !isZoomed) };
}
