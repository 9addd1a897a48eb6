import { readFileSync } from "node:fs";

// Terraform's meta-arguments are not checked, since CDK for Terraform describes them differently.
const META_ARGUMENTS = ["count", "depends_on", "for_each", "lifecycle", "provider"];

const descriptions = new Map();

/** Returns the types that CDK for Terraform has generated from a provider's schema. */
function typesOf(provider) {
  if (!descriptions.has(provider)) {
    const file = new URL(`node_modules/@cdktf/provider-${provider}/.jsii`, import.meta.url);
    descriptions.set(provider, JSON.parse(readFileSync(file, "utf8")).types);
  }
  return descriptions.get(provider);
}

const camel = (name) => name.replace(/_(.)/g, (_, letter) => letter.toUpperCase());
const snake = (name) => name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);

/** Returns the names of the types that a property may have, unwrapping unions and arrays. */
function namedTypes(type) {
  if (type.union) return type.union.types.flatMap(namedTypes);
  if (type.collection) return type.collection.kind === "array" ? namedTypes(type.collection.elementtype) : [];
  return type.fqn ? [type.fqn] : [];
}

function* blockProblems(types, description, block, place) {
  const properties = new Map((description.properties ?? []).map((each) => [snake(each.name), each]));
  for (const [name, property] of properties) {
    if (!property.optional && !(name in block)) yield `${place} lacks ${name}`;
  }
  for (const [name, value] of Object.entries(block)) {
    if (!properties.has(name)) {
      yield `${place} has no argument ${name}`;
      continue;
    }
    const nested = namedTypes(properties.get(name).type).find((fqn) => types[fqn]?.datatype);
    if (nested && !Array.isArray(value)) {
      yield `${place}.${name} must be a block`;
    } else if (nested) {
      for (const each of value) yield* blockProblems(types, types[nested], each, `${place}.${name}`);
    }
  }
}

/** Returns checks against a resource type's schema, or undefined if the type is unknown. */
export function describe(resourceType) {
  const [, provider, rest] = resourceType.match(/^([a-z]+)_?(.*)$/);
  if (!["google", "kubernetes"].includes(provider)) return undefined;
  const types = typesOf(provider);
  const module = camel(rest);
  const name = `@cdktf/provider-${provider}.${module}.${module[0].toUpperCase()}${module.slice(1)}`;
  return (
    types[name] && {
      hasAttribute: (attribute) => types[name].properties.some((each) => snake(each.name) === attribute),
      problems(block, place) {
        const own = Object.entries(block).filter(([key]) => !META_ARGUMENTS.includes(key));
        return blockProblems(types, types[`${name}Config`], Object.fromEntries(own), place);
      },
    }
  );
}
