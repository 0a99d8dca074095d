import { MOST_ROWS } from '../../src/protocol';
import { element, note, type Child } from '../dom';
import { change, state } from '../state';

/** A folding section. Its content is made only while it is open. */
export class Section {
  readonly root: HTMLDetailsElement;
  private readonly body = element('div');
  private render?: () => Child[];

  constructor(title: string, isOpenAtFirst: boolean) {
    this.root = element('details', {}, element('summary', {}, title), this.body) as HTMLDetailsElement;
    this.root.open = state.sections[title] ?? isOpenAtFirst;
    this.root.addEventListener('toggle', () => {
      if (this.root.open === (state.sections[title] ?? isOpenAtFirst)) return;
      change({ sections: { ...state.sections, [title]: this.root.open } });
      this.show(this.render);
    });
  }

  show(render: (() => Child[]) | undefined): void {
    this.render = render;
    if (this.root.open && render) this.body.replaceChildren(...render());
  }
}

export function cutNote(total: number, what: string): Child[] {
  if (total <= MOST_ROWS) return [];
  return [
    note(
      `These are the first ${MOST_ROWS} of ${total.toLocaleString('en')} ${what}. wdn analyze lists them all.`,
    ),
  ];
}
