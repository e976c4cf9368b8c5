// A stratified block of rules as an answer set program, whose one answer set has the same relations.
import {
  type Atom,
  type Body,
  type Count,
  type Literal,
  type Rule,
  ownVariables,
  variablesIn,
} from '../../test/support/notation.js';

const term = (variable: string): string => variable.toUpperCase();
const applied = (name: string, terms: readonly string[]): string =>
  terms.length > 0 ? `${name}(${terms})` : name;
const inDomain = (terms: readonly string[]): string[] => terms.map((it) => `v(${it})`);

/** Each pair of braces becomes a predicate of its own. The rules have no labels or registers, so `v` has every value. */
export function answerSetRules(rules: readonly Rule[]): string {
  const lines: string[] = [];
  let names = 0;

  const define = (head: string, known: readonly string[], body: Body, blanks: string[] = []): void => {
    const all = [...known, ...ownVariables(body, known)];
    const parts = body.flatMap((literal) => partsOf(literal, all, blanks));
    lines.push(`${head} :- ${['#true', ...inDomain([...all.map(term), ...blanks]), ...parts].join(', ')}.`);
  };
  /** Each `_` gets a name, which is added to `blanks`. */
  const termsOf = (variables: readonly string[], blanks: string[]): string[] =>
    variables.map((it) => (it === '_' ? blanks[blanks.push(`Any${names++}`) - 1] : term(it)));
  const atomText = ({ relation, variables }: Atom, blanks: string[]): string =>
    applied(relation.toLowerCase(), termsOf(variables, blanks));
  const braces = (body: Body, known: readonly string[]): { name: string; given: string[] } => {
    const [name, shared] = [`braces${names++}`, known.filter((it) => body.flatMap(variablesIn).includes(it))];
    define(applied(name, shared.map(term)), shared, body);
    return { name, given: shared };
  };
  const aggregate = ({ variable, body }: Count, known: readonly string[]): string => {
    const { name, given } = braces(body, [...new Set([...known, variable])]);
    const terms = given.map((it) => (it === variable ? 'Member' : term(it)));
    return `#count { Member : v(Member), ${applied(name, terms)} }`;
  };
  const partsOf = (literal: Literal, known: readonly string[], blanks: string[]): string[] => {
    switch (literal.kind) {
      case 'atom':
        return [atomText(literal, blanks)];
      case 'equality':
        return [termsOf(literal.variables, blanks).join(` ${literal.sign} `)];
      case 'absent':
      case 'none': {
        const { name, given } = braces(literal.kind === 'none' ? literal.body : [literal.atom], known);
        return [`not ${applied(name, given.map(term))}`];
      }
      case 'sizes': {
        const [left, right] = literal.sides.map(() => `Size${names++}`);
        const [one, other] = literal.sides.map((it) => (typeof it === 'number' ? it : aggregate(it, known)));
        const divided = literal.modulus ? ` \\ ${literal.modulus}` : '';
        return [`${left} = ${one}`, `${right} = ${other}`, `${left}${divided} ${literal.sign} ${right}`];
      }
    }
  };

  for (const { head, body } of rules) {
    const blanks: string[] = [];
    define(atomText(head, blanks), variablesIn(head), body, blanks);
  }
  return lines.join('\n');
}
