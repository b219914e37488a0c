import type Remapping from "@jridgewell/remapping" with { "resolution-mode": "import" };
import type MagicString from "magic-string";

// The package's CommonJS declarations do not parse, so the types come from its ESM side.
const remapping: typeof Remapping = require("@jridgewell/remapping");

const INLINE_MAP = /(?<=\/\/# sourceMappingURL=data:application\/json;base64,)[\w+/=]+(?=\s*$)/;

/** The compiler's map leads to the edited text. This makes it lead on to the text as it was written. */
export function leadBackToSource(outputName: string, output: string, edit: MagicString): string {
  if (outputName.endsWith(".map")) return compose(output, edit);
  return output.replace(INLINE_MAP, (encoded) =>
    Buffer.from(compose(Buffer.from(encoded, "base64").toString(), edit)).toString("base64"),
  );
}

function compose(json: string, edit: MagicString): string {
  const emitted = JSON.parse(json) as {
    version: 3;
    names: string[];
    sources: string[];
    mappings: string;
    sourcesContent?: string[];
  };
  const { mappings: steps } = edit.generateDecodedMap({ hires: "boundary" });
  const { mappings, names } = remapping(
    [emitted, { version: 3, names: [], sources: ["source"], mappings: steps }],
    () => null,
  );
  return JSON.stringify({ ...emitted, names, mappings, sourcesContent: emitted.sourcesContent && [edit.original] });
}
