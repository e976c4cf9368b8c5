# The grammar of LTLf formulas, with Spot's precedence. `npm run grammar` compiles it to src/ltlf/grammar.generated.ts.
#
# Like dldl.ne it is unambiguous and has no empty rule, and its chains recurse on the left. So `p U` and `p ->`,
# which group to the right, are read as prefixes of what follows. The text of a token is the name of its operator.

@preprocessor typescript
@{%
import { addPrefix, applyPrefixes } from '../syntax/build-tree.js';
import { named, operation } from './formula.js';
import { lexer } from './lexer.js';
%}
@lexer lexer

file -> formula %eof                            {% id %}

# From loosest to tightest

formula ->
    disjunction                                 {% id %}
  | premises disjunction                        {% (d) => applyPrefixes(d[0], d[1]) %}

premises ->
    disjunction %arrow                          {% (d) => addPrefix(null, operation(d[1], d[0])) %}
  | premises disjunction %arrow                 {% (d) => addPrefix(d[0], operation(d[2], d[1])) %}

disjunction ->
    exclusion                                   {% id %}
  | disjunction %or exclusion                   {% (d) => operation(d[1], d[0], d[2]) %}

exclusion ->
    conjunction                                 {% id %}
  | exclusion %xor conjunction                  {% (d) => operation(d[1], d[0], d[2]) %}

conjunction ->
    temporal                                    {% id %}
  | conjunction %and temporal                   {% (d) => operation(d[1], d[0], d[2]) %}

temporal ->
    operand                                     {% id %}
  | waits operand                               {% (d) => applyPrefixes(d[0], d[1]) %}

waits ->
    operand %binary                             {% (d) => addPrefix(null, operation(d[1], d[0])) %}
  | waits operand %binary                       {% (d) => addPrefix(d[0], operation(d[2], d[1])) %}

# An operand is complete only once, so here recursion on the right costs nothing.
operand ->
    %atom                                       {% (d) => named(d[0]) %}
  | %constant                                   {% (d) => operation(d[0]) %}
  | %unary operand                              {% (d) => operation(d[0], d[1]) %}
  | %open formula %close                        {% (d) => d[1] %}
