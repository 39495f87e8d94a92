description: An epidemic in n patches with any contact matrix C; by default a chain.
parameters:
  n: 10
  N: 1000        # people in a patch
  alpha: 0.0005  # like N and beta, one number or one for each patch
  beta: 0.1
  eps: 0.001
  C: {size: [n, n], rule: "if(i == j, 1, if(abs(i - j) == 1, eps, 0))"}
initial:
  S: N[i] - I[i]
  I: if(i == 1, 1, 0)
equations: |
  dS[i]/dt = -alpha[i]*S[i]*sum(j, C[i,j]*I[j])
  dI[i]/dt = -S[i]' - beta[i]*I[i]
