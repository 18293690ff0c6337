from fzn_solver.engine.records cimport *
from fzn_solver.native cimport *
from fzn_solver.scheduling.records cimport INFINITE
from fzn_solver.scheduling.shops.shop cimport Shop

cdef f64 STAGGER, NOISE, MOST_HASTE


cdef void dispatch(Shop shop, bint noisy) noexcept
cdef i32 quickest_mode(Shop shop, i32 task, f64 haste) noexcept
