import { BLANK, INPUT_SYMBOLS, type TuringMachine, SEPARATOR, extraDigits } from './machine.js';

const MOVES = { L: '$Left', R: '$Right', S: '$Stay' };

/**
 * The text of a program that simulates the machine. In the parts below, `$` marks each relation of the
 * construction's own, to be kept apart from the inputs.
 */
export function machineToTerm(machine: TuringMachine): string {
  const symbols = symbolLabels(machine);
  const parts = [
    preamble(machine),
    order(machine),
    tape(machine, symbols),
    start(machine, symbols),
    step(machine, symbols),
    `def END := ${machine.accepting.map((state) => `$State = ${stateLabel(state)}`).join(' or ')}`,
    'def main := ORDER ; START ; repeat STEP until END end\n',
  ];
  return renameApart(parts.join('\n\n'), machine);
}

function preamble({ inputs }: TuringMachine): string {
  const declaration = inputs.map(({ name, arity }) => `${name}/${arity}`).join(', ');
  return `\
# A Turing machine as a term, written by detldl from-turing.
# Only ORDER has a choice to make, so --choice first simulates the machine on one encoding of the structure.
${inputs.length > 0 ? `\ninput ${declaration}\n` : ''}
module Guess(To)      { To(x) <- }
module Copy(From; To) { To(x) <- From(x) }

def If(p, a, b) := (p ; a) or (~p ; b)`;
}

function order({ inputs }: TuringMachine): string {
  const high = [...numbered('$Spare', extraDigits(inputs) - 2), '$Highest'];
  return `\
# The digits are Lowest, then the elements in a guessed order, then a few more labels. One digit follows
# another if the two once stood side by side in Lower and Upper.

labels $Digits { ${['$Lowest', ...high].join(', ')} }

module Append(New) { $Lower(x) <- $Upper(x). $Upper(x) <- New(x) }
module GuessLabel  { $Digit(x) <- $Digits(x) }

def PickNew := Guess($Digit) ; BG(now $Digit != $Upper)

def ORDER :=
  Copy($Lowest; $Upper) ;
  while dom(PickNew) do PickNew ; Append($Digit) end ;
  ${high.map((label) => `Append(${label})`).join(' ; ')}

def Follows(X, Y) := BE($Lower = now X and $Upper = now Y)
def PickDigit(p)  := (Guess($Digit) ; p) or (GuessLabel ; p)
def Increase(X)   := PickDigit(Follows(X, $Digit)) ; Copy($Digit; X)
def Decrease(X)   := PickDigit(Follows($Digit, X)) ; Copy($Digit; X)

def ForEachElement(X, body) :=
  Copy($Lowest; X) ; Increase(X) ;
  while X != ${high[0]} do body ; Increase(X) end`;
}

function tape({ exponent }: TuringMachine, symbols: ReadonlyMap<string, string>): string {
  const digits = numbered('', exponent);
  const each = (text: (digit: string) => string, separator: string): string =>
    digits.map(text).join(separator);
  // The last digit changes first, and carries into the one before it.
  const count = (change: string, from: string, to: string): string =>
    digits.reduce(
      (carry, i) => `If($Head${i} != ${from}, ${change}($Head${i}), Copy(${to}; $Head${i}) ;\n  ${carry})`,
      'fail',
    );
  return `\
# The tape. An address is a tuple of digits, and a cell holds what was last stored at its address.

labels $Symbols { ${[...symbols.values()].join(', ')} }

module Rewind      { ${each((i) => `$Head${i}(x) <- $Lowest(x)`, '. ')} }
module Store(What) { ${each((i) => `$Cell${i}(x) <- $Head${i}(x)`, '. ')}. $Stored(x) <- What(x) }
module GuessSymbol { $Symbol(x) <- $Symbols(x) }

def UnderHead := ${each((i) => `$Cell${i} = now $Head${i}`, ' and ')}
def Holds(What) := ~UnderHead since (UnderHead and $Stored = now What)
def Read := (GuessSymbol ; Holds($Symbol)) or Copy(${symbols.get(BLANK)}; $Symbol)

def AtFirstCell := ${each((i) => `$Head${i} = $Lowest`, ' and ')}

def MoveRight :=
  ${count('Increase', '$Highest', '$Lowest')}

def MoveLeft :=
  ${count('Decrease', '$Lowest', '$Highest')}`;
}

