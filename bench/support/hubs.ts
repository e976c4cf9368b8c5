// Graphs with a hub whose neighbours fall one after another. To look through them again at each fall is quadratic.
import { type Instance, range } from './problems.js';

export interface Hub {
  readonly name: string;
  readonly order: string;
  instance(neighbours: number, isAccepted: boolean): Instance;
}

type Line = (length: number) => number[];

const links = (line: readonly number[]): number[][] => line.slice(1).map((to, at) => [line[at], to]);

const GRAPHS: Record<string, (lineOf: Line, neighbours: number, isAccepted: boolean) => Instance> = {
  'remove-sources'(lineOf, neighbours, isAccepted) {
    const line = lineOf(neighbours);
    const hub = neighbours;
    const E = [...links(line), ...line.map((from) => [from, hub])];
    return { domain: hub + 1, relations: { E: isAccepted ? E : [...E, [hub, line.at(-1)!]] } };
  },
  // The line is lost and won in turn. The hub moves to the won positions, and so is lost once the last is known.
  'win-move'(lineOf, neighbours, isAccepted) {
    const line = lineOf(2 * neighbours);
    const [hub, start] = [line.length, line.length + 1];
    const moves = line.filter((_, at) => at % 2 === 1).map((to) => [hub, to]);
    const E = [...links(line.toReversed()), ...moves, [start, hub]];
    return { domain: start + 1, relations: { E, S: [isAccepted ? start : hub] } };
  },
};

const ORDERS: Record<string, Line> = { ascending: range, descending: (length) => range(length).reverse() };

export const HUBS: readonly Hub[] = Object.entries(GRAPHS).flatMap(([name, graph]) =>
  Object.entries(ORDERS).map(([order, lineOf]): Hub => ({
    name,
    order,
    instance: (neighbours, isAccepted) => graph(lineOf, neighbours, isAccepted),
  })),
);
