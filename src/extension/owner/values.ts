import type { NewValue, ValueEdits } from '../../language/features/tuning';
import { askOf } from '../ask-of';
import { toWorkspaceEdit } from '../documents';
import { subjectOf } from '../subjects';
import type { FileOwner } from './file-owner';

/** Gives parameters new values, by name and as one edit. */
export function writeValues(owner: FileOwner, values: readonly NewValue[]): Promise<ValueEdits> {
  return owner.edit(async (document) => {
    const answer = await askOf(await subjectOf(document), undefined, 'valueEdits', values);
    return { ...answer, edit: toWorkspaceEdit(document.uri, answer.edits) };
  });
}

export function describeOvertaken(names: readonly string[]): string {
  return names.length > 1
    ? `${names.join(', ')} have changed in the text meanwhile, so they are left as they are there.`
    : `${names[0]} has changed in the text meanwhile, so it is left as it is there.`;
}
