from fzn_solver.engine.interrupt cimport request_stop
from fzn_solver.native cimport *
from fzn_solver.reporting.allocation cimport Guard, catch_failed_allocations
from fzn_solver.reporting.system cimport (
    SIGALRM, _exit, catch_stop_signals, is_broken_pipe, set_alarm, should_retry, write
)

cdef bytes _last_words
cdef Text _text
cdef i64 _size
cdef bint _stopping, _lengthy, _busy, _lingering, _spoken, _child

cdef void _write_all(Text text, i64 size) noexcept
cdef void _on_signal(int number) noexcept
cdef void _on_no_memory() noexcept
cpdef void say(bytes text, bytes last_words) except *
