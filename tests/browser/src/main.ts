// npm test -- PAGE...

import { parseArgs } from "node:util";
import { launch } from "./browser.js";
import { checkPage } from "./checks.js";
import { pagePath, runCommand } from "./command.js";

const MOST_PROBLEMS_SHOWN = 8;

await runCommand(async (): Promise<boolean> => {
  const { positionals } = parseArgs({ allowPositionals: true });
  if (positionals.length === 0) throw new Error("name a page: npm test -- reports/index.html");
  const pages = positionals.map((name) => ({ name, file: pagePath(name) }));
  const browser = await launch();
  let [passed, failed] = [0, 0];
  try {
    for (const { name, file } of pages) {
      for await (const { check, problems } of checkPage(browser, file)) {
        const passes = problems.length === 0;
        if (passes) passed += 1;
        else failed += 1;
        console.log(`${passes ? "ok  " : "FAIL"} ${name}: ${check}`);
        for (const problem of problems.slice(0, MOST_PROBLEMS_SHOWN)) {
          console.log(`       ${problem}`);
        }
        if (problems.length > MOST_PROBLEMS_SHOWN) {
          console.log(`       and ${problems.length - MOST_PROBLEMS_SHOWN} more`);
        }
      }
    }
  } finally {
    await browser.close();
  }
  console.log(`${passed} passed, ${failed} failed`);
  return failed === 0;
});
