/**
 * Symmetry reduction with scalarsets (Ip and Dill, 1996), for every structure at once. If exchanging any two values
 * that pass the test after a choice is an automorphism of all that the run still reads, and takes the one child to
 * the other, then both children have the same verdict. Takes one proof for each choice.
 */
import type { Draft } from '../automata/two-way/draft.js';
import { FALSE, TRUE } from '../decision-diagrams/bdd.js';
import { type Formula, type Term } from '../logic/formula.js';
import { Footprint, type Observation } from '../plan/footprint.js';
import { historyOf } from '../plan/history.js';
import { maskOf } from '../plan/mask.js';
import type { Plan, Site } from '../plan/plan.js';
import { type Reads, readsFrom } from '../plan/reads.js';
import { Gap, type Prover } from './argument.js';
import type { Keyed } from './keyed.js';
import type { Rounds } from './rounds.js';
import type { SymbolicNode, Table } from './symbolic.js';

export interface Symmetric {
  readonly kind: 'symmetric';
  /** All children in which this guard holds are alike. */
  readonly passes: number;
}

/** A round whose key has no other, so that what it keeps to itself is read only until it ends. */
export interface KeyedRound {
  readonly rounds: Rounds;
  readonly keyed: Keyed;
}

export function proveSymmetric(
  site: Site,
  prover: Prover,
  round: KeyedRound | null,
  alsoPassing: number,
): Symmetric {
  const { plan, symbolic, formulas } = prover;
  const { history, liveness, signature } = symbolic;
  const footprint = footprintOf(site, prover, round);
  const passes = plan.bdd.or(
    alsoPassing,
    plan.goesOn(round ? round.rounds.within(site.target) : plan.states[site.target]),
  );
  const parent = symbolic.arbitrary(history.pending(site.source));
  const [a, b] = [0, 1].map(() => symbolic.step(parent, site, symbolic.picks(site)));

  const heads = site.rules
    .filter(({ kind, head }) => kind === 'choice' && liveness.of(site.target).isLive[head])
    .map(({ head }) => head);
  const exchanges = new Map(
    heads.map((head) => [footprint.sortOf(head), [a.node.registers[head], b.node.registers[head]]]),
  );
  const title = `nothing tells apart the values that ${site.action} may choose`;
  const exchanged = maskOf(
    [...parent.registers.keys()].filter((register) => exchanges.has(footprint.sortOf(register))),
  );
  const isShown = (monitor: number): boolean =>
    history.monitors[monitor].writes!.some(({ sources }) => (sources & exchanged) !== 0n);
  if (exchanges.size < heads.length || round?.keyed.results.some(isShown)) throw new Gap(title);

  const isImage = (column: number, from: Term, to: Term): Formula => {
    const pair = exchanges.get(footprint.sortOf(column));
    const is = (one: Term, other: Term): Formula => formulas.equal(one, other);
    if (!pair) return is(from, to);
    return formulas.ite(
      is(from, pair[0]),
      is(to, pair[1]),
      formulas.ite(is(from, pair[1]), is(to, pair[0]), is(from, to)),
    );
  };
  /** That `after` holds of just the images of the tuples of which `before` does. */
  const mapsOnto = (columns: readonly number[], before: (row: Term[]) => Formula, after = before): Formula =>
    formulas.forAll(2 * columns.length, (terms) => {
      const [row, image] = [0, 1].map((side) => terms.filter((_, at) => at % 2 === side));
      const areImages = formulas.and(...columns.map((column, at) => isImage(column, row[at], image[at])));
      return formulas.implies(areImages, formulas.iff(before(row), after(image)));
    });
  const mapsTable = (monitor: number, tableOf: (node: SymbolicNode) => Table): Formula => {
    // A constant column is only ever asked about the element that it holds now.
    const varying = history.monitors[monitor].columns.filter(
      (column) => !footprint.constants.includes(column),
    );
    const rowsOf = (node: SymbolicNode) => (row: Term[]) =>
      tableOf(node).at(varying.reduce((now, column, at) => now.with(column, row[at]), node.registers));
    return mapsOnto(varying, rowsOf(a.node), rowsOf(b.node));
  };
  const holds = (observation: Observation, row: Term[]): Formula => {
    if (observation.kind === 'sole element')
      return formulas.equal(row[0], signature.soleElement(observation.relation));
    if (observation.kind === 'answers')
      return symbolic.query(observation.body, parent.registers, new Map([[observation.variable, row[0]]]));
    const rest = [...row];
    return signature.holds(
      observation.relation,
      observation.constants.map((it) => (it === undefined ? rest.shift()! : parent.registers[it])),
    );
  };

  const { registers, here, later } = liveness.observable(plan.states[site.target]);
  const premise = formulas.and(
    ...[a, b].flatMap(({ condition, node }) => [condition, symbolic.guard(node, passes)]),
  );
  const claims = [
    ...[...exchanges].flatMap(([sort, [one, other]]) => [
      formulas.iff(signature.isInputElement(one), signature.isInputElement(other)),
      ...footprint.observationsOf(sort).map((it) => mapsOnto(it.columns, (row) => holds(it, row))),
    ]),
    ...registers.map((at) => isImage(at, a.node.registers[at], b.node.registers[at])),
    ...here.map((monitor) => mapsTable(monitor, (node) => node.here(monitor))),
    ...later.map((monitor) => mapsTable(monitor, (node) => node.later(monitor))),
  ];
  // One by one, since the first is often false, and quickly found to be.
  for (const claim of claims) prover.require(title, premise, claim);
  return { kind: 'symmetric', passes };
}

