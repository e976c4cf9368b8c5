// s-t connectivity written by hand, for a JSON structure with a numbered domain.
import { readFileSync } from 'node:fs';
import { argv, stdout } from 'node:process';

const { domain, relations } = JSON.parse(readFileSync(argv[2], 'utf8'));
const { E: edges, S: sources, T: targets } = relations;

const offsets = new Int32Array(domain + 1);
for (let edge = 0; edge < edges.length; edge++) offsets[edges[edge][0] + 1]++;
for (let vertex = 0; vertex < domain; vertex++) offsets[vertex + 1] += offsets[vertex];
const next = offsets.slice();
const successors = new Int32Array(edges.length);
for (let edge = 0; edge < edges.length; edge++) successors[next[edges[edge][0]]++] = edges[edge][1];

const seen = new Uint8Array(domain);
const queue = new Int32Array(domain);
let queued = 0;
queue[queued++] = sources[0];
seen[sources[0]] = 1;
for (let at = 0; at < queued && !seen[targets[0]]; at++) {
  for (let edge = offsets[queue[at]]; edge < offsets[queue[at] + 1]; edge++) {
    if (!seen[successors[edge]]) queue[queued++] = successors[edge];
    seen[successors[edge]] = 1;
  }
}
stdout.write(seen[targets[0]] ? 'accept\n' : 'reject\n');
