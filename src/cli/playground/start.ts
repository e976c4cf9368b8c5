/** What the page opens with: the command's operands, checked as `run` would check them. */
import { compile } from '../../automata/automaton.js';
import type { PageState, StructureInput } from '../../playground/state.js';
import { inputsOf, optionsText, readPageStructure } from '../../playground/structure-input.js';
import type { Binding } from '../../structures/bind.js';
import { structureToJson } from '../../structures/json.js';
import type { Structure } from '../../structures/structure.js';
import { decodeText } from '../../support/decode.js';
import { InputError } from '../../support/errors.js';
import { MAX_PROGRAM_BYTES } from '../../support/size-limits.js';
import { displayName } from '../input-files.js';
import type { Values } from '../options.js';
import type { Session } from '../session.js';
import {
  type Source,
  loadContent,
  loadSource,
  namesFile,
  readSourceText,
  type sourceOptions,
} from '../source.js';
import { readStructureInput, structureLoader, type structureOptions } from '../structure-input.js';

type Options = Values<typeof sourceOptions & typeof structureOptions>;

export async function startingState(
  operand: string,
  structureFile: string | undefined,
  options: Options,
  session: Session,
): Promise<Partial<PageState>> {
  const { term } = options;
  const isFile = namesFile(operand);
  const program = isFile ? fitting(readSourceText(operand), operand) : operand;
  const source = await (isFile
    ? loadContent(operand, program, term, session)
    : loadSource(operand, term, session));
  return {
    program,
    term,
    ...('stage' in source && { stage: source.stage }),
    ...(structureFile !== undefined && (await structureInput(structureFile, source, options, session))),
  };
}

/** The file's own text if the page will read it alike, and else JSON: the page has no folders or file names. */
async function structureInput(
  file: string,
  source: Source,
  options: Options,
  session: Session,
): Promise<StructureInput> {
  const inputs = inputsOf(session.bounded((budget) => compile(source, '2dfa', budget)));
  const load = structureLoader(options, session, inputs);
  const given = readStructureInput(file);
  const text = 'content' in given ? fitting(decodeText(given.content, given.name), file) : undefined;
  const json = jsonText(await load(given));
  const header = options.header || (options['no-header'] ? false : undefined);
  const own =
    text === undefined ? undefined : { structure: text, options: optionsText({ ...options, header }) };
  return own && (await asPageReads(own, inputs)) === json
    ? own
    : { structure: fitting(json, file), options: '' };
}

async function asPageReads(input: StructureInput, inputs: Binding): Promise<string | undefined> {
  try {
    return jsonText((await readPageStructure(input, inputs)).structure);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** With a line for each relation. */
function jsonText(structure: Structure): string {
  const { domain, relations } = structureToJson(structure);
  const lines = Object.entries(relations).map(
    ([name, tuples]) => `\n    ${JSON.stringify(name)}: ${JSON.stringify(tuples)}`,
  );
  return `{\n  "domain": ${JSON.stringify(domain)},\n  "relations": {${lines.join(',')}\n  }\n}\n`;
}

function fitting(text: string, file: string): string {
  if (text.length <= MAX_PROGRAM_BYTES) return text;
  throw new InputError(
    `this is larger than the limit of ${MAX_PROGRAM_BYTES / 1e6} MB for a text in a page`,
    { file: displayName(file) },
  );
}
