// nauty's three formats. Each line says which it has, so they may be mixed, and one parser reads them all.
import type { Format, Opening } from '../format.js';

const HEADER = /^\s*>>(graph|sparse|digraph)6<</;
const BIAS = 63;
const LONG_ORDER = '~';

/** Any word of letters could be the start of a graph, but few have the length and the padding of a whole one. */
function isGraph(line: string, isCutShort: boolean): boolean {
  const [, mark, data] = /^([:&]?)([?-~]+)$/.exec(line) ?? [];
  if (data === undefined) return false;
  if (mark === ':') return true;
  const value = (at: number): number => data.charCodeAt(at) - BIAS;
  const isLong = data[0] === LONG_ORDER;
  if (isLong && isCutShort) return true;
  const order = isLong ? (value(1) << 12) | (value(2) << 6) | value(3) : value(0);
  const bits = mark === '&' ? order * order : (order * (order - 1)) / 2;
  const padding = 6 * (data.length - (isLong ? 4 : 1)) - bits;
  return padding >= 0 && padding < 6 && value(data.length - 1) % 2 ** padding === 0;
}

/** A list of names may start with one such as `Co`, so a word of letters counts only if the next line agrees. */
function recognises({ start }: Opening): boolean {
  if (HEADER.test(start)) return true;
  const lines = start.trimStart().split('\n', 3);
  const [first, second = ''] = lines.map((line) => line.trim());
  if (!isGraph(first, lines.length === 1)) return false;
  return /^[^:]*[^a-z:]/i.test(first) || second === '' || isGraph(second, lines.length === 2);
}

function nauty<Name extends string>(name: Name, extension: string): Format<Name> {
  return {
    name,
    extensions: [extension, name],
    recognises,
    isOnePerLine: true,
    load: async () => (await import('../parsers/graph6.js')).readGraph6,
  };
}

export const graph6 = nauty('graph6', 'g6');
export const sparse6 = nauty('sparse6', 's6');
export const digraph6 = nauty('digraph6', 'd6');
