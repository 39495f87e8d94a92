! The budworm for AUTO-07p, with its derivatives. PAR(1) is U, and PAR(2) is beta.
subroutine func(ndim, u, icp, par, ijac, f, dfdu, dfdp)
  implicit none
  integer, intent(in) :: ndim, icp(*), ijac
  double precision, intent(in) :: u(ndim), par(*)
  double precision, intent(out) :: f(ndim)
  double precision, intent(inout) :: dfdu(ndim, ndim), dfdp(ndim, *)
  double precision :: p, saturation

  p = u(1)
  saturation = 0.5d0 + 0.1d0*p*p
  f(1) = (5 - par(2)*p)*p - par(1)*p*p/saturation
  if (ijac > 0) dfdu(1, 1) = 5 - 2*par(2)*p - par(1)*p/saturation**2
  if (ijac > 1) dfdp(1, 1) = -p*p/saturation
end subroutine

! AUTO has to be given a first equilibrium. This is the outbreak at U = 1.5 and beta = 0.2.
subroutine stpnt(ndim, u, par, t)
  implicit none
  integer, intent(in) :: ndim
  double precision, intent(inout) :: u(ndim), par(*)
  double precision, intent(in) :: t

  par(1) = 1.5d0
  par(2) = 0.2d0
  u(1) = 21.556d0
end subroutine

subroutine bcnd
end subroutine

subroutine icnd
end subroutine

subroutine fopt
end subroutine

subroutine pvls
end subroutine
