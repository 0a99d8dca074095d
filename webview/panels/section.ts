import { MOST_ROWS } from '../../src/protocol';
import { element, note, showChildren, type Child } from '../dom';
import { shown } from '../shown';
import { change, state } from '../state';

/** A folding section. Its content is made only while it is open. */
export class Section {
  readonly root: HTMLDetailsElement;
  private readonly body = element('div');
  private render?: () => Child[];

  /** Until the user folds or unfolds it, `isOpenAtFirst` decides for each result. */
  constructor(
    private readonly title: string,
    private readonly isOpenAtFirst: () => boolean = () => true,
  ) {
    this.root = element('details', {}, element('summary', {}, title), this.body) as HTMLDetailsElement;
    this.root.addEventListener('toggle', () => {
      if (this.root.open === this.isOpen) return;
      change({ sections: { ...state.sections, [title]: this.root.open } });
      this.show(this.render);
    });
  }

  show(render: (() => Child[]) | undefined): void {
    this.render = render;
    this.root.open = this.isOpen;
    if (this.root.open && render) showChildren(this.body, render());
  }

  /** Unfolds it, and scrolls to it. */
  reveal(): void {
    if (!this.isOpen) change({ sections: { ...state.sections, [this.title]: true } });
    this.show(this.render);
    // `scrollIntoView` would also move the frames round the page.
    this.root.offsetParent?.scrollTo(0, this.root.offsetTop);
  }

  private get isOpen(): boolean {
    return state.sections[this.title] ?? this.isOpenAtFirst();
  }
}

/** The sections of the wave digital network matter most where it is the model. */
export function isDigital(): boolean {
  return shown.result?.figures?.model === 'digital';
}

export function cutNote(total: number, what: string): Child[] {
  if (total <= MOST_ROWS) return [];
  return [
    note(
      `These are the first ${MOST_ROWS} of ${total.toLocaleString('en')} ${what}. wdn analyze lists them all.`,
    ),
  ];
}
