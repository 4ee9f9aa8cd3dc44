// npm run screenshots -- PAGE OUTDIR [--dark] [--unfold]

import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import type { Page } from "playwright-core";
import { DESKTOP, launch, open, PHONE, unfold } from "./browser.js";
import { pagePath, runCommand, typedPath } from "./command.js";

/** A taller picture would be shrunk by its viewer, so a long section takes several. */
const TALLEST = 1500;
/** Room for the table of contents, which covers the top of a narrow screen. */
const BENEATH_CONTENTS = 50;

interface Section {
  name: string;
  top: number;
  height: number;
}

/** The first screen, then each top-level section, or the whole body if there is none. */
function sections(page: Page): Promise<Section[]> {
  return page.evaluate(() => {
    const found = Array.from(document.querySelectorAll("section:not(section section)"));
    const placed = (found.length > 0 ? found : [document.body]).map((element) => {
      const { top, height } = element.getBoundingClientRect();
      return { name: element.id || element.localName, top: top + scrollY, height };
    });
    return [{ name: "first-screen", top: 0, height: innerHeight }, ...placed];
  });
}

async function photograph(page: Page, width: number, prefix: string): Promise<void> {
  for (const [index, { name, top, height }] of (await sections(page)).entries()) {
    const stem = `${prefix}-${String(index).padStart(2, "0")}-${name.replace(/[^\w-]/g, "_")}`;
    const parts = Math.ceil(height / TALLEST);
    for (let part = 0; part < parts; part += 1) {
      const path = parts === 1 ? `${stem}.png` : `${stem}-${String(part + 1).padStart(2, "0")}.png`;
      // Scrolling is far quicker than clipping a picture of the whole page.
      const margin = index === 0 ? 0 : BENEATH_CONTENTS;
      await page.setViewportSize({ width, height: Math.ceil(height / parts) + margin });
      await page.evaluate((y) => scrollTo(0, y), top + (part * height) / parts - margin);
      await page.screenshot({ path });
      console.log(path);
    }
  }
}

await runCommand(async (): Promise<boolean> => {
  const { values, positionals } = parseArgs({
    allowPositionals: true,
    options: { dark: { type: "boolean" }, unfold: { type: "boolean" } },
  });
  const [name, out, ...extra] = positionals;
  if (name === undefined || out === undefined || extra.length > 0) {
    throw new Error("usage: npm run screenshots -- PAGE OUTDIR [--dark] [--unfold]");
  }
  const [file, folder] = [pagePath(name), typedPath(out)];
  const scheme = values.dark ? "dark" : "light";
  mkdirSync(folder, { recursive: true });
  const browser = await launch();
  try {
    for (const width of [PHONE, DESKTOP]) {
      const { page } = await open(browser, file, { width, scheme }, true);
      if (values.unfold) await unfold(page);
      await photograph(page, width, join(folder, `${width}-${scheme}`));
      await page.close();
    }
  } finally {
    await browser.close();
  }
  return true;
});
