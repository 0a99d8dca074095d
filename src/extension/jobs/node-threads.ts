import { Worker } from 'node:worker_threads';
import type { StartWorker } from './pool';

export function nodeThreads(script: string): StartWorker {
  return async (onReply, onDeath) => {
    const worker = new Worker(script);
    worker.on('message', onReply);
    worker.on('error', (error) => onDeath(error.message));
    worker.on('exit', (code) => onDeath(`it ended with status ${code}`));
    return {
      post: (request, moved) => worker.postMessage(request, moved),
      stop: () => void worker.terminate(),
    };
  };
}
