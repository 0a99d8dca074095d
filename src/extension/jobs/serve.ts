import { JOBS, reportProgressTo } from '../../library/editor/jobs';
import type { JobReply, JobRequest } from './messages';

export function answer({ name, args }: JobRequest, reply: (message: JobReply) => void): void {
  reportProgressTo((progress) => reply({ kind: 'progress', progress }));
  try {
    reply({ kind: 'done', value: (JOBS[name] as (...all: unknown[]) => unknown)(...args) });
  } catch (error) {
    reply({ kind: 'failed', name: (error as Error).name, message: (error as Error).message });
  }
}
