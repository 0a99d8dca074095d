import type { JobReply, JobRequest } from './messages';
import { answer } from './serve';

declare const self: {
  onmessage: (event: { data: JobRequest }) => void;
  postMessage(reply: JobReply, moved?: ArrayBuffer[]): void;
};

self.onmessage = ({ data }) => answer(data, (reply, moved) => self.postMessage(reply, moved));
