// Apart from the readers, so that a command can list its options without loading them.
export { STRUCTURE_FORMATS, type StructureFormat } from '../structures/readers/choose-format.js';
