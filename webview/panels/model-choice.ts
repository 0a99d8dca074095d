// The one control for the text's model, and for another that is drawn beside it.
import type { ModelChoice } from '../../src/core/structure';
import { detailSource } from '../detail-source';
import { element } from '../dom';
import { post } from '../host';
import { shown } from '../shown';
import { change } from '../state';
import { meaningOf } from '../terms';

type Pair = [model: ModelChoice, comparedWith?: ModelChoice];

/** The question to the field solver waits for the plot to be painted. */
const ASK_AFTER_MS = 400;

/** The browser's own list, since the toolkit's has no groups. */
export const modelChoice = element('select', { class: 'model', 'aria-label': 'Model' }) as HTMLSelectElement;
let isFieldPossible = false;
let asking: ReturnType<typeof setTimeout> | undefined;
let offered = '';

modelChoice.addEventListener('change', () => {
  const [model, comparedWith] = modelChoice.value.split(' ') as Pair;
  change({ comparedWith });
  post({
    type: 'chooseModel',
    model: model === shown.result?.figures?.model ? undefined : model,
    comparedWith,
  });
});

const askOfField = detailSource('fieldRefusal', (answer) => {
  isFieldPossible = 'detail' in answer && answer.detail.message === undefined;
  showOptions();
});

function optionOf([model, other]: Pair): HTMLElement {
  const title = other
    ? `Draws model ${other} beside it. ${meaningOf(`model ${other}`)}`
    : meaningOf(`model ${model}`)!;
  const value = [model, other].join(' ').trim();
  return element('option', { value, title }, other ? `${model} vs ${other}` : `model ${model}`);
}

function showOptions(): void {
  const figures = shown.result?.figures;
  modelChoice.hidden = !figures;
  if (!figures) return;
  const { model, comparedWith } = figures;
  const isPossible = {
    physical: true,
    digital: figures.digital !== undefined,
    field: isFieldPossible && figures.hasBoard,
  };
  const others = (['physical', 'digital', 'field'] as const).filter(
    (one) => one !== model && (isPossible[one] || one === comparedWith),
  );
  const groups: [string, Pair[]][] = [
    ['Draw', [[model], ...others.map((other): Pair => [model, other])]],
    ['Change the text to', others.filter((other) => isPossible[other]).map((other) => [other])],
  ];
  // A list that is made anew would close.
  if (offered !== JSON.stringify(groups))
    modelChoice.replaceChildren(
      ...groups.flatMap(([label, pairs]) =>
        pairs.length > 0 ? element('optgroup', { label }, ...pairs.map(optionOf)) : [],
      ),
    );
  offered = JSON.stringify(groups);
  modelChoice.value = [model, comparedWith].join(' ').trim();
  modelChoice.title = meaningOf(`model ${model}`)!;
  modelChoice.disabled = shown.isStale === true;
}

export function showModelChoice(): void {
  showOptions();
  clearTimeout(asking);
  if (shown.result?.figures?.hasBoard) asking = setTimeout(() => askOfField(), ASK_AFTER_MS);
}
