import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { temporaryFolder } from '../../scripts/lib/cleanup.mjs';
import { Latest } from '../../src/extension/jobs/latest';
import { nodeThreads } from '../../src/extension/jobs/node-threads';
import { Cancelled, WorkerDied, WorkerPool } from '../../src/extension/jobs/pool';
import { root } from './support/helpers';

/** A worker that does as its job's name says, and otherwise answers with its own number. */
const MOODY = `const { parentPort, threadId } = require('node:worker_threads');
parentPort.on('message', ({ name }) => {
  if (name === 'die') process.exit(3);
  while (name === 'spin');
  parentPort.postMessage({ kind: 'done', value: threadId });
});`;

describe('the workers', () => {
  let pool;
  beforeEach(() => {
    const script = join(temporaryFolder('worker'), 'moody.cjs');
    writeFileSync(script, MOODY);
    pool = new WorkerPool(nodeThreads(script));
  });
  afterEach(() => pool.dispose());

  it('are used again, and one that dies gives a message and is replaced', async () => {
    const first = await pool.run('answer', []);
    assert.equal(await pool.run('answer', []), first);
    await assert.rejects(
      pool.run('die', []),
      (error) => error instanceof WorkerDied && /status 3/.test(error.message),
    );
    assert.notEqual(await pool.run('answer', []), first);
  });

  it('take the jobs of one queue in turn, and let others pass', async () => {
    const controller = new AbortController();
    const first = await Promise.all([1, 2, 3].map(() => pool.run('answer', [], { queue: 'a' })));
    assert.equal(new Set(first).size, 1);
    const spinning = assert.rejects(
      pool.run('spin', [], { queue: 'a', signal: controller.signal }),
      Cancelled,
    );
    const order = [];
    const queued = pool.run('answer', [], { queue: 'a' }).then(() => order.push('queued'));
    await pool.run('answer', []).then(() => order.push('other'));
    controller.abort();
    await Promise.all([spinning, queued]);
    assert.deepEqual(order, ['other', 'queued']);
  });

  it('are ended when their job is cancelled, which frees them for those that wait', async () => {
    const controller = new AbortController();
    const spinning = Array.from({ length: 6 }, () =>
      assert.rejects(pool.run('spin', [], { signal: controller.signal }), Cancelled),
    );
    const waiting = pool.run('answer', []);
    controller.abort();
    await Promise.all(spinning);
    assert.equal(typeof (await waiting), 'number');
  });

  it('never deliver a stale result after a newer one', async () => {
    const [latest, delivered] = [new Latest(), []];
    const run = (work) => latest.run(work, (value) => delivered.push(value), assert.fail);
    let finishOld;
    const old = run(() => new Promise((resolve) => (finishOld = resolve)));
    await run(async () => 'new');
    finishOld('old');
    await old;
    assert.deepEqual(delivered, ['new']);
  });

  it("bring back the engine's progress and its refusals", async () => {
    pool = new WorkerPool(nodeThreads(join(root, 'dist', 'worker.js')));
    const steps = [];
    const text = 'param t = 9ps tolerance=1ps\nsweep 1GHz\nline z=50 delay=t';
    assert.equal(
      (await pool.run('estimateYield', [{ text }], { onProgress: ({ done }) => steps.push(done) })).trials,
      1000,
    );
    assert.ok(steps.length > 10 && steps.at(-1) > 0.9);
    await assert.rejects(pool.run('optimize', [{ text }]), { name: 'DesignError', message: /Add a spec/ });
  });
});
