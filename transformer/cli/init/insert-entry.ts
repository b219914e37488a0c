import detectIndent from "detect-indent";
import { findNodeAtLocation, type Node, parseTree } from "jsonc-parser";
import { InputError } from "../../common/input-error";

/** Adds an entry to the `compilerOptions.plugins` of a config's text, and changes no character that is already there. */
export function insertEntry(text: string, entry: string, inherited: readonly unknown[], file: string): string {
  const newline = text.includes("\r\n") ? "\r\n" : "\n";
  const unit = detectIndent(text).indent || "  ";
  const list = `"plugins": [${[entry, ...inherited.map((plugin) => JSON.stringify(plugin))].join(", ")}]`;
  const section = `"compilerOptions": { ${list} }`;
  const root = parseTree(text, [], { allowTrailingComma: true });
  if (!root) return `${text}${text === "" ? "" : newline}{${newline}${unit}${section}${newline}}${newline}`;
  const options = findNodeAtLocation(root, ["compilerOptions"]);
  const plugins = findNodeAtLocation(root, ["compilerOptions", "plugins"]);
  if (options && options.type !== "object") throw new InputError(`"compilerOptions" in ${file} must be an object.`);
  if (plugins && plugins.type !== "array") throw new InputError(`"plugins" in ${file} must be an array.`);

  // The entry goes first, because it must see the source before other transformers do.
  const prepend = (container: Node, item: string, depth: number): string => {
    const start = container.offset + 1;
    const opening = /^[ \t]*(\/\/.*)?(?=\r?\n)/.exec(text.slice(start))?.[0];
    const comma = container.children?.length ? "," : "";
    const added =
      opening === undefined
        ? `${container.type === "object" ? " " : ""}${item}${comma && ", "}`
        : newline + unit.repeat(depth) + item + comma;
    const position = start + (opening?.length ?? 0);
    return text.slice(0, position) + added + text.slice(position);
  };
  return plugins ? prepend(plugins, entry, 3) : options ? prepend(options, list, 2) : prepend(root, section, 1);
}
