cimport cython

from libc.math cimport exp, pow
from fzn_solver.native cimport *
from fzn_solver.scheduling.picture cimport Picture
from fzn_solver.scheduling.records cimport INFINITE
from fzn_solver.search.chance cimport Chance

cdef i64 REPAIR_PATIENCE, ROUNDS
cdef f64 SHARPNESS, DENIALS, ADAPTATION
cdef f64 LEAST_RATE, MOST_RATE, TINY


@cython.final
cdef class Assignment:
    cdef Picture picture
    cdef Chance chance
    cdef vector[i32] mode, flexible, denied
    cdef vector[vector[i32]] options
    cdef i32 budgets
    cdef vector[i64] left
    cdef vector[f64] scale, rate, weight, load, price
    cdef f64 cost_rate
    cdef i64 ticks

    cdef void guess_rates(self) noexcept
    cdef void weigh_resources(self) noexcept
    cdef void set_prices(self) noexcept
    cdef void adapt_rates(self, f64 speed) noexcept
    cdef void hold(self, i32* mode) noexcept
    cdef void take(self, i32* mode) noexcept
    cdef void recount(self) noexcept
    cdef void change(self, i32 task, i32 mode) noexcept
    cdef f64 excess(self) noexcept
    cdef f64 added_excess(self, i32 task, i32 mode) noexcept
    cdef bint ask_for(self, i32 task, i32 mode) noexcept
    cdef f64 burden(self, i32 mode, f64 haste) noexcept
    cdef i32 pick_task(self) noexcept
    cdef i32 pick_mode(self, i32 task) noexcept
    cdef void choose_cheapest(self, f64 haste, f64 noise) noexcept
    cdef void repair(self, f64 haste, i32 sample) noexcept
