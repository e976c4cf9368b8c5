/** `compute`, which is called again only for another key than the last. */
export function remembered<Args extends unknown[], T>(
  keyOf: (...args: Args) => readonly unknown[],
  compute: (...args: Args) => T,
): (...args: Args) => T {
  let last: { key: readonly unknown[]; value: T } | undefined;
  return (...args) => {
    const key = keyOf(...args);
    if (!last?.key.every((part, at) => part === key[at])) {
      // The old value may be large, and is let go before the new one is made.
      last = undefined;
      last = { key, value: compute(...args) };
    }
    return last.value;
  };
}
