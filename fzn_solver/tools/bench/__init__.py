"""`pycumul bench`: run solvers on instances, check their answers, and compare them."""
