#!/bin/sh
# Say what `make pdf` needs before it spends minutes running the chapters.
missing=
for tool in xelatex latexmk xindy; do
    command -v "$tool" >/dev/null || missing="$missing $tool"
done
for file in fncychap.sty tgtermes.sty FreeSerif.otf; do
    kpsewhich "$file" >/dev/null 2>&1 || missing="$missing $file"
done
[ -z "$missing" ] && exit 0
cat >&2 <<MESSAGE
The PDF needs TeX. Not found:$missing
On Debian or Ubuntu:
  sudo apt-get install texlive-xetex texlive-latex-extra texlive-fonts-recommended \\
    latexmk tex-gyre fonts-freefont-otf xindy
Elsewhere, install a full TeX Live or MacTeX, and the GNU FreeFont fonts.
MESSAGE
exit 1
