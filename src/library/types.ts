// The types of the stages that the library's signatures name.
export type { AlternatingAutomaton } from '../automata/alternating.js';
export type { Automaton, AutomatonAt, AutomatonSizes, Stage } from '../automata/automaton.js';
export type { DeterministicAutomaton } from '../automata/deterministic.js';
export type { OneWayAutomaton } from '../automata/one-way.js';
export type { CompareOptions, Comparison, Finding, Side, TransitionSystem } from '../compare/comparison.js';
export type { NameReading } from '../core/load.js';
export type { Program } from '../core/term.js';
export type { Dependence, Invariance } from '../invariance/invariance.js';
export type { Path, PathState } from '../paths/path.js';
export type { Certificate, CertificateStep } from '../run/record/certificate.js';
export type { Run, RunOptions, RunOutcome, RunResult, Step, Stuck } from '../run/record/result.js';
export type { ElementJson, StructureJson } from '../structures/json.js';
export type { StructureFile, StructureFolder, StructureFormat } from '../structures/read.js';
export type { Structure } from '../structures/structure.js';
export type { ElementName } from '../structures/world.js';
export type { Limits, Progress } from '../support/budget.js';
export type { Diagnostic, LimitKind, Place, Unknown } from '../support/errors.js';
