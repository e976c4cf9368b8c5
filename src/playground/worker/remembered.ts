/** `compute`, which is called again only if its input has another key than the last. */
export function remembered<Input, Rest extends unknown[], T>(
  keyOf: (input: Input) => readonly unknown[],
  compute: (input: Input, ...rest: Rest) => T,
): (input: Input, ...rest: Rest) => T {
  let last: { key: readonly unknown[]; value: T } | undefined;
  return (input, ...rest) => {
    const key = keyOf(input);
    if (!last?.key.every((part, at) => part === key[at])) {
      // The old value may be large, and is let go before the new one is made.
      last = undefined;
      last = { key, value: compute(input, ...rest) };
    }
    return last.value;
  };
}
