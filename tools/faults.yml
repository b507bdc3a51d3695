# Faults for sabotage.py. Each replaces `old` by `new` in `file`, and `chapter` must catch it.
- what: the mobility's exponent
  file: bactfront/_core/models.py
  old: "return u / (1 - self.eps * u) ** 2"
  new: "return u / (1 - self.eps * u) ** 3"
  chapter: model
  quick: true
- what: a sign in the growth
  file: bactfront/_core/models.py
  old: "return u * (1 - u)"
  new: "return u * (1 + u)"
  chapter: model
- what: the scheme's first row
  file: bactfront/_scheme/kernel.py
  old: "edge in (0, 0), wall:"
  new: "edge in (wall,):"
  chapter: scheme
  quick: true
- what: the scheme's last row
  file: bactfront/_scheme/kernel.py
  old: "edge in (0, 0), wall:"
  new: "edge in ((0, 0),):"
  chapter: scheme
- what: the scheme's growth, by 0.1%
  file: bactfront/_core/rods.py
  old: "1 - dt * (1 - u[j])"
  new: "1 - 1.001 * dt * (1 - u[j])"
  chapter: scheme
- what: the fitted speed, by 0.1%
  file: bactfront/_core/runs.py
  old: "Fit(float(speed),"
  new: "Fit(1.001 * float(speed),"
  chapter: figures
- what: the paper's grid spacing
  file: bactfront/paper.py
  old: "_DX, _DT = 0.05, 0.01"
  new: "_DX, _DT = 0.1, 0.01"
  chapter: figures
- what: the guard on the dx / dt cap
  file: bactfront/_scheme/front.py
  old: "if capped:"
  new: "if False:"
  chapter: accuracy
- what: the tracked source, by 0.1%
  file: bactfront/_tracking/kernel.py
  old: "q_x**2 + source"
  new: "q_x**2 + 1.001 * source"
  chapter: accuracy
- what: the curvature, by 0.1%
  file: bactfront/_tracking/kernel.py
  old: "mobility * (q_xx + (dim - 1)"
  new: "mobility * (q_xx + 1.001 * (dim - 1)"
  chapter: round-colonies
- what: the tracked nodes' motion, by 0.1%
  file: bactfront/_tracking/kernel.py
  old: "node_velocity * p_x"
  new: "1.001 * node_velocity * p_x"
  chapter: accuracy
- what: the flux of the finite volumes, by 10%
  file: bactfront/_volumes/integration.py
  old: "conductance = faces"
  new: "conductance = 1.1 * faces"
  chapter: own-model
- what: the wave's speed, by 0.1%
  file: bactfront/_wave/shooting.py
  old: "return Wave(speed,"
  new: "return Wave(1.001 * speed,"
  chapter: waves
  quick: true
- what: the wave's profile, by 0.1%
  file: bactfront/_wave/profile.py
  old: "(mobility * phi * gap)"
  new: "(1.001 * mobility * phi * gap)"
  chapter: waves
- what: the lower bound, by 0.1%
  file: bactfront/_wave/bounds.py
  old: "lower_squared = 2 *"
  new: "lower_squared = 2.004 *"
  chapter: close-packing
- what: a factor in the series
  file: bactfront/_wave/series.py
  old: "2 * (n + 1) * phi"
  new: "2 * min(n + 1, 5) * phi"
  chapter: higher-orders
- what: the closed form, by 0.1%
  file: bactfront/_wave/formulas.py
  old: "5 / np.sqrt(2) * ratio"
  new: "5.005 / np.sqrt(2) * ratio"
  chapter: closed-form
  quick: true
- what: a constant of the first-order profile
  file: bactfront/_wave/formulas.py
  old: "b = (5 - 4 * eps)"
  new: "b = (5 + 4 * eps)"
  chapter: perturbation
- what: a factor in the force balance
  file: book/model.md
  old: "-gamma * V, p.diff(x)"
  new: "-2 * gamma * V, p.diff(x)"
  chapter: model
- what: an exponent in the expansion
  file: book/perturbation.md
  old: "M, g = phi / (1 - eps * phi) ** 2"
  new: "M, g = phi / (1 - eps * phi) ** 3"
  chapter: perturbation
- what: a sign in the proof
  file: book/close-packing.md
  old: "c * y - y * y.diff(phi)"
  new: "c * y + y * y.diff(phi)"
  chapter: close-packing
- what: a sign in Eq. 14, as it is displayed
  file: book/perturbation.md
  old: "phi**3 - 5 * sp.sqrt(2)"
  new: "phi**3 + 5 * sp.sqrt(2)"
  chapter: perturbation
  quick: true
- what: the mean in Eq. A.4, as it is displayed
  file: book/scheme.md
  old: "(M_before + M_here)"
  new: "(M_before - M_here)"
  chapter: scheme
- what: the exponent of the growth that stops sooner
  file: book/dependence.md
  old: "growth = u * (1 - u) ** n_g"
  new: "growth = u * (1 - u) ** (n_g / 2)"
  chapter: dependence