function start(machine: TuringMachine, symbols: ReadonlyMap<string, string>): string {
  const [zero, one, separator] = ['0', '1', SEPARATOR].map((symbol) => symbols.get(symbol));
  const propositions = machine.inputs.map(({ name, arity }) => {
    const variables = numbered('x', arity);
    const held = variables.map((variable, i) => `$Element${i + 1}(${variable})`);
    return `prop In_${name} { ${held.join(', ')}, ${name}(${variables.join(', ')}) }\n`;
  });
  const block = (arity: number, body: string): string => {
    const loops = numbered('$Element', arity).map((element) => `ForEachElement(${element}, `);
    return `${loops.join('')}${body}${')'.repeat(arity)} ; Put(${separator})`;
  };
  const blocks = [
    block(1, `Put(${one})`),
    ...machine.inputs.map(({ name, arity }) => block(arity, `PutBit(In_${name})`)),
  ];
  return `\
# The encoding: a 1 for each element, and then for each input a bit for each tuple, in lexicographic order.

${propositions.join('')}def Put(What) := Store(What) ; MoveRight
def PutBit(p) := If(p, Store(${one}), Store(${zero})) ; MoveRight

def START :=
  Rewind ;
  ${blocks.join(' ;\n  ')} ;
  Rewind ; Copy(${stateLabel(machine.start)}; $State)`;
}

function step({ instructions }: TuringMachine, symbols: ReadonlyMap<string, string>): string {
  const working = [...instructions].filter(([, row]) => row.size > 0);
  const rows = working.map(([from, row]) => {
    const options = [...row].map(([reads, { state, writes, moves }]) => {
      const outcome = [stateLabel(state), symbols.get(writes), MOVES[moves]];
      return `$Symbol = ${symbols.get(reads)}, Do(${outcome.join(', ')})`;
    });
    return `def From_${from} :=\n${cases(options)}\n\n`;
  });
  return `\
# The instructions. Where there is none, the run fails.

labels $States { ${[...instructions.keys()].map(stateLabel).join(', ')} }
labels $Moves { ${Object.values(MOVES).join(', ')} }

module Do(Q, S, M) { $State(x) <- Q(x). $Symbol(x) <- S(x). $Move(x) <- M(x) }

${rows.join('')}def Instruction :=
${cases(working.map(([state]) => `$State = ${stateLabel(state)}, From_${state}`))}

def STEP :=
  Read ; Instruction ; Store($Symbol) ;
  If($Move = $Right, MoveRight, if $Move = $Left and ~AtFirstCell then MoveLeft end)`;
}

/** Nested `If`s, so that finding the case that applies takes plain tests only. */
function cases(options: readonly string[]): string {
  return `${options.map((option) => `  If(${option},\n`).join('')}  fail${')'.repeat(options.length)}`;
}

function stateLabel(state: string): string {
  return `$q_${state}`;
}

/** A symbol that cannot be part of a name is numbered. */
function symbolLabels({ instructions }: TuringMachine): Map<string, string> {
  const written = [...instructions.values()].flatMap((row) => [...row.values()].map(({ writes }) => writes));
  const label = (symbol: string, index: number): string => {
    if (symbol === BLANK || symbol === SEPARATOR) return symbol === BLANK ? '$Blank' : '$Separator';
    return /^[\w']+$/.test(symbol) ? `$s_${symbol}` : `$s${index}`;
  };
  return new Map(
    [...new Set([...INPUT_SYMBOLS, ...written])].map((symbol, index) => [symbol, label(symbol, index)]),
  );
}

function numbered(prefix: string, count: number): string[] {
  return Array.from({ length: count }, (_, i) => `${prefix}${i + 1}`);
}

/** Takes the marks off, adding to all marked names as many primes as make them differ from every input. */
function renameApart(text: string, { inputs }: TuringMachine): string {
  const marked = /\$([\w']+)/g;
  const own = [...new Set(text.match(marked))].map((name) => name.slice(1));
  const taken = new Set(inputs.map(({ name }) => name));
  let primes = '';
  while (own.some((name) => taken.has(name + primes))) primes += "'";
  return text.replace(marked, `$1${primes}`);
}
