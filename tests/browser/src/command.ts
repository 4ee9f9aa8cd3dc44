// What the commands share: their paths and their exit status.

import { statSync } from "node:fs";
import { resolve } from "node:path";

/** npm moves into this package, but a path is meant from where the command was typed. */
export function typedPath(path: string): string {
  return resolve(process.env.INIT_CWD ?? ".", path);
}

export function pagePath(path: string): string {
  const file = typedPath(path);
  if (!statSync(file, { throwIfNoEntry: false })?.isFile()) {
    throw new Error(`there is no page at ${file}`);
  }
  return file;
}

/** Exits with 0 if `command` passes, 1 if it fails, and 2 if it cannot run. */
export async function runCommand(command: () => Promise<boolean>): Promise<void> {
  try {
    process.exitCode = (await command()) ? 0 : 1;
  } catch (error) {
    console.error(`error: ${error instanceof Error ? error.message : error}`);
    process.exitCode = 2;
  }
}
