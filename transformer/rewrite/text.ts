import MagicString from "magic-string";
import {
  extentOf,
  type GuardRewrite,
  isFitForSource,
  type Position,
  type RegionRewrite,
  type Rewrite,
  type StripRewrite,
  type ThunkRewrite,
} from "../analysis/plan";
import type { Span } from "../compiler/nodes";
import { asOperand, replaceInCode, withLogger } from "../loggers/guard-text";
import { PREFIX } from "../loggers/runtime";
import type { CheckRewrite } from "../wrappers/attach/attachment";
import { SELF_NAME } from "../wrappers/context";
import { Layout } from "./layout";
import { COVERAGE_HINT, declarationsFor, unusedPrefix, withPrefix } from "./runtime-code";
import { shareDeclarations, type SpecifierOf } from "./shared-runtime";

/**
 * A "build" edit keeps every line where it is, and a "preview" is that without the functions that guards call.
 * A "test" edit is a build edit that coverage tools are told to pass over. A "source" edit is for people to read and keep.
 */
export type Audience = "build" | "test" | "preview" | "source";

/** For a module in a bundle, which imports the functions that its guards call. */
export interface Bundle {
  readonly importAt: number;
  readonly specifierOf: SpecifierOf;
}

/** In the code of a check, where a statement, a private method or the check's own function starts. */
const COUNTED_IN_CHECK = new RegExp(
  `^(?=.*;$|(static )?#|static \\w)|(?<=\\{ |; )(?=const |return |delete |${PREFIX.replace("$", "\\$")})|(?=\\(${SELF_NAME.replaceAll("$", "\\$")}, [^()]*\\) =>)`,
  "g",
);

/** What `ifDefined` writes. */
const FALLBACK = /\(typeof [\w$]+ === "undefined" \?(?:[^()]|\([^()]*\))*\)/g;

