import { getPriority, setPriority } from 'node:os';
import { parentPort } from 'node:worker_threads';
import type { JobRequest } from './messages';
import { answer } from './serve';

/** Of the scheduler. A higher value does not shorten the stalls of the host any further. */
const NICENESS = 5;

// With few cores, the extension host's own thread must not wait behind this one. Only Linux gives a thread a
// priority of its own; elsewhere this would slow the whole host.
if (process.platform === 'linux') setPriority(Math.max(getPriority(), NICENESS));

parentPort!.on('message', (request: JobRequest) =>
  answer(request, (reply, moved) => parentPort!.postMessage(reply, moved)),
);
