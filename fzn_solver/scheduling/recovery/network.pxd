from fzn_solver.engine.engine cimport Engine
from fzn_solver.engine.records cimport *
from fzn_solver.native cimport *
from fzn_solver.scheduling.picture cimport Picture
from fzn_solver.scheduling.records cimport *


cdef void add_least_lags(Picture picture, vector[vector[Finding]] findings) noexcept
cdef void add_arcs(Picture picture, i32 task, vector[Finding] findings) noexcept
cdef Range widened(Range span, i64 value) noexcept
cdef void sort_tasks(Picture picture) noexcept
cdef bint leads(Picture picture, i32 task, Arc arc) noexcept
cdef bint try_sorting(Picture picture, bint only_leading) noexcept
cdef bint is_pushed_up(Picture picture, i32 milestone) noexcept
cdef void add_finish(Picture picture, vector[vector[Finding]] findings) noexcept
cdef void add_tails(Picture picture, vector[vector[Finding]] findings, i32 milestone) noexcept
cdef bint ends_all(Picture picture) noexcept
cdef void add_rests(Picture picture, vector[vector[Finding]] findings) noexcept
cdef void add_dues(Picture picture) noexcept
cdef bint may_be_idle(Picture picture, i32 task) noexcept
cdef void add_gaps(Engine engine, Picture picture, i32 task) noexcept
