# The machine types and C++ helpers of all compiled modules. native.pyi describes them to mypy.
from libc.stdint cimport int8_t, int32_t, int64_t, uint8_t, uint32_t, uint64_t
from libcpp.utility cimport pair

ctypedef int8_t i8
ctypedef uint8_t u8
ctypedef int32_t i32
ctypedef uint32_t u32
ctypedef int64_t i64
ctypedef uint64_t u64
ctypedef float f32
ctypedef double f64
ctypedef void* Handle  # an object that a list keeps alive, without the list's checks
ctypedef const char* Text
ctypedef Py_UCS4 Letter
ctypedef object Integer  # a Python int, of any size

cdef extern from *:
    # For intermediate results only: converting one to a Python int is slow.
    ctypedef long long i128 "__int128"

# Unlike libcpp's declaration, sizes are signed, and nothing is `except +`: a `noexcept` method
# would swallow a failed allocation and carry on, so the process ends instead.
cdef extern from "<vector>" namespace "std" nogil:
    cdef cppclass vector[T]:
        cppclass iterator:
            T& operator*()
            iterator operator++()
            iterator operator+(i64)
            iterator operator-(i64)
            bint operator!=(iterator)
        vector()
        T& operator[](i64)
        void assign(i64, const T&)
        T& back()
        iterator begin()
        i64 capacity()
        void clear()
        T* data()
        bint empty()
        iterator end()
        iterator erase(iterator)
        iterator erase(iterator, iterator)
        iterator insert(iterator, const T&)
        void pop_back()
        void push_back(const T&)
        void reserve(i64)
        void resize(i64)
        void resize(i64, const T&)
        void shrink_to_fit()
        i64 size()
        void swap(vector[T]&)

cdef extern from "<algorithm>" namespace "std" nogil:
    void sort[Iterator](Iterator first, Iterator last)

# What `sort` orders: by `first`, then by `second`.
ctypedef pair[i64, i32] Keyed


cdef inline Keyed keyed(i64 key, i32 item) noexcept:
    cdef Keyed result
    result.first = key
    result.second = item
    return result


cdef inline i128 floor_div(i128 a, i128 b) noexcept:
    cdef i128 quotient
    if a == <i64>a and b == <i64>b and b != -1:
        quotient = <i64>a // <i64>b
    else:
        quotient = a // b
    return quotient - 1 if quotient * b != a and (a < 0) != (b < 0) else quotient


cdef inline i128 ceil_div(i128 a, i128 b) noexcept:
    return -floor_div(-a, b)


cdef inline i128 wide(i64 value) noexcept:
    return value


# Cython sends `abs` of these types through Python.
cdef inline i128 magnitude(i128 value) noexcept:
    return -value if value < 0 else value
