# Hears of each allocation that fails, in C++ or in Python. allocation.pyi describes it to mypy.
ctypedef void (*Handler)() noexcept

cdef extern from "<new>" namespace "std":
    Handler set_new_handler(Handler handler)

cdef extern from "Python.h":
    ctypedef struct PyMemAllocatorEx:
        void* ctx
        void* (*malloc)(void* context, size_t size) noexcept
        void* (*calloc)(void* context, size_t count, size_t size) noexcept
        void* (*realloc)(void* context, void* block, size_t size) noexcept
        void (*free)(void* context, void* block) noexcept

    ctypedef enum PyMemAllocatorDomain:
        PYMEM_DOMAIN_RAW

    void PyMem_GetAllocator(PyMemAllocatorDomain domain, PyMemAllocatorEx* allocator)
    void PyMem_SetAllocator(PyMemAllocatorDomain domain, PyMemAllocatorEx* allocator)

# The context of the four functions below, which pass each call on to Python's own allocator.
cdef struct Guard:
    PyMemAllocatorEx inner
    Handler handler


cdef inline void* checked(Guard* guard, void* block) noexcept:
    if block == NULL:
        guard.handler()
    return block


cdef inline void* guarded_malloc(void* context, size_t size) noexcept:
    cdef Guard* guard = <Guard*>context
    return checked(guard, guard.inner.malloc(guard.inner.ctx, size))


cdef inline void* guarded_calloc(void* context, size_t count, size_t size) noexcept:
    cdef Guard* guard = <Guard*>context
    return checked(guard, guard.inner.calloc(guard.inner.ctx, count, size))


cdef inline void* guarded_realloc(void* context, void* block, size_t size) noexcept:
    cdef Guard* guard = <Guard*>context
    return checked(guard, guard.inner.realloc(guard.inner.ctx, block, size))


cdef inline void guarded_free(void* context, void* block) noexcept:
    cdef Guard* guard = <Guard*>context
    guard.inner.free(guard.inner.ctx, block)


# Python's other allocators fall back on the raw one, so their failures are heard of too.
cdef inline void catch_failed_allocations(Guard* guard, Handler handler) noexcept:
    cdef PyMemAllocatorEx outer
    set_new_handler(handler)
    guard.handler = handler
    PyMem_GetAllocator(PYMEM_DOMAIN_RAW, &guard.inner)
    outer.ctx = guard
    outer.malloc, outer.calloc = guarded_malloc, guarded_calloc
    outer.realloc, outer.free = guarded_realloc, guarded_free
    PyMem_SetAllocator(PYMEM_DOMAIN_RAW, &outer)
