// Plain data as bytes: the length of a JSON text, that text, and then the arrays that it refers to.

/** JSON has no form for these, nor for a number that is not finite. */
type Placeholder = { $array: number } | { $number: string };

const LENGTH_BYTES = 4;

export function pack(data: unknown): Uint8Array {
  const arrays: Uint8Array[] = [];
  const withPlaceholders = (_: string, value: unknown): unknown => {
    if (typeof value === 'number' && !Number.isFinite(value))
      return { $number: String(value) } satisfies Placeholder;
    if (!(value instanceof Float64Array)) return value;
    arrays.push(new Uint8Array(value.buffer, value.byteOffset, value.byteLength));
    return { $array: value.byteLength } satisfies Placeholder;
  };
  const json = new TextEncoder().encode(JSON.stringify(data, withPlaceholders));
  return joined([new Uint8Array(Uint32Array.of(json.length).buffer), json, ...arrays]);
}

export function unpack(bytes: Uint8Array): unknown {
  let taken = 0;
  // A copy, since an array must start at a multiple of its element's size.
  const take = (count: number): ArrayBuffer => new Uint8Array(bytes.subarray(taken, (taken += count))).buffer;
  const [length] = new Uint32Array(take(LENGTH_BYTES));
  return JSON.parse(new TextDecoder().decode(take(length)), (_, value: Placeholder | null) => {
    if (typeof value !== 'object' || value === null) return value;
    if ('$array' in value) return new Float64Array(take(value.$array));
    return '$number' in value ? Number(value.$number) : value;
  });
}

export function joined(parts: readonly Uint8Array[]): Uint8Array {
  const bytes = new Uint8Array(parts.reduce((total, { length }) => total + length, 0));
  parts.reduce((offset, part) => (bytes.set(part, offset), offset + part.length), 0);
  return bytes;
}
