// The messages between the extension and a worker.
import type { Progress } from '../../core/design/optimizer';
import type { Jobs } from '../../library/editor/jobs';

export interface JobRequest {
  name: keyof Jobs;
  args: unknown[];
}

export type JobReply =
  | { kind: 'progress'; progress: Progress }
  | { kind: 'done'; value: unknown }
  | { kind: 'failed'; name: string; message: string };
