import { FALSUM, type Term, VERUM } from '../../logic/formula.js';
import type { FactFormulas } from './fact-formulas.js';
import type { Models, Node } from './model.js';

/**
 * The computation trees of all structures. Every step of a module is there, so "some child" is "some values for
 * the heads". A node is its trace, which goes back to the empty root. Forward moves must name defined modules.
 */
export function computationTrees(facts: FactFormulas): Models {
  const { formulas, signature, empty } = facts;
  const nodeOf = (parent: Node | null, held: ReadonlyMap<string, Term>): Node => {
    const registers = (name: string): Term => held.get(name) ?? empty;
    const node: Node = {
      registers,
      // `empty` stands between the states, so that the length shows the depth.
      identity: (looksBack) => [
        ...(looksBack && parent ? [...parent.identity(true), empty] : []),
        ...signature.registers.map(registers),
      ],
      halts: () => VERUM,
      someChild(step, claim) {
        const { rules } = step!;
        const forced = rules.map(({ body }) => facts.forcedValue(body, 0, registers));
        return formulas.exists(forced.filter((value) => value === undefined).length, (picks) => {
          let used = 0;
          const written = rules.map(({ head }, at) => [head, forced[at] ?? picks[used++]] as const);
          return claim(nodeOf(node, new Map([...held, ...written])));
        });
      },
      someParent: (claim) => (parent ? claim(parent) : FALSUM),
    };
    return node;
  };
  return { start: nodeOf(null, new Map()), axioms: () => VERUM };
}
