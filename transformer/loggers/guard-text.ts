const LOGGER = /\$logger\b/g;
const MEMBER_PATH = /\$logger((?:\??\.[\w$]+)+)/g;
const SINGLE_CHECK = /^\$logger((?:\.[\w$]+)+)(\((?:"[^"\\]*"|[\w$, ])*\))?$/;
const STRING_LITERAL = /("(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*')/;

/** `isDebugEnabled` for `debug`. */
export function checkNameOf(method: string): string {
  return `is${method.charAt(0).toUpperCase()}${method.slice(1)}Enabled`;
}

/** `.name`, `.#name` or `["odd-name"]`. */
export function memberAccess(name: string): string {
  return /^#?[A-Za-z_$][\w$]*$/.test(name) ? `.${name}` : `[${JSON.stringify(name)}]`;
}

export function withLevel(guard: string, level: string): string {
  return replaceInCode(guard, /\$level\b/g, () => JSON.stringify(level));
}

export function withLogger(guard: string, receiver: string): string {
  return replaceInCode(guard, LOGGER, () => receiver);
}

/** The chains of members that a guard reads from the logger, such as `["settings", "level"]`. */
export function memberPaths(guard: string): string[][] {
  const code = guard
    .split(STRING_LITERAL)
    .filter((_, index) => index % 2 === 0)
    .join('""');
  return [...code.matchAll(MEMBER_PATH)].map(([, path = ""]) => path.replaceAll("?", "").slice(1).split("."));
}

/** The guard, made to let the call through when a member that it reads is missing. */
export function failOpen(guard: string): string {
  const [, path, call] = SINGLE_CHECK.exec(guard) ?? [];
  if (path !== undefined) return `$logger${path.replace(/(?!^)\./g, "?.")}${call ? `?.${call}` : ""} !== false`;
  const missing = new Set(memberPaths(guard).map((names) => `$logger.${names.join("?.")} === undefined`));
  return [...missing, asOperand(guard)].join(" || ");
}

/** The guard in a form that can stand beside `&&`, `||` or `?`. */
export function asOperand(guard: string): string {
  return /\|\||\?(?!\.)|[^=!<>]=[^=]|,(?![^()]*\))/.test(guard) ? `(${guard})` : guard;
}

/** `!` assertions and `?.` marks go too. */
export function withoutLayout(code: string): string {
  return code
    .replace(/\s+/g, " ")
    .replace(/(?<![\w$]) | (?![\w$])/g, "")
    .replace(/(?<=[\w$)\]])!(?![=\w$])/g, "")
    .replace(/\?\.(?=[\w$#])/g, ".")
    .replace(/\?\./g, "");
}

/** One spelling for checks that differ only in layout, case, quotes, brackets or tolerance. */
export function normaliseCheck(check: string): string {
  return withoutLayout(check)
    .replace(/[ ()]/g, "")
    .replace(/['`]/g, '"')
    .replace(/^([^|&]*)!==false$/, "$1")
    .replace(/(isLevelEnabled)[\w$.]+\.(\w+)$/, '$1"$2"')
    .toLowerCase();
}

/** Replaces outside of strings. */
export function replaceInCode(guard: string, pattern: RegExp, replacement: (found: string) => string): string {
  const replace = (piece: string, index: number): string =>
    index % 2 === 0 ? piece.replace(pattern, (found) => replacement(found)) : piece;
  return guard.split(STRING_LITERAL).map(replace).join("");
}
