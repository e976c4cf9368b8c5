import { type Instance, EMPTY } from './instance.js';

/** The ways to mend an instance. Each of its models that meets the constraint is a model of one, if there is any. */
export type Repairs = readonly ((instance: Instance) => void)[];

/** Null if the instance, read as a model, meets the constraint. A term is open if it may yet be empty or a label. */
export type Constraint = (instance: Instance, isOpen: (term: number) => boolean) => Repairs | null;

const IMPOSSIBLE: Repairs = [];

/** An open term is empty, an input element, or one of the labels. */
export function settle(term: number, { constants }: Instance): Repairs {
  const [empty, ...labels] = Array.from({ length: constants }, (_, constant) => merging(term, constant));
  return [empty, (instance) => instance.inDomain.push(term), ...labels];
}

function merging(one: number, other: number): Repairs[number] {
  return (instance) => instance.merge(one, other);
}

export function isOneOf(term: number, labels: readonly number[]): Constraint {
  return (instance, isOpen) => {
    const root = instance.find(term);
    if (labels.includes(root)) return null;
    return isOpen(root) ? labels.map((label) => merging(root, label)) : IMPOSSIBLE;
  };
}

/** The unary input holds just what `term` stands for: one element, or none. */
export function inputIs(input: string, term: number): Constraint {
  return (instance, isOpen) => {
    const root = instance.find(term);
    const elements = [...instance.elementsOf(input)];
    if (elements.some((element) => element !== root)) {
      return [(mended) => elements.forEach((element) => mended.merge(element, root))];
    }
    if (elements.length > 0 || root === EMPTY) return null;
    return isOpen(root) ? settle(root, instance) : [(mended) => mended.add(input, [root])];
  };
}

export function inputIsNot(input: string, term: number): Constraint {
  return (instance) => {
    const root = instance.find(term);
    const elements = instance.elementsOf(input);
    const isEqual = root === EMPTY ? elements.size === 0 : elements.size === 1 && elements.has(root);
    return isEqual ? [(mended) => mended.apart.push([mended.addFresh(input), root])] : null;
  };
}

/** Two unary inputs are equal, or differ. */
export function compareInputs(one: string, other: string, equal: boolean): Constraint {
  const directions = [
    [one, other],
    [other, one],
  ];
  return (instance) => {
    const missing = directions.flatMap(([from, to]) => {
      const present = instance.elementsOf(to);
      return [...instance.elementsOf(from)]
        .filter((term) => !present.has(term))
        .map((term) => ({ to, term }));
    });
    if ((missing.length === 0) === equal) return null;
    if (equal) return [(mended) => missing.forEach(({ to, term }) => mended.add(to, [term]))];
    return directions.map(
      ([has, lacks]) =>
        (mended) =>
          mended.absent.push([lacks, mended.addFresh(has)]),
    );
  };
}
