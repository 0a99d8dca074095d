import { reportTo } from '../../library/editor/job-context';
import { JOBS } from '../../library/editor/jobs';
import type { JobReply, JobRequest } from './messages';

/** A result's arrays are handed over, so that the extension's thread does not have to copy them. */
function buffersIn(value: unknown, found: Set<ArrayBuffer>): Set<ArrayBuffer> {
  if (value instanceof Float64Array) found.add(value.buffer as ArrayBuffer);
  else if (typeof value === 'object' && value !== null && !ArrayBuffer.isView(value)) {
    for (const member of Object.values(value)) buffersIn(member, found);
  }
  return found;
}

export function answer(
  { name, args }: JobRequest,
  reply: (message: JobReply, moved?: ArrayBuffer[]) => void,
): void {
  reportTo(reply);
  try {
    const value = (JOBS[name] as (...all: unknown[]) => unknown)(...args);
    reply({ kind: 'done', value }, [...buffersIn(value, new Set())]);
  } catch (error) {
    reply({ kind: 'failed', name: (error as Error).name, message: (error as Error).message });
  }
}
