// What would go wrong on paper, where nothing scrolls and nothing can be unfolded.

import type { Page } from "playwright-core";
import { clippedLabels, sidewaysScrolling } from "./layout.js";

/** A4 less margins of 14 mm, in CSS px. */
const PAPER = { width: 688, height: 1000 };

/** Leaves the page in print media. The reader prefers dark, which paper must ignore. */
export async function printProblems(page: Page): Promise<string[]> {
  await page.setViewportSize(PAPER);
  await page.emulateMedia({ media: "print", colorScheme: "dark" });
  return [
    ...(await sidewaysScrolling(page)),
    ...(await clippedLabels(page)),
    ...(await page.evaluate(screenHabits)),
  ];
}

function screenHabits(): string[] {
  const problems: string[] = [];
  const [red = 0, green = 0, blue = 0] =
    getComputedStyle(document.body).color.match(/\d+/g)?.map(Number) ?? [];
  if (red + green + blue > 3 * 128) problems.push("the ink is light, and paper is white");
  for (const element of document.body.querySelectorAll(":not(svg *, math *)")) {
    if (!element.checkVisibility()) continue;
    const { overflowX, position } = getComputedStyle(element);
    const place = `<${element.localName}> in #${element.closest("[id]")?.id ?? ""}`;
    if (position === "fixed") problems.push(`${place} would cover every sheet`);
    const scrolls = overflowX === "auto" || overflowX === "scroll";
    if (scrolls && element.scrollWidth > element.clientWidth + 1) {
      problems.push(`${place} is cut off, since paper does not scroll`);
    }
  }
  return problems;
}
