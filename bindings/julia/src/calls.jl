# Calls to the library, and the exceptions that come out of them.

"""
A failed call. Its `kind` is `:argument`, `:memory`, `:callback`, `:numeric`, `:unavailable`, `:busy`,
`:assumption` or `:internal`. Whatever the call was made on is still usable.
"""
struct ResolventError <: Exception
    kind::Symbol
    message::String
end

Base.showerror(io::IO, e::ResolventError) = print(io, "ResolventError: ", e.message)

"""
What a callback throws for an input outside its domain. That is no failure: the solver does without
the point, or shortens its step.
"""
struct OutsideDomain <: Exception end

const ERROR_KINDS = Dict(
    RSV_ERROR_ARGUMENT => :argument,
    RSV_ERROR_MEMORY => :memory,
    RSV_ERROR_CALLBACK => :callback,
    RSV_ERROR_NUMERIC => :numeric,
    RSV_ERROR_UNAVAILABLE => :unavailable,
    RSV_ERROR_BUSY => :busy,
    RSV_ERROR_ASSUMPTION => :assumption,
)

reject(words...) = throw(ResolventError(:argument, string(words...)))

# The C constant for a symbol among the keys of `table`.
function code_of(name, symbol::Symbol, table::NamedTuple)
    haskey(table, symbol) || reject(name, " is ", repr(symbol), "; it must be one of ", keys(table))
    return table[symbol]
end

# Task-local: `nothing`, or `Some` exception of a callback under the task's innermost call.
const THROWN = :resolvent_thrown

# Makes one call. No exception may unwind through C, so interrupts wait for a callback or for the
# return. The library has state for each thread, so a callback that yields must resume on its own.
function call(f, arguments...)
    @nospecialize
    task, storage = current_task(), task_local_storage()
    outer, sticky = get(storage, THROWN, nothing), task.sticky
    Base.sigatomic_begin()
    try
        storage[THROWN], task.sticky = nothing, true
        status = f(arguments...)::Int32
        thrown = storage[THROWN]
        thrown === nothing || throw(something(thrown))
        if status != RSV_OK
            message = unsafe_string(rsv_last_error())
            throw(ResolventError(get(ERROR_KINDS, status, :internal), message))
        end
    finally
        storage[THROWN], task.sticky = outer, sticky
        Base.sigatomic_end()
    end
    return nothing
end

# Makes a call whose last argument receives a `T`.
function call_for(T::Type, f, arguments...)
    @nospecialize
    result = Ref{T}()
    call(f, arguments..., result)
    return result[]
end

# Runs the body of a callback, with interrupts allowed, and gives its return code.
function guard(body)::Int32
    try
        return reenable_sigint(body)
    catch exception
        exception isa OutsideDomain && return RSV_OUTSIDE_DOMAIN
        storage = task_local_storage()
        get(storage, THROWN, nothing) === nothing && (storage[THROWN] = Some(exception))
        return 1
    end
end
