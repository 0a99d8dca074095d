import assert from 'node:assert/strict';
import { putTogether, takeApart } from '../../../src/formats/parts';

describe('a message in parts', () => {
  it('has each long array once, and comes together as it was', () => {
    const [long, other, short] = [100_001, 50_000, 3].map((length) =>
      Float64Array.from({ length }, (_, k) => k),
    );
    const message = { s21: long, s12: long, more: [{ other, short, text: 'partNumber', none: undefined }] };
    const { frame, parts } = takeApart(message);
    assert.deepEqual(parts, [long, other]);
    assert.ok(JSON.stringify(frame).length < 200);
    assert.deepEqual(putTogether(frame, parts), message);
  });
});
