Plain(XAXIS) [float=y] { z = c = pixel: z = sqr(z) + c*p1^-2, |z| <= 4 }
Branches { ; a comment
  z = (0.5,-1e-2), k = srand(3):
  if (whitesq && |z| < 1)
    z = fn1(z)/rand + \
      pixel
  elseif (lastsqr != 0), z = -atanh(z)
  else, z = flip(z), endif
  cabs(z) < maxit }
