% The inputs S and T are here too: letter case does not matter.
road(basel, bern).
road(bern, (genève; zürich)).
road("St. Gallen", zürich).

s(basel).
t(zürich).
