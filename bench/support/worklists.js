// The floors for the polynomial samples: `node worklists.js NAME structure.json` prints `accept` or `reject`.
import { readFileSync } from 'node:fs';
import process from 'node:process';

const { domain: size, relations } = JSON.parse(readFileSync(process.argv[3], 'utf8'));
const { E, S, T, Fact, Rule, Bad } = relations;

/** For each element, the values of the tuples that have it in one column. */
function index(tuples, column, valueOf) {
  const lists = Array.from({ length: size }, () => []);
  for (const tuple of tuples) lists[tuple[column]].push(valueOf(tuple));
  return lists;
}

/** The least set that has `seeds` and all that `follow` adds. */
function saturate(seeds, follow) {
  const isIn = new Uint8Array(size);
  const list = [];
  const add = (element) => isIn[element] || (isIn[element] = Math.min(1, list.push(element)));
  seeds.forEach(add);
  for (let at = 0; at < list.length; at++) follow(list[at], add, isIn);
  return { isIn, count: list.length };
}

const all = () => [...Array(size).keys()];
const successors = () => index(E, 0, (edge) => edge[1]);
const predecessors = () => index(E, 1, (edge) => edge[0]);

const PROGRAMS = {
  reach() {
    const next = successors();
    const { isIn } = saturate(S, (vertex, add) => next[vertex].forEach(add));
    return T.some((vertex) => isIn[vertex]);
  },
  horn() {
    const uses = [0, 1].map((column) => index(Rule, column, (rule) => rule));
    const { isIn } = saturate(Fact, (atom, add, isTrue) => {
      for (const rules of uses) for (const [a, b, c] of rules[atom]) if (isTrue[a] && isTrue[b]) add(c);
    });
    return !Bad.some((atom) => isIn[atom]);
  },
  'remove-sources'() {
    const next = successors();
    const left = new Int32Array(size);
    for (const [, to] of E) left[to]++;
    const sources = all().filter((vertex) => left[vertex] === 0);
    return (
      saturate(sources, (vertex, add) => next[vertex].forEach((to) => --left[to] || add(to))).count === size
    );
  },
  'win-move'() {
    const before = predecessors();
    const moves = new Int32Array(size);
    const isWon = new Uint8Array(size);
    for (const [from] of E) moves[from]++;
    const ends = all().filter((vertex) => moves[vertex] === 0);
    saturate(ends, (vertex, add, isDecided) => {
      for (const from of before[vertex]) {
        if (isDecided[from]) continue;
        if (!isWon[vertex]) isWon[from] = 1;
        if (isWon[from] || --moves[from] === 0) add(from);
      }
    });
    return S.some((vertex) => isWon[vertex]);
  },
  'even-degrees': () => successors().every((list) => new Set(list).size % 2 === 0),
  closure() {
    const next = successors();
    return all().every(
      (from) => saturate(next[from], (vertex, add) => next[vertex].forEach(add)).count === size,
    );
  },
};

process.stdout.write(PROGRAMS[process.argv[2]]() ? 'accept\n' : 'reject\n');
