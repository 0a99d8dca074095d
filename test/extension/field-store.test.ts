import assert from 'node:assert/strict';
import fc from 'fast-check';
import * as vscode from 'vscode';
import { pack, unpack } from '../../src/extension/field/packing';
import { FieldStore } from '../../src/extension/field/store';
import { inWorkspace, write } from './support';

const { fs } = vscode.workspace;
const solved = (key, size = 100) => ({
  key,
  solution: {
    ranges: [{ readings: [Float64Array.of(1 / 3, -0)], currents: [new Float64Array(size).fill(Math.PI)] }],
    error: NaN,
  },
  radiation: { frequency: 1e9, share: 0.01 },
});

describe('the store of field solutions', () => {
  let folder, solver;
  beforeEach(async () => {
    folder = inWorkspace(crypto.randomUUID());
    solver = await write('solver.txt', 'one build');
  });
  /** As the next window has it. */
  const reopened = (bounds) => new FieldStore(folder, solver, bounds);
  const files = async () =>
    (await fs.readDirectory(folder)).map(([name]) => vscode.Uri.joinPath(folder, name));

  it('packs any numbers without loss', () => {
    const data = fc.record({
      array: fc.float64Array(),
      plain: fc.double().map((one) => one + 0),
      name: fc.string(),
    });
    fc.assert(
      fc.property(fc.array(data), (all) =>
        assert.deepEqual(
          unpack(Buffer.from(pack(all))),
          all.map((one) => ({ ...one })),
        ),
      ),
      { seed: 1 },
    );
  });

  it('gives a solution back in another window, for its own board alone', async () => {
    await reopened().add(solved('a'));
    assert.deepEqual(await reopened().get('a'), solved('a'));
    assert.equal(await reopened().get('b'), undefined);
  });

  it("passes over another solver's entry, and one with any byte changed or lost, and takes a new one", async () => {
    await reopened().add(solved('a'));
    assert.equal(await new FieldStore(folder, await write('other.txt', 'another build')).get('a'), undefined);
    const [file] = await files();
    const bytes = new Uint8Array(await fs.readFile(file));
    const flipped = (at) => bytes.map((byte, index) => (index === at ? byte ^ 1 : byte));
    for (const damaged of [
      new Uint8Array(),
      bytes.slice(0, -8),
      ...[0, 33, 60, bytes.length - 1].map(flipped),
    ]) {
      await fs.writeFile(file, damaged);
      assert.equal(await reopened().get('a'), undefined);
    }
    await reopened().add(solved('a'));
    assert.deepEqual(await reopened().get('a'), solved('a'));
  });

  it('keeps within its bounds, by dropping the oldest', async () => {
    const store = reopened({ files: 3, bytes: 10_000 });
    const keptAfter = async (key, size) => {
      // A file's time may be coarse.
      await new Promise((resolve) => setTimeout(resolve, 30));
      await store.add(solved(key, size));
      const found = await Promise.all([...'abcdef'].map((one) => reopened().get(one)));
      return found.map((one) => one?.key ?? '').join('');
    };
    for (const [key, size, kept] of [
      ['a', 10, 'a'],
      ['b', 10, 'ab'],
      ['c', 10, 'abc'],
      ['d', 500, 'bcd'],
      ['e', 900, 'e'],
      ['f', 5000, 'e'],
    ])
      assert.equal(await keptAfter(key, size), kept);
  });

  it('serves from memory where the disk cannot be written', async () => {
    const store = new FieldStore(vscode.Uri.joinPath(solver, 'under-a-file'), solver);
    await store.add(solved('a'));
    assert.deepEqual(await store.get('a'), solved('a'));
  });
});
