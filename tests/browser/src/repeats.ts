// axe-core takes minutes over the long tables and formulas of a report, nearly all of it on
// markup that it has already judged.

import type { Page } from "playwright-core";

/**
 * Removes what repeats within a table, a formula or a drawing, and keeps one of each kind.
 * Rows are of a kind if only their words differ; symbols and strokes, if they are styled alike.
 */
export function dropRepeats(page: Page): Promise<void> {
  return page.evaluate(() => {
    /** Whether such a box needs a tab stop depends on all of its content. */
    const inBoxWithoutTabStop = (element: Element | null): boolean =>
      element !== null &&
      ((getComputedStyle(element).overflow !== "visible" &&
        element.localName !== "svg" &&
        !element.hasAttribute("tabindex")) ||
        inBoxWithoutTabStop(element.parentElement));

    const thinRows = (body: Element): void => {
      const seen = new Set<string>();
      // The ends are kept for rules of style that go by position.
      for (const row of Array.from(body.children).slice(2, -1)) {
        const kind = row.outerHTML
          .replace(/>\s*[^<\s][^<]*/g, ">…")
          .replace(/ title="[^"]+"/g, " …");
        if (seen.has(kind)) row.remove();
        seen.add(kind);
      }
    };

    const PLACING = /^(d|d?[xy]|r[xy]|width|height|stretchy|[lr]space)$/;
    const thinParts = (parent: Element, inherited: string, seen: Set<string>): void => {
      for (const part of Array.from(parent.children)) {
        const own = Array.from(part.attributes).filter(({ name }) => !PLACING.test(name));
        const style = inherited + own.map(({ name, value }) => ` ${name}=${value}`).join("");
        const kind = part.localName + style;
        thinParts(part, style, seen);
        if (seen.has(kind) && part.childElementCount === 0) part.remove();
        seen.add(kind);
      }
    };

    // All are chosen first, since asking for a style after each removal would be slow.
    const roots = Array.from(document.querySelectorAll("tbody, math, svg"));
    for (const root of roots.filter((each) => !inBoxWithoutTabStop(each))) {
      if (root.localName === "tbody") thinRows(root);
      else thinParts(root, "", new Set());
    }
  });
}
