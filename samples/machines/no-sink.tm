# Does every vertex have an edge that leaves it?
# With two vertices and an edge from the first to the second, the tape starts as  1 1 | 0 1 0 0 |
#
# Nothing marks the end of a row of the matrix, so the machine uses the n ones on the left as a counter. For each
# one that it ticks off (the first with A, the others with a) it crosses out one bit of the matrix with x.

input E/2
exponent 2

start  begin
accept yes
reject no

# state  reads    state  writes  moves
begin    1    ->  fetch  A       R
begin    |    ->  yes    |       S

# No edge in this row so far: cross out the next bit, go back, and tick off the next one.
fetch    1    ->  fetch  1       R
fetch    |    ->  bit    |       R
bit      x    ->  bit    x       R
bit      0    ->  back   x       L
bit      1    ->  back'  x       L
bit      |    ->  yes    |       S
back     x    ->  back   x       L
back     |    ->  back   |       L
back     1    ->  back   1       L
back     a    ->  tick   a       R
back     A    ->  tick   A       R
tick     1    ->  fetch  a       R
tick     |    ->  no     |       S

# The same, once the row has shown an edge.
fetch'   1    ->  fetch' 1       R
fetch'   |    ->  bit'   |       R
bit'     x    ->  bit'   x       R
bit'     0    ->  back'  x       L
bit'     1    ->  back'  x       L
back'    x    ->  back'  x       L
back'    |    ->  back'  |       L
back'    1    ->  back'  1       L
back'    a    ->  tick'  a       R
back'    A    ->  tick'  A       R
tick'    1    ->  fetch' a       R
tick'    |    ->  reset  |       L

# Restore the counter for the next row.
reset    a    ->  reset  1       L
reset    A    ->  fetch  A       R
