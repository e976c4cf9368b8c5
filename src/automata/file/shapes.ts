/** The automaton file, as far as shapes go. What the parts must have to do with each other is checked later. */
import * as z from 'zod/mini';

// Conditions are told apart by their text, so no name may read as a comparison or as one side of it.
const name = z.string().check(
  z.minLength(1),
  z.refine((text) => !/ = |^now /.test(text), 'a name, not a comparison'),
);
// An atom of a formula may be `x = 1`. In the text of a comparison, by contrast, each side is in double quotes.
const propositionName = z.string().check(
  z.minLength(1),
  z.refine((text) => !/" = (now )?"/.test(text), 'a name, not a comparison'),
);
const index = z.int().check(z.gte(0));

const body = z.array(z.strictObject({ relation: name, variables: z.array(name) }));
const rule = z.strictObject({ head: name, variable: name, body });
const vocabulary = z.strictObject({
  inputs: z.array(z.strictObject({ name, arity: z.int().check(z.gte(1)) })),
  labels: z.array(z.strictObject({ name, members: z.array(name) })),
  registers: z.array(name),
  actions: z.array(z.strictObject({ name, rules: z.optional(z.array(rule)) })),
  propositions: z.array(z.strictObject({ name: propositionName, body: z.optional(body) })),
});
const header = { format: z.string(), version: z.number(), vocabulary };

const operand = z.strictObject({ relation: name, now: z.boolean() });
const conditions = [
  z.strictObject({ kind: z.literal('proposition'), name: propositionName }),
  z.strictObject({ kind: z.literal('equal'), left: operand, right: operand }),
] as const;
const starts = { start: index, runStart: z.optional(index) };
const move = {
  direction: z.enum(['forward', 'back']),
  action: z.nullable(name),
  promise: z.optional(z.string()),
};

const alternatingStates = z
  .array(
    z.discriminatedUnion('kind', [
      z.strictObject({ kind: z.literal('accept') }),
      z.strictObject({ kind: z.literal('halt') }),
      z.strictObject({ kind: z.literal('condition'), condition: z.discriminatedUnion('kind', conditions) }),
      z.strictObject({ kind: z.literal('either'), first: index, second: index }),
      z.strictObject({ kind: z.literal('both'), test: index, dual: z.boolean(), next: index }),
      z.strictObject({ kind: z.literal('move'), ...move, next: index }),
      z.strictObject({ kind: z.literal('freeze'), next: index }),
      z.strictObject({ kind: z.literal('round'), next: index }),
    ]),
  )
  .check(z.minLength(1));

const alternating = z.strictObject({
  ...header,
  stage: z.literal('2afa'),
  ...starts,
  states: alternatingStates,
});

const lookAround = z.strictObject({ kind: z.literal('look'), start: index, freezes: z.boolean() });
const transition = z.strictObject({ guard: index, ...move, target: index, round: index });
const deterministic = z.strictObject({
  ...header,
  stage: z.literal('2dfa'),
  atoms: z.array(z.discriminatedUnion('kind', [...conditions, lookAround])),
  guards: z.array(z.tuple([index, index, index])),
  ...starts,
  extraRounds: z.optional(z.literal(true)),
  states: z.array(z.strictObject({ halt: index, transitions: z.array(transition) })),
});

const oneWay = z.strictObject({
  ...header,
  stage: z.literal('dfa'),
  atoms: z.array(
    z.discriminatedUnion('kind', [
      ...conditions,
      z.strictObject({ kind: z.literal('step'), action: name }),
      z.strictObject({ kind: z.literal('now'), states: alternatingStates }),
    ]),
  ),
  // There can be millions of decisions, so they and the branches are checked as they are packed.
  decisions: z.custom<unknown[]>(Array.isArray, 'a list'),
  states: z.array(z.strictObject({ accepting: z.boolean(), next: z.unknown() })).check(z.minLength(1)),
});

export type OneWayFile = z.infer<typeof oneWay>;

export const automatonShape = z.discriminatedUnion('stage', [alternating, deterministic, oneWay]);
