% Lets models that were written for Gecode's search annotations run unchanged.

% Variable choices, by the conflicts that a variable was in; with `size`, for each of its values.
annotation afc_min;
annotation afc_max;
annotation afc_size_min;
annotation afc_size_max;
% Taken as the four above.
annotation activity_min;
annotation activity_max;
annotation activity_size_min;
annotation activity_size_max;
% Any variable.
annotation random;

% Give each variable in turn the value that `choice` names.
annotation int_assign(array [int] of var int: x, ann: choice);

% The choices for the variables that no other search names.
annotation int_default_search(ann: variable, ann: value);
annotation bool_default_search(ann: variable, ann: value);
annotation set_default_search(ann: variable, ann: value);
annotation float_default_search(ann: variable, ann: value);

% As the standard one, from the given values.
annotation relax_and_reconstruct(array [int] of var int: x, int: percent, array [int] of int: start);
