// The stages name an option as the command spells it. A caller of the library is told the name that it can use.

/** The user's own text is in double quotes, and stays. A flag may be followed by one of its values. */
const FLAG =
  /"(?:[^"\\]|\\.)*"|(?<![^ (])(?:--(set|bind) ([^\s=:]+)(?:=(\w+(?:,\w+)*)|(?=:))|--(stage|on|choice|next|format) (\w+)|--columns (\d+(?:,\d+)*)|(--[a-z-]+|(?<=with )-t|-o FILE\.dot)\b)/g;

const NAMES = new Map([
  ['--bind', '`bind`'],
  ['--columns', '`columns`'],
  ['--comments', '`comments: true`'],
  ['--format', '`format`'],
  ['--header', '`header: true`'],
  ['--look-arounds', '`lookArounds`'],
  ['--ltlf', '`loadLtlf`'],
  ['--max-memory', '`maxMemoryBytes`'],
  ['--max-states', '`maxStates`'],
  ['--no-comments', '`comments: false`'],
  ['--no-header', '`header: false`'],
  ['--no-promises', '`promises: false`'],
  ['--set', '`set`'],
  ['--show', '`show`'],
  ['--stats', '`automatonSizes`'],
  ['--timeout', '`timeoutSeconds`'],
  ['--undirected', '`undirected: true`'],
  ['--up-to', '`upTo`'],
  ['-o FILE.dot', 'the DOT itself'],
  ['-t', '`term`'],
]);

/** `raise --max-states` becomes ``raise `maxStates` ``. */
export function withOptionNames(text: string): string {
  return text.replace(FLAG, (whole, assignment, input, value, option, choice, columns, flag) => {
    if (option) return `\`${option}: '${choice}'\``;
    if (columns) return `\`columns: [${columns}]\``;
    if (!assignment) return NAMES.get(flag) ?? whole;
    return value ? `\`${assignment}: { ${input}: '${value}' }\`` : `\`${assignment}.${input}\``;
  });
}
