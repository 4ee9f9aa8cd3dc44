// Everything that is asked of a page.

import { statSync } from "node:fs";
import type { Browser, Page } from "playwright-core";
import { COLOUR_RULES, violations } from "./accessibility.js";
import { DESKTOP, open, PHONE, show, unfold, type View } from "./browser.js";
import { clippedLabels, sidewaysScrolling } from "./layout.js";
import { deadLinks } from "./links.js";
import { printProblems } from "./print.js";
import { dropRepeats } from "./repeats.js";

/** The outcome of one check. It passes if it has no problems. */
export interface Result {
  check: string;
  problems: string[];
}

export const MOST_BYTES = 2_000_000;
/** On a desktop, in CSS px. */
export const MOST_HEIGHT = 40_000;

const VIEWS: [View, ...View[]] = [
  { width: DESKTOP, scheme: "light" },
  { width: DESKTOP, scheme: "dark" },
  { width: PHONE, scheme: "dark" },
  { width: PHONE, scheme: "light" },
];

function named({ width, scheme }: View): string {
  return `${width} px, ${scheme}`;
}

function words(page: Page): Promise<string> {
  // biome-ignore lint/performance/useDomNodeTextContent: only text that is shown counts.
  return page.evaluate(() => document.body.innerText);
}

export async function* checkPage(browser: Browser, file: string): AsyncGenerator<Result> {
  const { size } = statSync(file);
  yield { check: "under 2 MB", problems: size < MOST_BYTES ? [] : [`it has ${size} bytes`] };

  const plain = await open(browser, file, VIEWS[0], false);
  yield { check: "no dead anchor", problems: await deadLinks(plain.page) };
  yield* checkLayout(plain.page, "as loaded");
  await show(plain.page, VIEWS[0]);
  const height = await plain.page.evaluate(() => document.documentElement.scrollHeight);
  yield {
    check: "under 40,000 px long as loaded",
    problems: height < MOST_HEIGHT ? [] : [`it is ${height} px long`],
  };
  yield { check: "fit to print", problems: await printProblems(plain.page) };
  await unfold(plain.page);
  yield* checkLayout(plain.page, "unfolded");
  yield { check: "no label cut off in a drawing", problems: await clippedLabels(plain.page) };
  await show(plain.page, VIEWS[0]);
  const plainWords = await words(plain.page);
  await plain.page.close();

  const scripted = await open(browser, file, VIEWS[0], true);
  await unfold(scripted.page);
  const same = plainWords === (await words(scripted.page));
  yield { check: "the same without JavaScript", problems: same ? [] : ["the text differs"] };
  await dropRepeats(scripted.page);
  for (const view of VIEWS) {
    await show(scripted.page, view);
    yield {
      check: `no serious axe-core violation (${named(view)})`,
      problems: await violations(scripted.page, view.scheme === "dark" ? COLOUR_RULES : undefined),
    };
  }
  await scripted.page.close();
  yield {
    check: "no console error",
    problems: [...new Set([...plain.errors, ...scripted.errors])],
  };
  yield { check: "no request", problems: [...new Set([...plain.requests, ...scripted.requests])] };
}

async function* checkLayout(page: Page, state: string): AsyncGenerator<Result> {
  for (const view of VIEWS) {
    await show(page, view);
    const check = `no sideways scrolling (${named(view)}, ${state})`;
    yield { check, problems: await sidewaysScrolling(page) };
  }
}
