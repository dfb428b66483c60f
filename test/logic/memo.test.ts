import { expect, test } from 'vitest';
import { memoize } from '../../shared/logic/memo.ts';

test.each([[{ a: 1 }], [[1]], [Object.freeze({ a: 1 })]])(
  'a value for %j is computed once, and leaves no mark on it or its copies',
  (key) => {
    let computed = 0;
    const [first, second] = [memoize(() => ++computed), memoize(() => ++computed)];
    const copy = structuredClone(key);
    expect([first(key), first(key), second(key), first(structuredClone(key))]).toEqual([1, 1, 2, 3]);
    expect(Reflect.ownKeys(key)).toEqual(Reflect.ownKeys(copy));
  },
);
