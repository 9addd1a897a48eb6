// Checks the modules in the folders given without installing a provider, and prints each module's
// problems and parsed blocks as JSON.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parseModule } from "./parse.js";
import { describe } from "./provider.js";

const MODULE_META_ARGUMENTS = ["count", "depends_on", "for_each", "providers", "source"];

function strings(value) {
  if (typeof value === "string") return [value];
  return value && typeof value === "object" ? Object.values(value).flatMap(strings) : [];
}

function* resourceProblems(blocks) {
  for (const [type, named] of Object.entries(blocks.resource ?? {})) {
    for (const [name, [block]] of Object.entries(named)) {
      yield* describe(type)?.problems(block, `${type}.${name}`) ?? [`no provider has ${type}`];
    }
  }
}

function* callProblems(blocks, called) {
  for (const [name, [call]] of Object.entries(blocks.module ?? {})) {
    const variables = called[name].variable ?? {};
    for (const argument of Object.keys(call)) {
      if (!(argument in variables) && !MODULE_META_ARGUMENTS.includes(argument)) {
        yield `module.${name} has no variable ${argument}`;
      }
    }
    for (const [variable, [declared]] of Object.entries(variables)) {
      if (!("default" in declared) && !(variable in call)) yield `module.${name} lacks ${variable}`;
    }
  }
}

function* referenceProblems(blocks, called) {
  const locals = Object.assign({}, ...(blocks.locals ?? []));
  const exists = (root, name, member) => {
    if (root === "var") return blocks.variable?.[name];
    if (root === "local") return name in locals;
    if (root === "module") return called[name] && (!member || called[name].output?.[member]);
    return blocks.resource?.[root]?.[name] && (!member || describe(root)?.hasAttribute(member));
  };
  const reference = /(?<![\w.])(var|local|module|(?:google|kubernetes)_\w+)\.(\w+)(?:\.(\w+))?/g;
  for (const expression of strings(blocks).filter((text) => text.includes("${"))) {
    for (const [whole, ...parts] of expression.matchAll(reference)) {
      if (!exists(...parts)) yield `${whole} does not exist`;
    }
  }
}

function* templateProblems(blocks, folder) {
  const call = /templatefile\("\$\{path\.module\}\/([^"]+)", \{([^}]*)\}/g;
  for (const [, file, values] of strings(blocks).join("\n").matchAll(call)) {
    for (const [, name] of readFileSync(join(folder, file), "utf8").matchAll(/\$\{(\w+)\}/g)) {
      if (!new RegExp(`\\b${name}\\s*=`).test(values)) yield `${file} is not given ${name}`;
    }
  }
}

async function check(folder) {
  const blocks = await parseModule(folder);
  const called = {};
  for (const [name, [call]] of Object.entries(blocks.module ?? {})) {
    called[name] = await parseModule(join(folder, call.source));
  }
  const problems = [
    ...resourceProblems(blocks),
    ...callProblems(blocks, called),
    ...referenceProblems(blocks, called),
    ...templateProblems(blocks, folder),
  ];
  return { problems, blocks };
}

const results = {};
for (const folder of process.argv.slice(2)) {
  results[folder] = await check(folder).catch((error) => ({ problems: [String(error)] }));
}
console.log(JSON.stringify(results));
