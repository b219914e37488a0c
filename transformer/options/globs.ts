import path from "node:path";
import picomatch from "picomatch";

/** Matches a file by its path from any of `directories`. As in tsconfig, a folder stands for all that is in it. */
export function createFileMatcher(globs: readonly string[], directories: readonly string[]): (file: string) => boolean {
  const patterns = globs.map((glob) => glob.replace(/^(!?)\.\//, "$1").replace(/\/$/, ""));
  const matchAny = (wanted: string[]): picomatch.Matcher =>
    picomatch(
      wanted.flatMap((pattern) => [pattern, `${pattern}/**`]),
      { dot: true },
    );
  const listed = patterns.filter((pattern) => !pattern.startsWith("!"));
  const negated = patterns.filter((pattern) => pattern.startsWith("!")).map((pattern) => pattern.slice(1));
  const isListed = matchAny(listed.length === 0 && negated.length > 0 ? ["**"] : listed);
  const isNegated = matchAny(negated);
  return (file) => {
    const spellings = directories
      .map((directory) => path.relative(directory, file).replaceAll(path.sep, "/"))
      // `**` does not match `..`, so a file outside the folder is also tried under a stand-in name.
      .flatMap((relative) => [relative, relative.replace(/^(\.\.\/)+/, "outside/")]);
    const absolute = patterns.some((pattern) => path.isAbsolute(pattern)) ? [file.replaceAll(path.sep, "/")] : [];
    const all = [...spellings, ...absolute];
    return all.some((name) => isListed(name)) && !all.some((name) => isNegated(name));
  };
}
