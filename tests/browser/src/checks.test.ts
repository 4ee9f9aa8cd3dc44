// npm run self-test: plants a fault for each check, and sees that it fails there and only there.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { fileURLToPath } from "node:url";
import { launch } from "./browser.js";
import { checkPage, MOST_BYTES, MOST_HEIGHT } from "./checks.js";

const folder = mkdtempSync(join(tmpdir(), "femtocheck-browser-"));
const browser = await launch();
after(async () => {
  await browser.close();
  rmSync(folder, { recursive: true });
});

const SOUND = `
  <section id="one"><h1>Θ</h1><a href="#%CE%98">Anchor</a> <a href="page.html">File</a></section>
  <section id="Θ"><details><summary>More</summary><section><p>Folded</p></section></details>
  <style>@media screen { .wide { width: 2000px } }</style>
  <div style="overflow-x: auto" tabindex="0"><p class="wide">It scrolls alone</p></div>
  <svg width="90" height="20" role="img" aria-label="Plot"><text y="15">Label</text></svg></section>`;

function write(fault: string): string {
  const file = join(folder, "page.html");
  writeFileSync(
    file,
    `<!DOCTYPE html><html lang="en"><meta charset="utf-8"><title>Page</title>
     <body style="background: #fff"><main>${SOUND}${fault}</main>`,
  );
  return file;
}

/** The problems of each check that fails. */
async function failures(fault: string): Promise<Map<string, string>> {
  const failed = new Map<string, string>();
  for await (const { check, problems } of checkPage(browser, write(fault))) {
    if (problems.length > 0) failed.set(check, problems.join("; "));
  }
  return failed;
}

function run(command: string, ...args: string[]): number | null {
  const script = fileURLToPath(new URL(command, import.meta.url));
  return spawnSync(process.execPath, [script, ...args]).status;
}

const axe = (view: string): string => `no serious axe-core violation (${view})`;
const sideways = (width: number, state: string): string[] =>
  ["light", "dark"].map((scheme) => `no sideways scrolling (${width} px, ${scheme}, ${state})`);
const folded = (content: string): string => `<details><summary>Open</summary>${content}</details>`;

const amid = (usual: string, odd: string): string => usual.repeat(50) + odd + usual.repeat(50);
const table = (oddCell: string): string =>
  `<table>${amid("<tr><td>Cell</td></tr>", `<tr>${oddCell}</tr>`)}</table>`;

/** What is planted, the checks that must fail, and what their messages must name. */
const FAULTS: Record<string, [string, string[], RegExp]> = {
  "a page that is too large": [`<!--${" ".repeat(MOST_BYTES)}-->`, ["under 2 MB"], /bytes/],
  "a page that is too long": [
    `<p style="height: ${MOST_HEIGHT}px">Long</p>`,
    ["under 40,000 px long as loaded"],
    /px long/,
  ],
  "light ink, a fixed bar, a box that scrolls and a wide block, on paper": [
    `<style>@media print { body { color: #eee } #bar { position: fixed } .paper { width: 900px } }
     </style><p id="bar">Bar</p><p class="paper">Wide</p>
     <div id="box" style="overflow-x: auto" tabindex="0"><p class="paper">Cut</p></div>`,
    ["fit to print"],
    /px wide.*ink is light.*#bar would cover.*#box is cut off/,
  ],
  "dead links and a repeated id": [
    `<p id="one"><a href="#none">A</a> <a href="none.csv">B</a></p>`,
    ["no dead anchor"],
    /one is used twice; #none leads nowhere; none.csv leads nowhere/,
  ],
  "a script that complains, throws and writes": [
    `<script>document.write("Text"); console.error("logged"); throw new Error("thrown")</script>`,
    ["no console error", "the same without JavaScript"],
    /logged; thrown/,
  ],
  "a request": [`<img alt="" src="other.png">`, ["no console error", "no request"], /other\.png/],
  "a block wider than a desktop": [
    `<p class="wide">Wide</p>`,
    [375, 1440].flatMap((width) => [
      ...sideways(width, "as loaded"),
      ...sideways(width, "unfolded"),
    ]),
    /<p> in #: Wide/,
  ],
  "a folded word wider than a phone": [
    folded(`<p>${"m".repeat(50)}</p>`),
    sideways(375, "unfolded"),
    /<p> in #: mmm/,
  ],
  "a label beyond its drawing": [
    `<svg width="20" height="20" role="img" aria-label="Plot"><text y="15">Too long</text></svg>`,
    ["no label cut off in a drawing", "fit to print"],
    /Too long/,
  ],
  "folded text that is faint only in the dark": [
    `<style>@media (prefers-color-scheme: dark) { .faint { color: #ddd } }</style>
     ${folded(`<p>Plain</p><p class="faint">Faint</p>`)}`,
    [axe("375 px, dark"), axe("1440 px, dark")],
    /color-contrast/,
  ],
  "one faint cell in a long table, and one faint term in a long formula": [
    `${table(`<td style="color: #ddd">Cell</td>`)}<math style="font-size: 8px">
     ${amid("<mrow><mi>i</mi></mrow>", `<mrow style="color: #ddd"><mi>sin</mi></mrow>`)}</math>`,
    ["375 px, dark", "375 px, light", "1440 px, dark", "1440 px, light"].map(axe),
    /color-contrast.*\(2, /,
  ],
  "one row that a keyboard cannot scroll to on a phone": [
    `<div style="overflow-x: auto">${table(`<td>${"m".repeat(40)}</td>`)}</div>`,
    [axe("375 px, light")],
    /scrollable-region-focusable/,
  ],
  "a drawing with no name": [
    `<svg width="20" height="20" role="img"></svg>`,
    [axe("1440 px, light"), axe("375 px, light")],
    /svg-img-alt/,
  ],
};

for (const [name, [fault, checks, message]] of Object.entries(FAULTS)) {
  test(`${name} is caught`, async () => {
    const failed = await failures(fault);
    assert.deepEqual([...failed.keys()].sort(), checks.toSorted());
    assert.match([...failed.values()].join("\n"), message);
  });
}

test("the exit status tells a sound page, a faulty one and a missing one apart", () => {
  assert.equal(run("main.js", write("")), 0);
  assert.equal(run("main.js", write(`<a href="#none">Dead</a>`)), 1);
  assert.equal(run("main.js", join(folder, "none.html")), 2);
  assert.equal(run("main.js"), 2);
});

test("every top-level section is photographed at both widths, a long one in parts", () => {
  const out = join(folder, "pictures");
  assert.equal(run("screenshots.js", write(`<section style="height: 2000px"></section>`), out), 0);
  const parts = ["00-first-screen", "01-one", "02-_", "03-section-01", "03-section-02"];
  const expected = [1440, 375].flatMap((width) => parts.map((p) => `${width}-light-${p}.png`));
  assert.deepEqual(readdirSync(out).sort(), expected);
});
