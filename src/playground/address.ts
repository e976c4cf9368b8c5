import * as z from 'zod/mini';
import { InputError } from '../support/errors.js';
import { deflate, inflate } from './packing.js';
import { BLANK_STATE, NOTATIONS, type PageState, TABS } from './state.js';

/** Names the version, so that a later page can still read this one's addresses. */
const PREFIX = '#1.';
/** Packed, this stays within what browsers take as an address. */
const MAX_STATE_BYTES = 700_000;
const DAMAGED = 'the address is damaged, or was cut short when it was copied';

const stateShape = z.partial(
  z.object({
    tab: z.enum(TABS),
    notation: z.enum(NOTATIONS),
    program: z.string(),
    term: z.string(),
    structure: z.string(),
    options: z.string(),
    stage: z.enum(['2afa', '2dfa', 'dfa']),
    choice: z.enum(['search', 'first', 'random', 'replay']),
    certificate: z.string(),
    promises: z.boolean(),
    lookArounds: z.nullable(z.union([z.enum(['all', 'none']), z.int().check(z.positive())])),
    show: z.string(),
    seed: z.int().check(z.nonnegative()),
    step: z.nullable(z.int().check(z.nonnegative())),
    left: z.string(),
    right: z.string(),
    declared: z.boolean(),
    on: z.enum(['paths', 'words', 'trees', 'structures']),
    subset: z.boolean(),
  }),
);

/** The part of the address from `#` on, or undefined if the state is too large for one. */
export async function fragmentOf(state: PageState): Promise<string | undefined> {
  const bytes = new TextEncoder().encode(JSON.stringify(state));
  return bytes.length > MAX_STATE_BYTES ? undefined : PREFIX + (await deflate(bytes));
}

export async function stateOf(fragment: string): Promise<PageState> {
  if (!fragment.startsWith(PREFIX)) {
    throw new InputError(
      /^#\d+\./.test(fragment) ? 'the address is of a newer version of this page' : DAMAGED,
    );
  }
  try {
    const text = await inflate(fragment.slice(PREFIX.length), MAX_STATE_BYTES);
    return { ...BLANK_STATE, ...stateShape.parse(JSON.parse(text)) };
  } catch {
    throw new InputError(DAMAGED);
  }
}
