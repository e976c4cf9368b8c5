import type { Budget } from '../../support/budget.js';
import { type DefinedFact, type Fact, type Signature, relationKey, relationsOf } from './facts.js';
import { isRealisable } from './realise.js';

/** Names facts. Two modules with equivalent rules get one name, as do two propositions with equivalent bodies. */
export class FactTable {
  private readonly facts: Fact[] = [];
  private readonly names = new Map<string, string>();
  /** The queries and steps, by the relations that they read and write. */
  private readonly similar = new Map<string, string[]>();

  constructor(
    readonly signature: Signature,
    private readonly budget: Budget,
  ) {}

  fact(name: string): Fact {
    return this.facts[Number(name)];
  }

  nameOf(fact: Fact): string {
    const key = JSON.stringify(fact);
    if (!this.names.has(key)) {
      this.names.set(
        key,
        fact.kind === 'query' || fact.kind === 'step' ? this.classOf(fact) : this.add(fact),
      );
    }
    return this.names.get(key)!;
  }

  private add(fact: Fact): string {
    return String(this.facts.push(fact) - 1);
  }

  private classOf(fact: DefinedFact): string {
    const heads = fact.kind === 'step' ? fact.rules.map(({ head }) => head) : null;
    const read = relationsOf(fact).filter(({ kind }) => kind === 'register' || kind === 'input');
    const key = JSON.stringify([heads, [...new Set(read.map(relationKey))].sort()]);
    if (!this.similar.has(key)) this.similar.set(key, []);
    const names = this.similar.get(key)!;
    const isEquivalent = (name: string): boolean =>
      [true, false].every((holds) => {
        const claims = [
          { fact, holds, at: 1, other: 0 },
          { fact: this.fact(name) as DefinedFact, holds: !holds, at: 1, other: 0 },
        ];
        return !isRealisable(claims, this.signature, this.budget);
      });
    return names.find(isEquivalent) ?? names[names.push(this.add(fact)) - 1];
  }
}
