// Links that lead nowhere.

import { existsSync } from "node:fs";
import type { Page } from "playwright-core";

/** Anchors with no target or with two, and links to missing files. Other sites are not tried. */
export async function deadLinks(page: Page): Promise<string[]> {
  const { links, ids } = await page.evaluate(() => ({
    links: Array.from(document.querySelectorAll("a[href]"), (a) => a.getAttribute("href") ?? ""),
    ids: Array.from(document.querySelectorAll("[id]"), (element) => element.id),
  }));
  const problems: string[] = [];
  const targets = new Set<string>();
  for (const id of ids) {
    if (targets.has(id)) problems.push(`the id ${id} is used twice`);
    targets.add(id);
  }
  const here = new URL(page.url());
  for (const link of new Set(links)) {
    if (!leadsSomewhere(link, here, targets)) problems.push(`${link} leads nowhere`);
  }
  return problems;
}

function leadsSomewhere(link: string, here: URL, targets: Set<string>): boolean {
  try {
    const url = new URL(link, here);
    if (url.protocol !== "file:") return true;
    if (url.pathname !== here.pathname) return existsSync(url);
    const id = url.hash.slice(1);
    return ["", "top"].includes(id) || targets.has(id) || targets.has(decodeURIComponent(id));
  } catch {
    // It is not even an address.
    return false;
  }
}
