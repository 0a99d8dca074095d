// The messages between the extension and a worker.
import type { JobReport } from '../../library/editor/job-context';
import type { Jobs } from '../../library/editor/jobs';

export interface JobRequest {
  name: keyof Jobs;
  args: unknown[];
}

export type JobReply =
  JobReport | { kind: 'done'; value: unknown } | { kind: 'failed'; name: string; message: string };
