# The paper's claims, in the ledger's order. A chapter decides each with claim() or identity().
eq3:
  says: 'Eq. 3: hard rods have the pressure $\rho k_BT/(1 - \sigma\rho)$.'
  verdict: reproduced
ideal-gas:
  says: 'At low density that is the pressure of an ideal gas.'
  verdict: reproduced
scales:
  says: 'The scales of length and velocity.'
  verdict: reproduced
eq4:
  says: 'Eq. 4: the scaled continuity equation.'
  verdict: reproduced
eq5:
  says: 'Eq. 5: $v = -u_x/(1 - \epsilon u)^2$.'
  verdict: reproduced
eq6:
  says: 'Eq. 6, with $M = u/(1 - \epsilon u)^2$ and $g = u(1 - u)$.'
  verdict: reproduced
mobility-pressure:
  says: 'The mobility is the density times the slope of the pressure.'
  verdict: reproduced
temperature:
  says: 'A constant temperature does not affect the scaled dynamics.'
  verdict: reproduced
dilute-model:
  says: 'At $\epsilon = 0$ the model is the degenerate Fisher–KPP equation, with $M = u$.'
  verdict: reproduced
eq7:
  says: 'Eq. 7: the equation of a traveling wave.'
  verdict: reproduced
eq8:
  says: 'Eq. 8: the speed as a ratio of two integrals.'
  verdict: reproduced
eq9:
  says: 'Eq. 9: the equation for the slope.'
  verdict: reproduced
edge-velocity:
  says: 'The front moves at the velocity of the cells at the edge.'
  verdict: reproduced
mobility-series:
  says: 'The mobility''s expansion, to $\epsilon^2$.'
  verdict: reproduced
eq10-eq11:
  says: 'Eqs. 10 and 11: slope and speed are power series in $\epsilon$.'
  verdict: reproduced
eq12:
  says: 'Eq. 12: order zero.'
  verdict: reproduced
eq13:
  says: 'Eq. 13: order one.'
  verdict: reproduced
order-zero:
  says: '$w_0 = (\phi - 1)/\sqrt2$ and $c_0 = 1/\sqrt2$.'
  verdict: reproduced
eq14:
  says: 'Eq. 14: the linear equation for $w_1$.'
  verdict: reproduced
eq15:
  says: 'Eq. 15: its general solution.'
  verdict: reproduced
eq16:
  says: 'Eq. 16: $C = 0$ and $c_1 = 2/(5\sqrt2)$.'
  verdict: reproduced
eq17:
  says: 'Eq. 17: the correction $w_1$.'
  verdict: reproduced
eq18:
  says: 'Eq. 18: the slope to first order.'
  verdict: reproduced
eq19:
  says: 'Eq. 19: $c = (1 + 2\epsilon/5)/\sqrt2$ to first order.'
  verdict: reproduced
eq20:
  says: 'Eq. 20: the profile, with its constants $a$ and $b$.'
  verdict: reproduced
eq21:
  says: 'Eq. 21 follows from Eqs. 8 and 18.'
  verdict: reproduced
limit-zero:
  says: 'Eq. 21 tends to 0.7071 as $\epsilon \to 0$.'
  verdict: reproduced
eq22:
  says: 'Eq. 22: the initial step.'
  verdict: reproduced
a1-a5:
  says: 'Eqs. A.1–A.5 discretise Eq. 6.'
  verdict: reproduced
a6:
  says: 'Eq. A.6: the tridiagonal form.'
  verdict: reproduced
a7:
  says: 'Eq. A.7: its coefficients.'
  verdict: reproduced
a8-a10:
  says: 'Eqs. A.8–A.10: the matrix, with zero flux at both ends.'
  verdict: reproduced
a11-a12:
  says: 'Eqs. A.11 and A.12: the amplification factor, for a locally constant $M$.'
  verdict: reproduced
no-growth:
  says: 'Without growth the scheme is stable for any time step.'
  verdict: reproduced
orders:
  says: 'The scheme''s error is of order $\delta t$ and $\delta x^2$.'
  verdict: reproduced
threshold:
  says: 'The front can be placed where $u \le 10^{-6}$.'
  verdict: reproduced
speed-dilute:
  says: 'The scheme gives 0.7074 at $\epsilon = 0$.'
  verdict: reproduced
error-dilute:
  says: 'That is off by about 0.04%.'
  verdict: reproduced
fig1:
  says: 'Fig. 1: a sharp wave moves with unchanged shape.'
  verdict: reproduced
fig2:
  says: 'Fig. 2: a line fits the front''s position.'
  verdict: reproduced
fig3:
  says: 'Fig. 3: Eq. 21 agrees with the scheme at small $\epsilon$, and lies above it at close packing.'
  verdict: reproduced
rises:
  says: 'Conclusion: exclusion speeds up the front, the more so the tighter the packing.'
  verdict: reproduced
more-precise:
  says: 'Eq. 21 is more precise than Eq. 19.'
  verdict: reproduced with a caveat
  note: 'Both are right to first order only.'
limit-one:
  says: 'Eq. 21 tends to 7.071 as $\epsilon \to 1$.'
  verdict: reproduced with a caveat
  note: 'This is the limit of the formula, and not of the model.'
speed-packed:
  says: 'The scheme gives 3.8115 at $\epsilon = 0.999999$.'
  verdict: reproduced with a caveat
  note: 'That front is still speeding up.'
factor-five:
  says: 'The packed front is about 5 times as fast as the dilute one.'
  verdict: reproduced with a caveat
  note: 'A longer run gives more.'
finite-velocity:
  says: 'The cells'' velocity in Eq. 5 stays finite.'
  verdict: reproduced with a caveat
  note: 'That holds at each $\epsilon < 1$, but not in the limit.'
shortfall:
  says: '3.8115 falls short of the analytical value because Eq. 21 is inaccurate.'
  verdict: reproduced with a caveat
  note: 'So the run is short of the true speed too.'
saturated:
  says: 'Away from its edge the colony is saturated.'
  verdict: reproduced with a caveat
  note: 'Near close packing, that small deficit drives the front.'
stability:
  says: 'The scheme is stable enough for this problem.'
  verdict: reproduced with a caveat
  note: 'That exceeds the criterion $\lambda \le 1$, but it is real growth, as the paper notes. The density provably stays in range for $\delta t < 1$.'
time-scale:
  says: 'The scaled time is $t'' = \alpha t$.'
  verdict: misprint
a7-index:
  says: 'Eq. A.7 defines $\beta_i$.'
  verdict: misprint
r-squared:
  says: 'In Fig. 2, $R^2$ is the correlation coefficient.'
  verdict: misprint
  note: 'It is the square of that, the coefficient of determination.'
finite-limit:
  says: 'Conclusion: the speed tends to a finite value as $\epsilon \to 1$.'
  verdict: does not hold
factor-ten:
  says: 'At close packing the speed is 7.071, ten times the dilute speed.'
  verdict: does not hold
steady:
  says: 'Fitting the last 50 points avoids the transient, and a good fit implies a constant speed.'
  verdict: does not hold
eq1-eq2:
  says: 'Eqs. 1 and 2 describe a dense colony of passive cells.'
  verdict: not checkable
  note: 'These are the model''s assumptions. We check what follows from them.'
experiments:
  says: 'Experiments show speed-ups by about 3 and about 5.'
  verdict: not checkable
  note: 'We know them only through the paper.'
agreement:
  says: 'Conclusion: the results agree qualitatively with experiments.'
  verdict: not checkable
  note: 'The trend has the same sign. But the experiments measure swimming in a suspension, and not the speed of a front.'
