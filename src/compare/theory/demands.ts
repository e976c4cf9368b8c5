import { type Draft, EMPTY } from './draft.js';

/** The ways to mend a draft: every model of the draft and the demand is a model of one. None: there is no model. */
export type Repairs = readonly ((draft: Draft) => void)[];

/** Null if the draft, read as a model, meets the demand. A term is open if it may yet be empty or a label. */
export type Demand = (draft: Draft, isOpen: (term: number) => boolean) => Repairs | null;

const IMPOSSIBLE: Repairs = [];

/** An open term is empty, an input element, or one of the labels. */
export function settle(term: number, { constants }: Draft): Repairs {
  const [empty, ...labels] = Array.from({ length: constants }, (_, constant) => merging(term, constant));
  return [empty, (draft) => draft.inDomain.push(term), ...labels];
}

function merging(one: number, other: number): Repairs[number] {
  return (draft) => draft.merge(one, other);
}

export function isOneOf(term: number, labels: readonly number[]): Demand {
  return (draft, isOpen) => {
    const root = draft.find(term);
    if (labels.includes(root)) return null;
    return isOpen(root) ? labels.map((label) => merging(root, label)) : IMPOSSIBLE;
  };
}

/** The unary input holds just what `term` stands for: one element, or none. */
export function inputIs(input: string, term: number): Demand {
  return (draft, isOpen) => {
    const root = draft.find(term);
    const elements = [...draft.elementsOf(input)];
    if (elements.some((element) => element !== root)) {
      return [(mended) => elements.forEach((element) => mended.merge(element, root))];
    }
    if (elements.length > 0 || root === EMPTY) return null;
    return isOpen(root) ? settle(root, draft) : [(mended) => mended.add(input, [root])];
  };
}

export function inputIsNot(input: string, term: number): Demand {
  return (draft) => {
    const root = draft.find(term);
    const elements = draft.elementsOf(input);
    const isEqual = root === EMPTY ? elements.size === 0 : elements.size === 1 && elements.has(root);
    return isEqual ? [(mended) => mended.apart.push([mended.addFresh(input), root])] : null;
  };
}

/** Two unary inputs are equal, or differ. */
export function compareInputs(one: string, other: string, equal: boolean): Demand {
  const directions = [
    [one, other],
    [other, one],
  ];
  return (draft) => {
    const missing = directions.flatMap(([from, to]) => {
      const present = draft.elementsOf(to);
      return [...draft.elementsOf(from)].filter((term) => !present.has(term)).map((term) => ({ to, term }));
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
