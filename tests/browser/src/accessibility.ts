// Runs axe-core.

import axe from "axe-core";
import type { Page } from "playwright-core";

declare global {
  interface Window {
    axe: typeof axe;
  }
}

/** Rules whose outcome depends on the colour scheme. */
export const COLOUR_RULES: string[] = ["color-contrast", "link-in-text-block"];

/** Serious and critical violations of `rules`, or of every default rule. */
export async function violations(page: Page, rules?: string[]): Promise<string[]> {
  // Evaluated, since the page's content security policy would refuse a script element.
  await page.evaluate(axe.source);
  const options: axe.RunOptions = {
    preload: false,
    resultTypes: ["violations"],
    ...(rules && { runOnly: rules }),
  };
  return page.evaluate(async (options) => {
    const { violations } = await window.axe.run(document, options);
    return violations
      .filter(({ impact }) => impact === "serious" || impact === "critical")
      .map(({ id, help, nodes }) => `${id}: ${help} (${nodes.length}, first ${nodes[0]?.target})`);
  }, options);
}
