# The grammar of LTLf formulas. `npm run grammar` compiles it to src/ltlf/grammar.generated.ts.
#
# Like dldl.ne it is unambiguous and has no empty rule. The text of a token is the name of its operator.

@preprocessor typescript
@{%
import { append } from '../syntax/build-tree.js';
import { type Precedence, grouped, named, operation } from './formula.js';
import { lexer } from './lexer.js';

// Spot's, from loosest to tightest. Formulas are long, and a rule for each level would double the time to read one.
const PRECEDENCE: Precedence = {
  '->': [0, 'right'], '<->': [0, 'right'],
  '|': [1, 'left'],
  xor: [2, 'left'],
  '&': [3, 'left'],
  U: [4, 'right'], R: [4, 'right'], W: [4, 'right'], M: [4, 'right'], S: [4, 'right'],
};
%}
@lexer lexer

file -> chain %eof                              {% (d) => grouped(d[0], PRECEDENCE) %}

# Operands and binary operators in turn.
chain ->
    operand
  | chain %binary operand                       {% (d) => append(append(d[0], operation(d[1])), d[2]) %}

# An operand is complete only once, so recursion on the right costs nothing.
operand ->
    %atom                                       {% (d) => named(d[0]) %}
  | %constant                                   {% (d) => operation(d[0]) %}
  | %unary operand                              {% (d) => operation(d[0], d[1]) %}
  | %open chain %close                          {% (d) => grouped(d[1], PRECEDENCE) %}
