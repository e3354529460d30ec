! Linear maps on column-major arrays, whose axes count from 1. C sees the axes in reverse.
module resolvent_transforms
  use resolvent_c
  use resolvent_arguments
  use resolvent_handles
  use resolvent_linear_type
  implicit none
  private
  public :: rsv_linear_gradient, rsv_linear_symmetrized_gradient, rsv_linear_convolution
  public :: rsv_linear_fft, rsv_linear_real_fft, rsv_linear_dct, rsv_linear_wavelet

  interface rsv_linear_convolution
    module procedure convolution64, convolution32
  end interface

  type :: grid
    integer(c_int64_t) :: ndim, axis_count
    integer(c_int64_t), allocatable :: shape(:), axes(:)
  end type

contains

  subroutine reverse(args, shape, axes, g)
    type(arguments), intent(inout) :: args
    integer, intent(in) :: shape(:)
    integer, intent(in), optional :: axes(:)
    type(grid), intent(out) :: g
    integer :: i
    g%ndim = size(shape)
    g%shape = int(shape(size(shape):1:-1), c_int64_t)
    g%axes = [(g%ndim - i, i=1, size(shape))]
    if (present(axes)) then
      call args%require(size(axes) > 0 .and. all(axes >= 1 .and. axes <= size(shape)), &
                        'axes must have at least one entry, and each from 1 to size(shape)')
      g%axes = g%ndim - axes
    end if
    g%axis_count = size(g%axes)
  end subroutine

  integer(c_int32_t) function boundary_or(usual, boundary)
    integer(c_int32_t), intent(in) :: usual
    integer, intent(in), optional :: boundary
    boundary_or = usual
    if (present(boundary)) boundary_or = int(boundary, c_int32_t)
  end function

  subroutine rsv_linear_gradient(out, shape, axes, spacing, boundary, stat, errmsg)
    type(rsv_linear), intent(inout) :: out
    integer, intent(in) :: shape(:)
    integer, intent(in), optional :: axes(:), boundary
    real(c_double), intent(in), target, optional :: spacing(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(arguments) :: args
    type(grid) :: g
    call reverse(args, shape, axes, g)
    call args%take64(1, spacing)
    if (args%ok()) args%status = c_rsv_linear_gradient_along( &
      g%ndim, g%shape, g%axis_count, g%axes, args%vector(1), &
      boundary_or(RSV_BOUNDARY_REPLICATE, boundary), args%made)
    call args%finish(stat, errmsg, out)
  end subroutine

  subroutine rsv_linear_symmetrized_gradient(out, shape, axes, spacing, boundary, stat, errmsg)
    type(rsv_linear), intent(inout) :: out
    integer, intent(in) :: shape(:)
    integer, intent(in), optional :: axes(:), boundary
    real(c_double), intent(in), target, optional :: spacing(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(arguments) :: args
    type(grid) :: g
    call reverse(args, shape, axes, g)
    call args%take64(1, spacing)
    if (args%ok()) args%status = c_rsv_linear_symmetrized_gradient( &
      g%ndim, g%shape, g%axis_count, g%axes, args%vector(1), &
      boundary_or(RSV_BOUNDARY_REPLICATE, boundary), args%made)
    call args%finish(stat, errmsg, out)
  end subroutine

  subroutine convolution64(out, shape, kernel_shape, kernel, boundary, stat, errmsg)
    type(rsv_linear), intent(inout) :: out
    integer, intent(in) :: shape(:), kernel_shape(:)
    integer, intent(in), optional :: boundary
    real(c_double), intent(in), target :: kernel(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(arguments) :: args
    integer :: n
    n = size(shape)
    call args%require(size(kernel_shape) == n, 'kernel_shape must have as many entries as shape')
    call args%take64(1, kernel)
    if (args%ok()) args%status = c_rsv_linear_convolution( &
      int(n, c_int64_t), int(shape(n:1:-1), c_int64_t), int(kernel_shape(n:1:-1), c_int64_t), &
      args%vector(1), boundary_or(RSV_BOUNDARY_ZERO, boundary), args%made)
    call args%finish(stat, errmsg, out)
  end subroutine

  subroutine convolution32(out, shape, kernel_shape, kernel, boundary, stat, errmsg)
    type(rsv_linear), intent(inout) :: out
    integer, intent(in) :: shape(:), kernel_shape(:)
    integer, intent(in), optional :: boundary
    real(c_float), intent(in) :: kernel(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    call convolution64(out, shape, kernel_shape, real(kernel, c_double), boundary, stat, errmsg)
  end subroutine

  subroutine rsv_linear_fft(out, shape, axes, stat, errmsg)
    type(rsv_linear), intent(inout) :: out
    integer, intent(in) :: shape(:)
    integer, intent(in), optional :: axes(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(arguments) :: args
    type(grid) :: g
    call reverse(args, shape, axes, g)
    if (args%ok()) args%status = c_rsv_linear_fft( &
      g%ndim, g%shape, g%axis_count, g%axes, args%made)
    call args%finish(stat, errmsg, out)
  end subroutine

  subroutine rsv_linear_real_fft(out, shape, axes, stat, errmsg)
    type(rsv_linear), intent(inout) :: out
    integer, intent(in) :: shape(:)
    integer, intent(in), optional :: axes(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(arguments) :: args
    type(grid) :: g
    call reverse(args, shape, axes, g)
    if (args%ok()) args%status = c_rsv_linear_real_fft( &
      g%ndim, g%shape, g%axis_count, g%axes, args%made)
    call args%finish(stat, errmsg, out)
  end subroutine

  subroutine rsv_linear_dct(out, shape, axes, stat, errmsg)
    type(rsv_linear), intent(inout) :: out
    integer, intent(in) :: shape(:)
    integer, intent(in), optional :: axes(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(arguments) :: args
    type(grid) :: g
    call reverse(args, shape, axes, g)
    if (args%ok()) args%status = c_rsv_linear_dct( &
      g%ndim, g%shape, g%axis_count, g%axes, args%made)
    call args%finish(stat, errmsg, out)
  end subroutine

  subroutine rsv_linear_wavelet(out, shape, moments, levels, axes, stat, errmsg)
    type(rsv_linear), intent(inout) :: out
    integer, intent(in) :: shape(:), moments, levels
    integer, intent(in), optional :: axes(:)
    integer, intent(out), optional :: stat
    character(*), intent(inout), optional :: errmsg
    type(arguments) :: args
    type(grid) :: g
    call reverse(args, shape, axes, g)
    if (args%ok()) args%status = c_rsv_linear_wavelet( &
      g%ndim, g%shape, g%axis_count, g%axes, int(moments, c_int64_t), &
      int(levels, c_int64_t), args%made)
    call args%finish(stat, errmsg, out)
  end subroutine

end module
