package org.sightline.internal.output.report;

import java.net.URI;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Joins ES modules and their imports into one script, because a page opened from a file cannot load
 * modules. Each module becomes a function that returns its exports, so its other names stay
 * private. ci/check-pages rejects the module syntax that this class does not support.
 */
final class ScriptBundle {
  private static final Pattern IMPORT_OR_EXPORT =
      Pattern.compile(
          "(?m)^import (?<names>[^;]+) from \"(?<from>.+)\";"
              + "|^export (?=(?:const|class|(?:async )?function) (?<export>[\\w$]+))");

  private final Set<String> imported = new HashSet<>();
  private final StringBuilder script = new StringBuilder("\"use strict\";\nconst modules = {};\n");

  /** Bundles the modules with the given resource paths, to run in that order. */
  ScriptBundle(List<String> entryPoints) {
    entryPoints.forEach(this::add);
  }

  /** Appends a module after the modules that it imports, unless it has been added already. */
  private void add(String path) {
    if (!imported.add(path)) {
      return;
    }
    StringJoiner exports = new StringJoiner(", ", "return { ", " };\n");
    StringBuilder body = new StringBuilder();
    Matcher statement = IMPORT_OR_EXPORT.matcher(MapPage.resource(path));
    while (statement.find()) {
      statement.appendReplacement(body, "");
      String from = statement.group("from");
      if (from == null) {
        exports.add(statement.group("export"));
      } else if (from.startsWith(".")) {
        String dependency = URI.create(path).resolve(from).getPath();
        add(dependency);
        String names = statement.group("names").replace(" as ", ": ");
        body.append("const " + names + " = modules[\"" + dependency + "\"];");
      } else {
        // A third-party library is not bundled, since the page loads it as a global variable.
        imported.add(from);
      }
    }
    script.append("modules[\"" + path + "\"] = (() => {\n");
    script.append(statement.appendTail(body)).append(exports).append("})();\n");
  }

  /** Returns whether any module imports the library with this npm name. */
  boolean imports(String library) {
    return imported.contains(library);
  }

  String script() {
    return script.toString();
  }
}
