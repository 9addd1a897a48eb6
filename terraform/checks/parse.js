import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "@cdktf/hcl2json";

/** Returns the blocks of all .tf files in a folder, as JSON. Expressions stay as "${...}". */
export function parseModule(folder) {
  const files = readdirSync(folder).filter((name) => name.endsWith(".tf"));
  return parse(folder, files.map((name) => readFileSync(join(folder, name), "utf8")).join("\n"));
}