/** Applies a plan to a file's text. The result can also give a source map. */
export function rewriteText(text: string, plan: readonly Rewrite[], audience: Audience, bundle?: Bundle): MagicString {
  const edits = new MagicString(text);
  const layout = audience === "source" ? new Layout(text, edits) : undefined;
  const hint = audience === "test" ? `/*${COVERAGE_HINT}*/ ` : "";
  const name = unusedName(text);
  const prefix = unusedPrefix(text);
  const removed = plan.filter((rewrite) => rewrite.form === "strip");
  const survives = (span: Span): boolean =>
    !removed.some(({ call, kept }) => call !== span && (kept?.end ?? call.start) <= span.start && span.end <= call.end);
  // Outer edits come first, and each later one goes inside those before it.
  const ordered = plan
    .filter((rewrite) => survives(extentOf(rewrite)) && (!layout || isFitForSource(rewrite)))
    .sort((one, other) => extentOf(one).start - extentOf(other).start || extentOf(other).end - extentOf(one).end);
  for (const rewrite of ordered) {
    if (rewrite.form === "guard") guard(rewrite);
    else if (rewrite.form === "strip") strip(rewrite);
    else if (rewrite.form === "region") region(rewrite);
    else if (rewrite.form === "check") check(rewrite);
    else thunk(rewrite);
  }
  const sharing = bundle && shareDeclarations(ordered, prefix, bundle.specifierOf);
  if (bundle && sharing) edits.prependLeft(bundle.importAt, sharing.imports);
  const declarations =
    sharing?.own ?? (audience === "build" || audience === "test" ? declarationsFor(ordered, prefix) : []);
  if (declarations.length > 0) edits.append(`\n${declarations.map(({ code }) => `${hint}${code}\n`).join("")}`);
  return edits;

  function guard(rewrite: GuardRewrite): void {
    const { call, position, receiver } = rewrite;
    const logger = receiver.text ?? name;
    const { sourceGuard } = rewrite;
    const check = withLogger(
      layout && typeof sourceGuard === "string" ? sourceGuard : withPrefix(rewrite.guard, prefix),
      logger,
    );
    if (position.kind === "expression") {
      const otherwise = ` : ${offValue(position, logger)}`;
      // Vite keeps a comment in front of a function, but not in front of a condition.
      const lead = hint && !/\b(await|yield)\b/.test(text.slice(call.start, call.end)) ? `${hint}() => ` : "";
      if (receiver.text !== undefined)
        return wrap(
          call.start,
          `${opening(position, call.start)}(${lead}${asOperand(check)} ? `,
          call.end,
          `${otherwise})${lead && "()"}`,
        );
      wrap(call.start, `${opening(position, call.start)}(${hint}(${name} = `, call.end, `${otherwise})()`);
      return void edits.prependLeft(receiver.end, `) => ${asOperand(check)} ? ${name}`);
    }
    const { statement } = position;
    if (layout?.guardOnLines(rewrite, statement, check, name)) return;
    if (receiver.text === undefined) {
      wrap(statement.start, `{ const ${name} = `, statement.end, " }");
      edits.prependLeft(receiver.end, `; ${hint}if (${check}) ${name}`);
    } else if (position.isInList) wrap(statement.start, `${hint}if (${check}) `, statement.end, "");
    else wrap(statement.start, `{ ${hint}if (${check}) `, statement.end, " }");
  }

  function thunk({ call, message, choice }: ThunkRewrite): void {
    const [open, close] = text[message.start] === "{" ? [`${hint}() => (`, ")"] : [`${hint}() => `, ""];
    if (!choice || layout) return wrap(message.start, open, message.end, close);
    const { receiver } = choice;
    if (receiver.text === undefined) {
      wrap(call.start, `${opening(choice, call.start)}(${hint}(${name} = `, call.end, ")()");
      edits.prependLeft(receiver.end, `) => ${name}`);
    }
    const [before, after] = withHiddenFallback(withPrefix(choice.code, prefix))
      .split("$make")
      .map((piece) => withLogger(piece, receiver.text ?? name));
    wrap(message.start, before + open, message.end, close + after);
  }

  function region({ statements, isInList, earlier, receiver, guard: code }: RegionRewrite): void {
    let check = withLogger(withPrefix(code, prefix), receiver.text ?? name);
    if (earlier) {
      const flag = `${prefix}on${earlier.statement.start}`;
      edits.appendRight(earlier.statement.start, `${hint}const ${flag} = ${check}; `);
      for (const { start, end } of earlier.values) wrap(start, `${hint}${flag} ? `, end, " : void 0");
      check = flag;
    }
    wrap(statements.start, `${isInList ? "" : "{ "}${hint}if (${check}) { `, statements.end, isInList ? " }" : " } }");
  }

  function check({ target, at, code: plain, anchor, references }: CheckRewrite): void {
    const code = withHiddenFallback(plain.replace(COUNTED_IN_CHECK, hint));
    if (anchor) edits.appendLeft(anchor.at, ` ${hint}${withPrefix(anchor.code, prefix)}`);
    const fill = (piece: string): string =>
      replaceInCode(
        withPrefix(piece, prefix),
        /\$ref\d+/g,
        (found) => references[Number(found.slice("$ref".length))]?.text ?? found,
      );
    if (at !== undefined)
      return void edits.appendLeft(
        at,
        at > target.start || text[at - 1] === "{" ? ` ${fill(code)}` : `;${fill(code)} `,
      );
    const hole = code.indexOf("$target");
    wrap(target.start, fill(code.slice(0, hole)), target.end, fill(code.slice(hole + "$target".length)));
  }

  /** Vite keeps a comment in front of a function, but not in front of a condition. */
  function withHiddenFallback(code: string): string {
    return hint ? code.replace(FALLBACK, (choice) => `(${hint}() => ${choice})()`) : code;
  }

  function strip({ call, position, kept, imports }: StripRewrite): void {
    const start = kept?.end ?? call.start;
    const lineBreaks = text.slice(start, call.end).replace(/[^\r\n]/g, "");
    const mention = imports.length > 0 ? `false && [${imports.join(", ")}]` : "";
    if (position.kind === "statement") {
      const rest = kept && mention ? `, ${mention}` : mention;
      edits.update(start, position.statement.end, `${rest};${lineBreaks}`);
      return;
    }
    const value = position.whenOff === "logger" ? [] : [offValue(position, "")];
    wrap(call.start, `${opening(position, call.start)}(${mention && `${mention}, `}`, call.end, "");
    edits.update(start, call.end, `${kept && value.length > 0 ? ", " : ""}${value.join("")}${lineBreaks})`);
  }

  function offValue({ whenOff }: Position & { kind: "expression" }, logger: string): string {
    return whenOff === "logger" ? logger : whenOff === "false" ? "false" : layout ? "undefined" : "void 0";
  }

  /** Without semicolons, a line that opens with a bracket continues the one before it. */
  function opening(position: { readonly opensStatement: boolean }, start: number): string {
    const isFirstEdit = edits.slice(start, start + 1).length === 1;
    return position.opensStatement && isFirstEdit ? ";" : "";
  }

  function wrap(start: number, before: string, end: number, after: string): void {
    edits.appendRight(start, before).prependLeft(end, after);
  }
}

function unusedName(text: string): string {
  let name = "lazyLogger";
  for (let number = 2; text.includes(name); number++) name = `lazyLogger${number}`;
  return name;
}
