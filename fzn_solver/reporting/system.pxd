# The few system calls that a signal handler may make. system.pyi describes them to mypy.
from libc.errno cimport EAGAIN, EINTR, EPIPE, errno
from libc.signal cimport SIGALRM, SIGINT, SIGTERM
from posix.time cimport ITIMER_REAL, itimerval, setitimer
from posix.unistd cimport _exit, write

from fzn_solver.native cimport i64

# As in libc.signal, but for a handler written in a .py file, which cannot be marked nogil.
cdef extern from "<signal.h>":
    void signal(int number, void (*handler)(int) noexcept)


# SIGALRM in so many microseconds; never, for 0.
cdef inline void set_alarm(i64 microseconds) noexcept nogil:
    cdef itimerval timer
    timer.it_interval.tv_sec = timer.it_interval.tv_usec = 0
    timer.it_value.tv_sec = microseconds // 1000000
    timer.it_value.tv_usec = microseconds % 1000000
    setitimer(ITIMER_REAL, &timer, NULL)


cdef inline void catch_stop_signals(void (*handler)(int) noexcept) noexcept:
    signal(SIGINT, handler)
    signal(SIGTERM, handler)
    signal(SIGALRM, handler)


cdef inline bint should_retry() noexcept:
    return errno == EINTR or errno == EAGAIN


cdef inline bint is_broken_pipe() noexcept:
    return errno == EPIPE
