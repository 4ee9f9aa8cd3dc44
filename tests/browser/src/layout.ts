// Content that does not fit.

import type { Page } from "playwright-core";

/** How far the page scrolls sideways, and the elements that make it do so. */
export function sidewaysScrolling(page: Page): Promise<string[]> {
  return page.evaluate(() => {
    const { scrollWidth, clientWidth } = document.documentElement;
    if (scrollWidth <= clientWidth) return [];
    const culprits = (element: Element): Element[] => {
      const sticksOut = element.getBoundingClientRect().right > clientWidth + 0.5;
      if (sticksOut) return [element];
      const spills = element.scrollWidth > element.clientWidth;
      if (getComputedStyle(element).overflowX !== "visible" || !element.checkVisibility())
        return [];
      const within = Array.from(element.children).flatMap(culprits);
      return within.length === 0 && spills ? [element] : within;
    };
    const named = culprits(document.body).map((element) => {
      const words = (element.textContent ?? "").trim().replace(/\s+/g, " ").slice(0, 50);
      return `<${element.localName}> in #${element.closest("[id]")?.id ?? ""}: ${words}`;
    });
    return [`the page is ${scrollWidth} px wide`, ...named];
  });
}

/** Words in a drawing that its edge cuts off. */
export function clippedLabels(page: Page): Promise<string[]> {
  return page.evaluate(() =>
    Array.from(document.querySelectorAll<SVGTextElement>("svg text")).flatMap((text) => {
      const frame = text.ownerSVGElement?.getBoundingClientRect();
      const box = text.getBoundingClientRect();
      if (frame === undefined || box.width === 0) return [];
      const beyond = Math.max(
        frame.left - box.left,
        frame.top - box.top,
        box.right - frame.right,
        box.bottom - frame.bottom,
      );
      return beyond > 1 ? [`"${text.textContent}" is cut by ${Math.round(beyond)} px`] : [];
    }),
  );
}