/** Of the step and all that can follow it. What was asked before it, or could have been done instead, is over. */
function footprintOf({ source, transition }: Site, prover: Prover, round: KeyedRound | null): Footprint {
  const { draft, vocabulary } = prover.plan;
  prover.spend(draft.states.length);
  const states = [...draft.states];
  for (const member of round?.rounds.body ?? []) {
    const { halt, edges } = round!.rounds.within(member);
    states[member] = { halt, transitions: edges.map((edge) => ({ ...edge, round: FALSE })) };
  }
  const step = draft.states[source].transitions[transition];
  const only = { ...step, guard: TRUE, round: round ? FALSE : step.round };
  const state = states.push({ halt: FALSE, transitions: [only] }) - 1;
  const reads = readsFrom(state, { ...draft, states }, vocabulary);
  const { comparisons } = readsFrom(
    state,
    withoutFinishedTables(prover.plan, { ...draft, states }, reads),
    vocabulary,
  );
  return new Footprint(reads, vocabulary, comparisons);
}

/**
 * A table that no step will write is a relation like an input, and is shown to be preserved as a whole. So the
 * comparisons that filled it tie no sorts together, and two tests may ask it about registers of different sorts.
 */
function withoutFinishedTables(plan: Plan, draft: Draft, { written }: Reads): Draft {
  if (plan.states.some(({ kind }) => kind === 'two-way')) return draft;
  const history = historyOf(plan);
  const changing = maskOf([...written].map((register) => plan.registerIndex(register)!));
  const isFinished = (monitor: number): boolean =>
    history.monitors[monitor]?.writes?.every(({ sources }) => (sources & changing) === 0n) ?? false;
  const finished = new Set(
    plan.monitors.flatMap((it, at) => (it.kind === 'parent' && isFinished(at) ? it.state : [])),
  );
  const states = draft.states.map(({ halt, transitions }) => ({
    halt,
    transitions: transitions.map((it) =>
      it.direction === 'back' && finished.has(it.target) ? { ...it, target: draft.states.length } : it,
    ),
  }));
  const atoms = draft.atoms.map((atom, at) =>
    isFinished(history.settledBy(at)) ? { ...atom, start: states.length } : atom,
  );
  return { ...draft, atoms, states: [...states, { halt: FALSE, transitions: [] }] };
}
