import { type Condition, type Vocabulary, conditionKey, readsNow } from './vocabulary.js';

type Shape =
  | { readonly kind: 'id' }
  | { readonly kind: 'condition'; readonly condition: Condition }
  /** One step forward by an action, or by `any` if `action` is null. */
  | { readonly kind: 'step'; readonly action: string | null }
  /** `freeze` fixes what the free `now`s of its body, a past operator, refer to. */
  | { readonly kind: 'not' | 'iterate' | 'converse' | 'prev' | 'freeze'; readonly body: Term }
  | { readonly kind: 'seq' | 'or' | 'since'; readonly left: Term; readonly right: Term };

/** A term with names resolved and sugar expanded. Equal terms of one `TermPool` are one object. */
export type Term = Shape & {
  /** Greater than the id of each part. */
  readonly id: number;
  /** By its form alone, it relates a node to nothing but itself. */
  readonly isTest: boolean;
  /** It holds a `now` that no `freeze` inside it binds. */
  readonly hasFreeNow: boolean;
  /** On an iterate, and on a step in one: the name of the promise that its choices do not matter. */
  readonly promise?: string;
};

/** A closed term and the meaning of its names: all that the compiler needs. */
export interface Program {
  readonly vocabulary: Vocabulary;
  readonly term: Term;
}

/** Is `body ; rest` a `repeat`, with `rest` of the form `(p ; body)^ ; q`? */
export function isRepeat(body: Term, rest: Term): boolean {
  if (rest.kind !== 'seq' || rest.left.kind !== 'iterate' || !rest.right.isTest) return false;
  const round = rest.left.body;
  return round.kind === 'seq' && round.left.isTest && round.right === body;
}

/** Makes terms, sharing equal ones. It does not simplify them. */
export class TermPool {
  private readonly terms = new Map<string, Term>();
  readonly id: Term = this.intern('id', { kind: 'id' }, true, false);

  get size(): number {
    return this.terms.size;
  }

  condition(condition: Condition): Term {
    const key = `?${conditionKey(condition)}`;
    return this.intern(key, { kind: 'condition', condition }, true, readsNow(condition));
  }

  step(action: string | null, promise?: string): Term {
    return this.intern(`>${action ?? ''}`, { kind: 'step', action }, false, false, promise);
  }

  unary(kind: 'not' | 'iterate' | 'converse' | 'prev' | 'freeze', body: Term, promise?: string): Term {
    // Where `a^` has ended it applies again, so `a^^` ends only if it never starts.
    const mayMove = kind === 'converse' || (kind === 'iterate' && body.kind !== 'iterate');
    const isTest = body.isTest || !mayMove;
    return this.intern(
      `${kind}${body.id}`,
      { kind, body },
      isTest,
      body.hasFreeNow && kind !== 'freeze',
      promise,
    );
  }

  binary(kind: 'seq' | 'or' | 'since', left: Term, right: Term): Term {
    const isTest = kind === 'since' || (left.isTest && right.isTest);
    const hasFreeNow = left.hasFreeNow || right.hasFreeNow;
    return this.intern(`${kind}${left.id},${right.id}`, { kind, left, right }, isTest, hasFreeNow);
  }

  private intern(key: string, shape: Shape, isTest: boolean, hasFreeNow: boolean, promise?: string): Term {
    if (promise !== undefined) key = JSON.stringify([key, promise]);
    let term = this.terms.get(key);
    if (!term) {
      term = Object.assign(
        shape,
        { id: this.terms.size, isTest, hasFreeNow },
        promise !== undefined && { promise },
      );
      this.terms.set(key, term);
    }
    return term;
  }
}
