// MathJax's letters cannot be copied. While the browser copies, each formula becomes its LaTeX.
addEventListener("copy", () => {
  for (const { math, display, typesetRoot } of window.MathJax?.startup?.document?.math ?? []) {
    if (!getSelection().containsNode(typesetRoot, true)) continue;
    const latex = math.replace(/\\(begin|end)\{(equation\*|split)\}/g, "").replace(/\s+/g, " ").trim();
    const text = typesetRoot.appendChild(document.createElement("span"));
    text.className = "latex"; // book.css hides the rest
    text.textContent = display ? `$$${latex}$$` : `$${latex}$`;
    requestAnimationFrame(() => text.remove()); // before it is ever drawn
  }
});
