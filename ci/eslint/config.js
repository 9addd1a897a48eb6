import js from "@eslint/js";
import globals from "globals";

// A report's scripts are joined into one, so each names what it takes from those before it.
export default [js.configs.recommended, { languageOptions: { sourceType: "script", globals: globals.browser } }];
