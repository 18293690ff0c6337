% FlatZinc spells out every value of a set that has a gap. The domain of an optional start with a
% release date has one, because 0 stands for absent: a month in seconds then takes 20 MB. With this
% option MiniZinc declares only the bounds of a domain, and calls `set_in` for the rest.
mzn_opt_only_range_domains = true;

% `ends` has the least and the greatest value of each range, in rising order.
predicate pycumul_domain(var int: x, array [int] of int: ends);
predicate pycumul_domain_reif(var int: x, array [int] of int: ends, var bool: b);

test pycumul_is_endless(set of int: s) = s != {} /\ (min(s) = -infinity \/ max(s) = infinity);

% For an endless set, the operator makes comparisons and does not come back here.
predicate set_in(var int: x, set of int: s) =
  if pycumul_is_endless(s) then x in s else pycumul_domain(x, set_to_ranges(s)) endif;

predicate set_in_reif(var int: x, set of int: s, var bool: b) =
  if pycumul_is_endless(s) then b <-> x in s else pycumul_domain_reif(x, set_to_ranges(s), b) endif;

% Otherwise 2.6.4 takes the overload of nosets.mzn, and makes a Boolean for each value.
predicate set_in_imp(var int: x, set of int: s, var bool: b) = set_in_reif(x, s, b);
