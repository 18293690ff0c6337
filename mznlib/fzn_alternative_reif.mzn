% Hides the standard form, so that MiniZinc reifies the body of `fzn_alternative` itself.
