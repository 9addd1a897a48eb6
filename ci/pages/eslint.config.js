import js from "@eslint/js";
import globals from "globals";

// ScriptBundle.java joins the modules into one script, and supports only part of the module syntax.
const unsupported = {
  "ExportDefaultDeclaration, ExportAllDeclaration, ExportNamedDeclaration[declaration=null]": "Put 'export' before a declaration.",
  "ExportNamedDeclaration > VariableDeclaration:matches([kind!='const'], [declarations.length>1], [declarations.0.id.type!='Identifier'])":
    "Export one named constant at a time.",
  "ImportDeclaration[source.value=/^\\./] > :matches(ImportDefaultSpecifier, ImportNamespaceSpecifier), ImportDeclaration[specifiers.length=0]":
    "Import names in braces.",
  "ImportDeclaration[source.value=/^[^.]/] > [local]:not([local.name=/^(L|uPlot)$/])": "Import a library as L or uPlot, its global name.",
  "ImportDeclaration > Literal[raw=/^'/]": "Use double quotes.",
  "ImportExpression, MetaProperty": "Use a static import.",
  "AwaitExpression:not(:function AwaitExpression)": "Use 'await' only inside a function.",
};

export default [
  js.configs.recommended,
  {
    languageOptions: { sourceType: "module", globals: globals.browser },
    rules: {
      semi: "error",
      "no-restricted-syntax": ["error", ...Object.entries(unsupported).map(([selector, message]) => ({ selector, message }))],
    },
  },
];
