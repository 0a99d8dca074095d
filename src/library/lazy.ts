import { memoized } from '../core/memo';

const SOURCES = Symbol('sources');
type Sources = Record<string, () => unknown>;

// A getter written in an object literal is made anew in V8's old generation, where it would keep the whole
// analysis alive until a full collection. That doubles the time of repeated calls, so the getters are shared.
const getterOf = memoized((name: string): PropertyDescriptor => ({
  enumerable: true,
  get(this: { [SOURCES]: Sources }) {
    return this[SOURCES][name]();
  },
}));

/** Adds members that are computed when they are read, and that JSON and a spread still see. */
export function withLazy<Base extends object, Lazy extends object>(
  base: Base,
  sources: { [Name in keyof Lazy]: () => Lazy[Name] },
): Base & Readonly<Lazy> {
  Object.defineProperty(base, SOURCES, { value: sources });
  for (const name of Object.keys(sources)) Object.defineProperty(base, name, getterOf(name));
  return base as Base & Lazy;
}
