// A message with long arrays, as several short ones. The extension host copies whatever it sends, and can do
// nothing else meanwhile.

/** An array with more numbers travels by itself. */
const LONG_ARRAY = 20_000;

export type Numbers = Float64Array | Float32Array;

/** Stands in a message for the part with this number. */
interface Slot {
  partNumber: number;
}

function isLong(value: unknown): value is Numbers {
  return (value instanceof Float64Array || value instanceof Float32Array) && value.length > LONG_ARRAY;
}

/** A copy in which `replace` has had its say on every object. It returns nothing for one to be looked into. */
function replaced(value: unknown, replace: (value: object) => unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  const replacement = replace(value);
  if (replacement !== undefined || ArrayBuffer.isView(value)) return replacement ?? value;
  if (Array.isArray(value)) return value.map((member) => replaced(member, replace));
  return Object.fromEntries(Object.entries(value).map(([key, member]) => [key, replaced(member, replace)]));
}

/** An array that stands twice is one part. */
export function takeApart(message: object): { frame: unknown; parts: Numbers[] } {
  const parts: Numbers[] = [];
  const frame = replaced(message, (value): Slot | undefined => {
    if (!isLong(value)) return undefined;
    if (!parts.includes(value)) parts.push(value);
    return { partNumber: parts.indexOf(value) };
  });
  return { frame, parts };
}

export function putTogether(frame: unknown, parts: readonly Numbers[]): unknown {
  return replaced(frame, (value) => ('partNumber' in value ? parts[(value as Slot).partNumber] : undefined));
}
