/**
 * VS Code takes every undo key from a page, and cannot tell that a box has the focus, so it would undo an edit of
 * the text. In a box, these keys are kept from it and act on the typing.
 */
export function keepUndoInBoxes(): void {
  window.addEventListener(
    'keydown',
    (event) => {
      const [target] = event.composedPath();
      const isInBox = target instanceof HTMLInputElement && target.type === 'text';
      // As VS Code tells them, whatever the keyboard's layout. AltGr counts as Ctrl and Alt on Windows.
      const letter = String.fromCharCode(event.keyCode);
      if (!isInBox || !(event.ctrlKey || event.metaKey) || event.altKey || !'ZY'.includes(letter)) return;
      event.preventDefault();
      event.stopImmediatePropagation();
      document.execCommand(letter === 'Y' || event.shiftKey ? 'redo' : 'undo');
    },
    { capture: true },
  );
}
