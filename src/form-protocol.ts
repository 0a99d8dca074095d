// The messages between the extension and the form of New Filter. The extension holds the values, and the page draws them.
import type { FieldGroup, ShownField } from './library/editor/design-form';
import type { Trial } from './library/topologies';

/** One way to build the design. */
export interface Card {
  topology: string;
  label: string;
  help: string;
  isChosen: boolean;
  /** Of the present values only where `progress` is 'current'. */
  trial?: Trial;
  /** It is 'held' while a field has a problem. */
  progress: 'current' | 'pending' | 'held';
}

export interface FormState {
  /** Of the last change that it takes in. The page drops a state that is behind the user's typing. */
  revision: number;
  groups: FieldGroup[];
  cards: Card[];
  /** The model in which the design is tuned. */
  model: ShownField;
  /** What is going on, while the design is being created. */
  activity?: string;
  /** Why it was not. */
  failure?: string;
}

export type FromForm =
  | { type: 'loaded' }
  | { type: 'change'; revision: number; name: string; text: string }
  | { type: 'create' }
  /** Stops the creation, or puts its failure away. */
  | { type: 'cancel' };
