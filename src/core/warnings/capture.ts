/**
 * A definition that is given a register which it also writes by name has two names for one register.
 * That does harm if a read under one name can see a write under the other, which shows once the definition is
 * expanded with a stand-in for the parameter.
 * Cost: one pass over the definitions. Only one that is given such a register is expanded again.
 */
import { type Diagnostic, InputError } from '../../support/errors.js';
import { warningAt } from '../../syntax/source.js';
import type { Declared } from '../declarations.js';
import type { Definition } from '../definition.js';
import { Expander } from '../expand.js';
import type { Module } from '../modules.js';
import type { Relations } from '../relations.js';
import { isInStd } from '../std.js';
import type { Term } from '../term.js';
import type { Action, Proposition, Rule } from '../vocabulary.js';
import { Flow, moduleName, partsFirst } from './flow.js';

/** Over all the definitions that are looked into, so that a generated program is not held up. */
const MAX_TERMS_FOLLOWED = 50_000;

type Known = Action & Proposition;

/** `definitions` has each after those that it uses. `plain` are the modules without parameters. */
export function captureWarnings(
  definitions: readonly Definition[],
  declared: Declared,
  plain: readonly Known[],
  flow: Flow,
): Diagnostic[] {
  const warnings: Diagnostic[] = [];
  const aliases = new Aliases(declared, plain);
  const written = new Map<Definition, bigint>();
  for (const definition of definitions.filter(({ name }) => !isInStd(name.source))) {
    let own = 0n;
    for (const instruction of definition.code) {
      if (instruction.op !== 'call' && instruction.op !== 'instance') continue;
      const callee = instruction.op === 'call' ? instruction.callee : instruction.module;
      const inside = callee.kind === 'definition' ? (written.get(callee) ?? 0n) : headsOf(callee, flow);
      own |= inside;
      instruction.relations.forEach((register, position) => {
        if (typeof register !== 'string') return;
        if (callee.scope.needs[position]?.written) own |= flow.bit(register);
        if (callee.kind !== 'definition' || !(inside & flow.bit(register))) return;
        if (!aliases.doHarm(callee, position, register)) return;
        const [name, parameter] = [callee.name.text, callee.scope.parameters[position].name.text];
        warnings.push(
          warningAt(
            instruction.node.span,
            `'${name}' is given '${register}' for '${parameter}', but also uses '${register}' itself, and overwrites it`,
            `make it private, by 'local ${register} in … end' in '${name}', or pass another register`,
          ),
        );
      });
    }
    written.set(definition, own);
  }
  return warnings;
}

/** The registers that a module writes whatever its arguments are. */
function headsOf({ rules = [], scope }: Module, flow: Flow): bigint {
  return rules
    .map(({ head }) => head.relation.text)
    .reduce((all, name) => (scope.positionOf(name) === undefined ? all | flow.bit(name) : all), 0n);
}

class Aliases {
  private readonly expander: Expander;
  private readonly plain: ReadonlyMap<string, Known>;
  private readonly answers = new Map<Definition, Map<string, boolean>>();
  private followed = 0;

  constructor({ relations, modules }: Declared, plain: readonly Known[]) {
    // A `now` is kept only before a register, so the stand-ins must pass for registers.
    const isRegister = (name: string): boolean => name.startsWith('‹') || relations.isRegister(name);
    this.expander = new Expander(
      Object.assign(Object.create(relations) as Relations, { isRegister }),
      modules,
    );
    this.plain = new Map(plain.map((module) => [module.name, module]));
  }

  doHarm(definition: Definition, position: number, register: string): boolean {
    const answers = this.answers.get(definition) ?? new Map<string, boolean>();
    this.answers.set(definition, answers);
    const names = [`‹${definition.scope.parameters[position].name.text}›`, register];
    const key = names.join();
    if (!answers.has(key)) answers.set(key, this.readsAcross(this.partsOf(definition), names));
    return answers.get(key)!;
  }

  private partsOf(definition: Definition): Term[] {
    if (this.followed > MAX_TERMS_FOLLOWED) return [];
    try {
      const terms = partsFirst(this.expander.expand(definition).settled);
      this.followed += terms.length;
      return terms;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      // This second expansion has met a limit, which is no fault of the program.
      this.followed = Infinity;
      return [];
    }
  }

  /** Can one of the two `names` be read when the other was the last to be written? */
  private readsAcross(terms: readonly Term[], names: readonly string[]): boolean {
    // A move back may undo the write.
    if (terms.some((term) => term.kind === 'converse' && !term.isTest)) return false;
    const moduleOf = (term: Term): Known | undefined => {
      const name = moduleName(term) ?? '';
      return this.expander.instances.get(name) ?? this.plain.get(name);
    };
    const flow = new Flow(
      names,
      terms.flatMap((term) => moduleOf(term) ?? []),
    );
    const [one, other] = names.map((name) => flow.bit(name));
    const lastWritten = new Map<Term, bigint>();
    const last = (term: Term): bigint => lastWritten.get(term) ?? 0n;
    const crosses = (first: Term, second: Term): boolean => {
      const { reads } = flow.of(second);
      return Boolean((last(first) & one && reads & other) || (last(first) & other && reads & one));
    };
    for (const term of terms) {
      if (term.kind === 'step') {
        const isCopy = moduleOf(term)?.rules?.some((rule) => copiesBetween(rule, names));
        lastWritten.set(term, isCopy ? 0n : flow.of(term).assigns);
      } else if (term.kind === 'iterate') {
        if (crosses(term.body, term.body)) return true;
        lastWritten.set(term, last(term.body));
      } else if (term.kind === 'seq' || term.kind === 'or') {
        if (term.kind === 'seq' && crosses(term.left, term.right)) return true;
        const isHidden = term.kind === 'seq' && flow.of(term.right).sets !== 0n;
        lastWritten.set(term, last(term.right) | (isHidden ? 0n : last(term.left)));
      }
    }
    return false;
  }
}

/** After such a rule the two names agree, whether or not they are one register. */
function copiesBetween({ head, variable, body }: Rule, names: readonly string[]): boolean {
  return (
    names.includes(head) &&
    body.some(
      ({ relation, variables }) => relation !== head && names.includes(relation) && variables[0] === variable,
    )
  );
}
