# Does U have an even number of elements?
# With three elements, of which the first and the last are in U, the tape starts as  1 1 1 | 1 0 1 |

input U/1
exponent 2

start  skip
accept yes
reject no

# state  reads    state  writes  moves
skip     1    ->  skip   1       R
skip     |    ->  even   |       R

even     0    ->  even   0       R
even     1    ->  odd    1       R
even     |    ->  yes    |       S

odd      0    ->  odd    0       R
odd      1    ->  even   1       R
odd      |    ->  no     |       S
