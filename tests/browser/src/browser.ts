// Starts the system's Chromium, and opens a page in it with every request refused.

import { existsSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { type Browser, chromium, type Page } from "playwright-core";

export type Scheme = "light" | "dark";

/** How a reader sees a page. */
export interface View {
  width: number;
  scheme: Scheme;
}

/** An open page, and what it has done so far. */
export interface Tab {
  page: Page;
  errors: string[];
  requests: string[];
}

export const PHONE = 375;
export const DESKTOP = 1440;
const HEIGHT = 900;

function findChromium(): string {
  const names = process.env.CHROMIUM ? [process.env.CHROMIUM] : ["chromium", "chromium-browser"];
  const folders = (process.env.PATH ?? "").split(delimiter);
  const places = names.flatMap((name) =>
    name.includes("/") ? [resolve(name)] : folders.map((folder) => join(folder, name)),
  );
  const found = places.find((place) => existsSync(place));
  if (found === undefined) {
    throw new Error(`${names[0]} was not found: install chromium, or set CHROMIUM to its path`);
  }
  return found;
}

export function launch(): Promise<Browser> {
  return chromium.launch({ executablePath: findChromium() });
}

export async function open(
  browser: Browser,
  file: string,
  view: View,
  javaScriptEnabled: boolean,
): Promise<Tab> {
  const url = pathToFileURL(file).href;
  const page = await browser.newPage({
    viewport: { width: view.width, height: HEIGHT },
    colorScheme: view.scheme,
    javaScriptEnabled,
    offline: true,
  });
  const tab: Tab = { page, errors: [], requests: [] };
  page.on("pageerror", (error) => tab.errors.push(error.message));
  page.on("console", (message) => {
    if (message.type() === "error") tab.errors.push(message.text());
  });
  page.on("request", (request) => {
    if (request.url() !== url) tab.requests.push(request.url());
  });
  await page.route(
    (address) => address.href !== url,
    (route) => route.abort(),
  );
  await page.goto(url);
  return tab;
}

export async function show(page: Page, view: View): Promise<void> {
  await page.setViewportSize({ width: view.width, height: HEIGHT });
  await page.emulateMedia({ media: "screen", colorScheme: view.scheme });
}

export function unfold(page: Page): Promise<void> {
  return page.evaluate(() => {
    for (const details of document.querySelectorAll("details")) {
      // Of those that share a name, only one can be open.
      details.removeAttribute("name");
      details.open = true;
    }
  });
}
