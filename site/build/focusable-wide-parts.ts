interface HtmlNode {
  tagName?: string;
  properties?: Record<string, unknown>;
  children?: HtmlNode[];
}

function mark(node: HtmlNode): void {
  const isFormula = [node.properties?.className].flat().includes("katex-display");
  if (node.tagName === "table" || isFormula) node.properties = { ...node.properties, tabIndex: 0 };
  node.children?.forEach(mark);
}

/** A table or a formula in the manual may be wider than a phone, so the keyboard must be able to scroll it. */
export const focusableWideParts = () => mark;
