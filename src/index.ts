// The public library. It runs in Node and in a browser; drawing SVG and PNG needs Node, and is `detldl/image`.

export type * from './library/types.js';
export type { CallOptions } from './library/calls.js';

export { accepts } from './library/accepts.js';
export { automatonSizes, compile } from './library/automata.js';
export { type AutomatonDotOptions, type LookArounds, automatonDot } from './library/automaton-dot.js';
export { certificateOf, certificateText } from './library/certificates.js';
export { restore } from './library/copies.js';
export { type ComparisonOn, equiv } from './library/equiv.js';
export { type ExplainOptions, type Explained, type ExplainedRun, explain } from './library/explain.js';
export { fromTuring } from './library/from-turing.js';
export { heldCsv } from './library/held-csv.js';
export type { ShowOptions } from './library/held.js';
export { type InvarianceOptions, invariance, proofObligations } from './library/invariance.js';
export { readAutomaton } from './library/read-automaton.js';
export { readCertificate, replay } from './library/replay.js';
export { run } from './library/run.js';
export {
  type FileOptions,
  type ImportedFile,
  type LoadOptions,
  type LtlfOptions,
  type ProgramOptions,
  type Source,
  check,
  load,
  loadLtlf,
  readNames,
  termText,
} from './library/sources.js';
export { type StructureDotOptions, structureDot } from './library/structure-dot.js';
export {
  type InputOptions,
  type ReadOptions,
  type StructureEntry,
  readStructure,
  readStructures,
  structureToJson,
} from './library/structures.js';
export { automatonHoa, automatonText } from './library/write-automaton.js';
export { InputError, LimitError } from './support/errors.js';
