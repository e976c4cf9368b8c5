/** What the page opens with: the command's operands, checked as `run` would check them. */
import { compile } from '../../library/automata.js';
import { type LoadedSource, readSource, standingAlone } from '../../library/source-files.js';
import { loadLtlf } from '../../library/sources.js';
import { type ReadOptions, structureToJson } from '../../library/structures.js';
import type { Structure } from '../../library/types.js';
import type { PageState, StructureInput } from '../../playground/state.js';
import { optionsText, readPageStructure } from '../../playground/structure-input.js';
import { decodeText } from '../../support/decode.js';
import { InputError } from '../../support/errors.js';
import { MAX_PROGRAM_BYTES } from '../../support/size-limits.js';
import type { Values } from '../arguments/options.js';
import { type StructureValues, readingOptions } from '../arguments/structure-options.js';
import { programOptions } from '../files/imports.js';
import { displayName } from '../files/input.js';
import {
  formulaText,
  formulasAmong,
  loadSource,
  namesFile,
  readSourceText,
  type sourceOptions,
} from '../files/sources.js';
import { readStructureInput, structureLoader } from '../files/structures.js';
import type { Session } from '../session.js';

type Options = Values<typeof sourceOptions> & StructureValues;

export async function startingState(
  operand: string,
  structureFile: string | undefined,
  options: Options,
  session: Session,
): Promise<Partial<PageState>> {
  const isFormula = formulasAmong([operand], options).length > 0;
  const [source, state] = await (isFormula ? formulaInput : programInput)(operand, options, session);
  return {
    ...state,
    ...(structureFile !== undefined && (await structureInput(structureFile, source, options, session))),
  };
}

type Input = [source: LoadedSource, state: Partial<PageState>];

async function programInput(operand: string, options: Options, session: Session): Promise<Input> {
  const { term } = options;
  if (!namesFile(operand)) return [await loadSource(operand, options, session), { program: operand, term }];
  const text = fitting(readSourceText(operand), operand);
  const reading = { ...session.options, ...programOptions(operand), term };
  const source = await readSource(text, reading);
  const alone = standingAlone(text, reading);
  return [
    source,
    {
      program: fitting(alone.text, operand),
      term: alone.term,
      ...('stage' in source && { stage: source.stage }),
    },
  ];
}

function formulaInput(operand: string, { term, next }: Options, session: Session): Input {
  if (term !== undefined) throw new InputError('--term picks a term from a .dldl file, but none is given');
  const { text, file } = formulaText(operand);
  const source = loadLtlf(text, { ...session.options, file, next });
  return [source, { program: text, notation: next ?? 'ltlf', stage: 'dfa' }];
}

/** The file's own text if the page will read it alike, and else JSON: the page has no folders or file names. */
async function structureInput(
  file: string,
  source: LoadedSource,
  options: Options,
  session: Session,
): Promise<StructureInput> {
  const automaton = compile(source, session.options);
  const load = structureLoader(options, session, automaton);
  const given = readStructureInput(file);
  const text = 'content' in given ? fitting(decodeText(given.content, given.name), file) : undefined;
  const json = jsonText(await load(given));
  const own =
    text === undefined ? undefined : { structure: text, options: optionsText(readingOptions(options)) };
  return own && (await asPageReads(own, { source: automaton })) === json
    ? own
    : { structure: fitting(json, file), options: '' };
}

async function asPageReads(input: StructureInput, options: ReadOptions): Promise<string | undefined> {
  try {
    return jsonText((await readPageStructure(input, options)).structure);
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
