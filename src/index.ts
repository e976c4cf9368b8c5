// The public library. It runs in Node and in a browser; drawing SVG and PNG needs Node, and is `detldl/image`.

export type { Automaton, AutomatonSizes, Stage } from './automata/automaton.js';
export type { CompareOptions, Comparison, TransitionSystem } from './compare/comparison.js';
export type { Invariance } from './invariance/invariance.js';
export type { NameReading } from './core/load.js';
export type { Program } from './core/term.js';
export type { Certificate } from './run/certificate.js';
export type { Path } from './paths/path.js';
export type { Run, RunOptions, RunResult, Step, Stuck } from './run/result.js';
export type { StructureJson } from './structures/json.js';
export type { StructureFile, StructureFolder, StructureFormat } from './structures/read.js';
export type { Structure } from './structures/structure.js';
export type { ElementName } from './structures/world.js';
export type { Limits, Progress } from './support/budget.js';
export type { Diagnostic, Place } from './support/errors.js';

export { automatonSizes } from './automata/automaton.js';
export { automatonDot, automatonText, compile, readAutomaton } from './library/automata.js';
export { accepts, equiv, invariance, replay, run } from './library/questions.js';
export { type Source, check, load, readNames, termText } from './library/sources.js';
export { type InputOptions, readStructure, structureDot } from './library/structures.js';
export { certificateOf, certificateText } from './run/certificate.js';
export { readCertificate } from './run/read-certificate.js';
export { structureToJson } from './structures/json.js';
export { InputError, LimitError } from './support/errors.js';
export { fromTuring } from './turing/from-turing.js';
