/** Compiling keeps no places, so a compiled loop is known by what it mentions. */
import { subterms } from '../core/subterms.js';
import { placeOfLoop } from '../core/term-places.js';
import type { Term } from '../core/term.js';
import { conditionKey } from '../core/vocabulary.js';
import { type Loop, loopsOf } from '../plan/loops.js';
import type { Plan } from '../plan/plan.js';
import { analysisOf } from '../proofs/analysis.js';
import { reachable } from '../support/graph.js';

export interface Mentions {
  /** Of its rounds. Null is `any`. */
  readonly modules: ReadonlySet<string | null>;
  /** The modules and the conditions of the tests in its rounds, and whether these have a loop. */
  readonly details: ReadonlySet<string | null>;
}

const INNER_LOOP = '^';

export function mentionsOf(plan: Plan, loop: Loop): Mentions {
  const edges = analysisOf(plan)
    .sitesIn(loop)
    .map(({ source, transition }) => plan.states[source].edges[transition]);
  const asked = edges.flatMap(({ guard }) => plan.bdd.support(guard));
  const starts = asked.map((variable) => plan.lookStart(variable)).filter((start) => start >= 0);
  const tests = reachable(starts, (state) => plan.dependencies(state)).map((state) => plan.states[state]);
  const conditions = [...asked, ...tests.flatMap((state) => plan.variablesOf(state))].flatMap((variable) => {
    const atom = plan.atoms[variable];
    return atom && atom.kind !== 'look' ? `?${conditionKey(atom)}` : [];
  });
  const modules = edges.map(({ action }) => action);
  const details = [
    ...modules,
    ...conditions,
    ...tests.flatMap((state) => state.edges.flatMap(({ action }) => action ?? [])),
  ];
  if (loopsOf(plan).loops.some(({ outer }) => outer === loop)) details.push(INNER_LOOP);
  return { modules: new Set(modules), details: new Set(details) };
}

/** Finds for a loop the iterate in `root` that is most like it, unless two in different places are equally so. */
export function iteratesIn(root: Term, plan: Plan): (loop: Loop) => Term | undefined {
  const written = subterms(root).flatMap((term) =>
    term.kind === 'iterate' ? { term, ...mentionsOfRound(term.body) } : [],
  );
  return (loop) => {
    const { modules, details } = mentionsOf(plan, loop);
    // Compiling drops a branch that cannot be taken, and with it a module.
    const [best, next] = written
      .filter((it) => [...modules].every((module) => it.modules.has(module)))
      .map((it) => ({
        term: it.term,
        dropped: it.modules.size - modules.size,
        unlike: distance(it.details, details),
      }))
      .sort((one, other) => one.dropped - other.dropped || one.unlike - other.unlike);
    const isTie = next?.dropped === best?.dropped && next?.unlike === best?.unlike;
    const [here, there] = [best, next].map((it) => JSON.stringify(it && placeOfLoop(it.term)));
    return isTie && here !== there ? undefined : best?.term;
  };
}

function mentionsOfRound(round: Term): Mentions {
  const outsideTests = subterms(round, (term) => !term.isTest);
  const modules = outsideTests.flatMap((term) => (term.kind === 'step' ? [term.action] : []));
  const details = subterms(round).flatMap((term) =>
    term.kind === 'condition'
      ? `?${conditionKey(term.condition)}`
      : term.kind === 'step'
        ? (term.action ?? [])
        : [],
  );
  if (outsideTests.some(({ kind, isTest }) => kind === 'iterate' && !isTest)) details.push(INNER_LOOP);
  return { modules: new Set(modules), details: new Set([...modules, ...details]) };
}

function distance<T>(one: ReadonlySet<T>, other: ReadonlySet<T>): number {
  return 2 * new Set([...one, ...other]).size - one.size - other.size;
}
