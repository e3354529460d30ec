! Column-major arrays, indices from 1, sections and both precisions, against Fortran's arithmetic.
module layouts
  use checks
  implicit none
  private
  public :: test_layouts

  type :: pair
    real(dp) :: first, second
  end type

  real(dp), parameter :: image(3, 2) = reshape([1, 4, 9, 2, 3, 20], [3, 2])

contains

  subroutine test_layouts()
    call parameters()
    call dense()
    call indices()
    call transforms()
    call bad_arguments()
  end subroutine

  subroutine parameters()
    type(pair) :: pairs(3)
    real(dp) :: w(6), value, y(6)
    real(sp) :: single(3)
    real(dp), parameter :: x(3) = [1, -10, 100]
    type(rsv_operator) :: f, g
    w = [1, 2, 3, 4, 5, 6]
    call rsv_operator_l1_norm(f, w(2:4))
    call check_value(f, x, 432.0_dp, 'a section')
    call rsv_operator_l1_norm(f, w(::2))
    call check_value(f, x, 531.0_dp, 'a strided section')
    call rsv_operator_l1_norm(f, w(6:4:-1))
    call check_value(f, x, 456.0_dp, 'a reversed section')
    call rsv_operator_l1_norm(f, image(:, 2))
    call check_value(f, x, 2032.0_dp, 'a column of a constant')
    call rsv_operator_l1_norm(f, 2*w(:3))
    call check_value(f, x, 642.0_dp, 'an expression')
    pairs = [pair(1, 7), pair(2, 8), pair(3, 9)]
    call rsv_operator_l1_norm(f, pairs%second)
    call check_value(f, x, 987.0_dp, 'a component of an array')
    call rsv_operator_l1_norm(f, [1.0_sp, 2.0_sp, 3.0_sp])
    call check_value(f, x, 321.0_dp, 'real32 parameters')
    call f%resolvent(0.5_dp, real(x, sp), single)
    call check_near(real(single, dp), [0.5_dp, -9.0_dp, 98.5_dp], 'a real32 resolvent')
    y = 0
    call f%resolvent(1.0_dp, w(4:), y(::2))
    call check_near(y, [real(dp) :: 3, 0, 3, 0, 3, 0], 'a strided output')
    call f%conjugate_value([1.0, 1.0, 1.0], value)
    call check_near([value], [0.0_dp], 'a conjugate value')
    call rsv_operator_squared_distance(f, 2.0_dp, center=[1.0])
    call rsv_operator_scale(g, f, 3.0_dp)
    call g%forward(x, y(:3))
    call check_near(y(:3), 6*(x - 1), 'a gradient')
    call g%trait('lipschitz', value)
    call check_near([value], [6.0_dp], 'a trait')
    call rsv_operator_huber(f, targets=[1.0, -10.0, 97.0])
    call check_value(f, x, 2.5_dp, 'a real32 array after absent ones')
    call rsv_operator_nuclear_norm(f, 1.0_dp, 3, 2)
    call check_value(f, [real(dp) :: 1, 2, 2, 2, 4, 4], sqrt(45.0_dp), 'a 3 by 2 matrix of rank 1')
  end subroutine

  subroutine dense()
    real(dp), target :: a(0:4, 4)
    real(sp), target :: single(3, 2)
    type(pair), target :: pairs(3, 2)
    real(dp), parameter :: x(2) = [1, -2]
    real(dp) :: y(2), norm
    real(sp) :: product(3)
    type(rsv_linear) :: L, R, K
    integer :: i, stat
    a = reshape([(i**2, i=1, 20)], shape(a))
    call rsv_linear_dense(L, a(1:3, 2:3))
    a(2, 3) = -1
    call check_product(L, x, matmul(a(1:3, 2:3), x), 'a section is shared')
    call L%apply_adjoint(image(:, 1), y)
    call check_near(y, matmul(image(:, 1), a(1:3, 2:3)), 'an adjoint')
    call rsv_linear_dense(L, a(:, ::2))
    call check_product(L, x, matmul(a(:, ::2), x), 'strided columns')
    call rsv_linear_dense(L, a(:, 2:1:-1))
    call check_product(L, x, matmul(a(:, 2:1:-1), x), 'a reversed matrix')
    call rsv_linear_dense(L, a(2:2, :2))
    call check_product(L, x, matmul(a(2:2, :2), x), 'one row')
    call L%norm(norm)
    call check_near([norm/norm2(a(2, :2))], [1.05_dp], 'a norm', 0.0501_dp)
    pairs%first = 0
    pairs%second = image
    call rsv_linear_dense(L, pairs%second, stat)
    call check(stat == RSV_ERROR_ARGUMENT, 'a stride down the columns is refused')
    call rsv_linear_dense_copy(L, pairs%second)
    call check_product(L, x, matmul(image, x), 'a component of a matrix')
    single = real(image, sp)
    call rsv_linear_dense(L, single)
    call L%apply(real(x, sp), product)
    call check_near(real(product, dp), matmul(image, x), 'a real32 matrix')
    call rsv_linear_dense(L, a(:, :2))
    call rsv_linear_dense(R, a(:1, 2:))
    call rsv_linear_kronecker(K, L, R)
    call check_product(K, [image], [matmul(matmul(a(:1, 2:), image), transpose(a(:, :2)))], &
                       'a Kronecker product')
    call rsv_linear_stack(K, RSV_STACK_VERTICAL, [L, L])
    call check_product(K, x, [matmul(a(:, :2), x), matmul(a(:, :2), x)], 'a stack')
  end subroutine

  subroutine indices()
    real(dp), parameter :: x(3) = [3, 4, 12]
    type(rsv_linear) :: L
    type(rsv_operator) :: f
    call rsv_linear_sparse(L, 2, 3, RSV_SPARSE_CSC, [1, 2, 1], [1, 2, 3, 4], [1.0, 2.0, 3.0])
    call check_product(L, x, [39.0_dp, 8.0_dp], 'compressed columns')
    call rsv_linear_sparse(L, 2, 3, RSV_SPARSE_CSR, [integer(int64) :: 1, 3, 4], &
                           [integer(int64) :: 1, 3, 2], [real(dp) :: 1, 3, 2])
    call check_product(L, x, [39.0_dp, 8.0_dp], 'compressed rows with int64 indices')
    call rsv_linear_selection(L, 3, [3, 1])
    call check_product(L, x, [12.0_dp, 3.0_dp], 'a selection')
    call rsv_operator_indexed_group_norm(f, [1, 1, 0], weights=[2.0_dp])
    call check_value(f, x, 10.0_dp, 'groups')
    call rsv_operator_sparse_group_norm(f, [1, 1, 2], group_weights=[real(dp) :: 1, 2])
    call check_value(f, x, 19.0_dp + 5 + 24, 'sparse groups')
  end subroutine

  subroutine transforms()
    real(dp) :: down(3, 2), across(3, 2), sums(3, 2)
    type(rsv_linear) :: L
    down = 0
    across = 0
    down(:2, :) = image(2:, :) - image(:2, :)
    across(:, 1) = image(:, 2) - image(:, 1)
    call rsv_linear_gradient(L, shape(image))
    call check_product(L, [image], [down, across], 'the gradient')
    call rsv_linear_gradient(L, shape(image), spacing=[real(dp) :: 1, 2])
    call check_product(L, [image], [down, across/2], 'spacings')
    call rsv_linear_gradient(L, shape(image), axes=[1], boundary=RSV_BOUNDARY_PERIODIC)
    call check_product(L, [image], [cshift(image, 1, 1) - image], 'one axis')
    call rsv_linear_convolution(L, shape(image), [3, 1], [1., 10., 100.])
    call check_product(L, [image], [eoshift(image, 1) + 10*image + 100*eoshift(image, -1)], &
                       'a convolution')
    sums(:, 1) = (image(:, 1) + image(:, 2))/sqrt(2.0_dp)
    sums(:, 2) = (image(:, 1) - image(:, 2))/sqrt(2.0_dp)
    call rsv_linear_dct(L, shape(image), axes=[2])
    call check_product(L, [image], [sums], 'a cosine transform')
    call rsv_linear_wavelet(L, shape(image), 1, 1, axes=[2])
    call check_product(L, [image], [sums], 'a Haar transform')
  end subroutine

  subroutine bad_arguments()
    real(dp), pointer :: nowhere(:, :)
    type(rsv_operator) :: f, empty
    type(rsv_linear) :: L
    character(200) :: errmsg
    integer :: stat
    call rsv_operator_l1_norm(f, [-1.0], stat, errmsg)
    call check(stat == RSV_ERROR_ARGUMENT .and. index(errmsg, 'weights') > 0, 'a negative weight')
    call rsv_operator_box(f, [1.0, 2.0], [1.0, 2.0, 3.0], stat)
    call check(stat == RSV_ERROR_ARGUMENT, 'bounds of two sizes')
    call rsv_operator_inverse(f, empty, stat, errmsg)
    call check(stat == RSV_ERROR_ARGUMENT .and. index(errmsg, 'op is') > 0, 'an empty operator')
    call rsv_operator_separable_sum(f, [empty], [1, 2], stat)
    call check(stat == RSV_ERROR_ARGUMENT, 'too many sizes')
    call rsv_linear_selection(L, 3, [0], stat, errmsg)
    call check(stat == RSV_ERROR_ARGUMENT .and. index(errmsg, 'from 0') > 0, 'an index of 0')
    call rsv_linear_fft(L, [2, 2], [3], stat)
    call check(stat == RSV_ERROR_ARGUMENT, 'an axis too many')
    nowhere => null()
    call rsv_linear_dense(L, nowhere, stat)
    call check(stat == RSV_ERROR_ARGUMENT, 'a null matrix')
    call check(count([f%exists(), L%exists()]) == 0, 'errors make nothing')
  end subroutine

end module
