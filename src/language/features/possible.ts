// What the rest of the file rules out. A trial cannot tell this, since it reads one statement.
import { isAllCopper } from '../checks/field';
import type { Compilation } from '../compile';
import type { StatementRule } from '../rule';
import type { Span } from '../span';
import type { Statement } from '../syntax/tree';

/** Whether this model can take the file's elements. */
export function takesModel({ model, structure }: Compilation, name: string): boolean {
  return name === 'digital' ? model.unsampled.length === 0 : name !== 'field' || isAllCopper(structure);
}

/** Whether the model that the file states can take this statement. */
export function suitsModel({ settings: { model } }: Compilation, { keyword }: StatementRule): boolean {
  if (keyword === 'part' || keyword === 'load') return model !== 'digital' && model !== 'field';
  return keyword !== 'resonator' || model !== 'digital';
}

/** The statement's sets of keys that the stated model can take. Those with l= are copper, and the rest ideal. */
export function formsUnderModel(
  { settings: { model } }: Compilation,
  { keyword, forms = [] }: StatementRule,
): string[][] {
  if (model === 'field') return forms.filter((form) => form.includes('l'));
  return model === 'digital' && keyword === 'coupled' ? forms.filter((form) => !form.includes('l')) : forms;
}

function isBefore(a: Span, b: Span): boolean {
  return a.line < b.line || (a.line === b.line && a.start < b.start);
}

/** The innermost stub whose braces hold this place. */
export function stubAround({ tree }: Compilation, span: Span): Statement | undefined {
  return tree.statements.findLast(
    ({ block }) => block?.close && isBefore(block.open, span) && !isBefore(block.close, span),
  );
}

/** Whether a stub here may point ahead: the path must turn at its node, or end open there. */
export function isClearAhead(compilation: Compilation, span: Span): boolean {
  const around = stubAround(compilation, span);
  const next = (around?.block!.statements ?? compilation.tree.roots).find(
    (one) =>
      isBefore(span, one) && one.rule?.role === 'element' && !['stub', 'shunt'].includes(one.rule.keyword),
  );
  return next ? next.rule!.keyword === 'bend' : around?.tokens[0]?.value === 'open';
}
