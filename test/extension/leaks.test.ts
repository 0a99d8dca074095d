import assert from 'node:assert/strict';
import { json } from 'node:stream/consumers';
import { getHeapSnapshot } from 'node:v8';
import * as vscode from 'vscode';
import { closeAll, eventually, open, run, write } from './support';

/** How many objects of each class are alive in the extension host. */
async function census() {
  const { snapshot, nodes, strings } = await json(getHeapSnapshot());
  const {
    node_fields: fields,
    node_types: [types],
  } = snapshot.meta;
  const counts = new Map();
  for (let at = 0; at < nodes.length; at += fields.length) {
    if (types[nodes[at]] === 'object')
      counts.set(strings[nodes[at + 1]], (counts.get(strings[nodes[at + 1]]) ?? 0) + 1);
  }
  return (name) => counts.get(name) ?? 0;
}

describe('a preview that is opened and closed 100 times', () => {
  afterEach(closeAll);

  it('leaves nothing behind @long', async function () {
    // Each step has a deadline of its own, so a busy machine only makes this slower.
    this.timeout(0);
    await write('leak.s2p', '#\n1 0 0 1 0 1 0 0 0\n');
    const { uri } = await open('sweep 1..2GHz\noverlay "leak.s2p"\nline z=50 delay=1ps\n');
    const previewTab = () =>
      vscode.window.tabGroups.all
        .flatMap(({ tabs }) => tabs)
        .find(({ input }) => input instanceof vscode.TabInputWebview);
    const cycle = async (whileOpen) => {
      await run('wdn.openPreviewToSide', uri);
      await eventually(() => assert.ok(previewTab()));
      const seen = await whileOpen();
      await vscode.window.tabGroups.close(previewTab());
      return seen;
    };
    const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

    const first = await cycle(() => pause(2000).then(census));
    assert.equal(first('Preview'), 1);
    // Some stay long enough to get their result, and the rest close while it is on its way.
    for (let count = 0; count < 100; count++) {
      await cycle(() => pause(count % 10 === 0 ? 1000 : 50));
      // The runner gives up on a suite that stays silent.
      if (count % 10 === 9) console.log(`      ${count + 1} of 100`);
    }
    await pause(500);
    const last = await census();
    assert.equal(last('Preview'), 0);
    assert.ok(last('FileOwner') <= first('FileOwner'), 'owners are kept');
    assert.ok(last('Float64Array') <= first('Float64Array'), 'results are kept');
    assert.ok(last('Worker') <= first('Worker') + 1, 'workers are kept');
  });
});
