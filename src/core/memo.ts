export function once<Value extends object>(compute: () => Value): () => Value {
  let value: Value | undefined;
  return () => (value ??= compute());
}

/** Past `most` values, it starts afresh. */
export function memoized<Key, Value extends object>(
  compute: (key: Key) => Value,
  most: number = Infinity,
): (key: Key) => Value {
  const known = new Map<Key, Value>();
  return (key) => {
    let value = known.get(key);
    if (value) return value;
    if (known.size >= most) known.clear();
    known.set(key, (value = compute(key)));
    return value;
  };
}

export function rememberingLast<Value>(compute: (x: number) => Value): (x: number) => Value {
  let lastX = NaN;
  let value: Value;
  return (x) => {
    if (x !== lastX) value = compute((lastX = x));
    return value;
  };
}
