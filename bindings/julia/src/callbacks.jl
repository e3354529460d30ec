# Functions as C callbacks. These trampolines are plain functions, which every platform supports;
# the closure travels as the `user` pointer.

mutable struct Callback
    f::Any
end

Base.unsafe_convert(::Type{Ptr{Cvoid}}, callback::Callback) = pointer_from_objref(callback)

closure(user::Ptr{Cvoid}) = (unsafe_pointer_to_objref(user)::Callback).f

function run_map(f, output, input, numbers...)
    with_views((out, x) -> f(out, x, numbers...), output, input)
    return 0
end

on_map(user, input, output) = guard(() -> run_map(closure(user), output, input))
on_forward(user, input, output) = guard(() -> run_map(closure(user)[1], output, input))
on_adjoint(user, input, output) = guard(() -> run_map(closure(user)[2], output, input))

# A resolvent, or an inexact map.
on_map_with(user, number, input, output) =
    guard(() -> run_map(closure(user), output, input, number))

on_inexact_resolvent(user, gamma, accuracy, input, output) =
    guard(() -> run_map(closure(user), output, input, gamma, accuracy))

on_separable(user, steps, input, output) = guard() do
    with_views((_, gamma) -> run_map(closure(user), output, input, gamma), steps, steps)
    0
end

view_of(vector) = with_views((_, entries) -> entries, vector, vector)

on_jacobian_product(user, input, direction, output) =
    guard(() -> run_map(closure(user), output, input, view_of(direction)))

on_resolvent_derivative(user, steps, input, resolved, direction, output) =
    guard(() -> run_map(closure(user), output, input, map(view_of, (steps, resolved, direction))...))

on_setup(user, point, shift) = guard(() -> (with_views(closure(user)[2], point, shift); 0))

on_value(user, input, result) = guard() do
    unsafe_store!(result, with_views((_, x) -> closure(user)(x), input, input))
    0
end

on_monitor(user, _) = guard(() -> closure(user)() === true)

# It is also where a solve takes interrupts, and lets the other threads collect garbage.
on_poll(user) = guard(() -> (GC.safepoint(); closure(user)() === true))

on_log(user, line) = guard(() -> (closure(user)(unsafe_string(line)); 0))

on_step(user, n, gamma) = guard(() -> (unsafe_store!(gamma, closure(user)(n + 1)); 0))

on_reduce(user, reduction, count, values) = guard() do
    closure(user)(unsafe_wrap(Array, values, count), reduction == RSV_REDUCE_SUM ? (+) : max)
    0
end

# Pointers do not survive precompilation, so each is made when it is asked for.
map_pointer() = @rsv_map_fn(on_map)
forward_pointer() = @rsv_map_fn(on_forward)
adjoint_pointer() = @rsv_map_fn(on_adjoint)
resolvent_pointer() = @rsv_resolvent_fn(on_map_with)
inexact_map_pointer() = @rsv_inexact_map_fn(on_map_with)
inexact_resolvent_pointer() = @rsv_inexact_resolvent_fn(on_inexact_resolvent)
separable_pointer() = @rsv_separable_resolvent_fn(on_separable)
jacobian_product_pointer() = @rsv_jacobian_product_fn(on_jacobian_product)
resolvent_derivative_pointer() = @rsv_resolvent_derivative_fn(on_resolvent_derivative)
setup_pointer() = @rsv_setup_fn(on_setup)
value_pointer() = @rsv_value_fn(on_value)
monitor_pointer() = @rsv_monitor_fn(on_monitor)
poll_pointer() = @rsv_poll_fn(on_poll)
log_pointer() = @rsv_log_fn(on_log)
step_pointer() = @rsv_step_fn(on_step)
reduce_pointer() = @rsv_reduce_fn(on_reduce)
