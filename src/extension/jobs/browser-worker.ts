import type { JobReply, JobRequest } from './messages';
import { answer } from './serve';

declare const self: {
  onmessage: (event: { data: JobRequest }) => void;
  postMessage(reply: JobReply): void;
};

self.onmessage = ({ data }) => answer(data, (reply) => self.postMessage(reply));
