// A function that is turned into text, for a page or a worker, runs where the helpers at the end of its file are not.
import type TS from "typescript";
import { memoize } from "../common/memo";
import {
  accessedName,
  calledName,
  findAncestor,
  findNode,
  isAccess,
  isAmbient,
  isExported,
  isFunction,
  isInside,
  isOperation,
  isVariableUse,
  withWrapping,
} from "../compiler/nodes";
import type { ProgramView } from "../compiler/program-view";

/** Playwright, Puppeteer, WebDriver, browser extensions and workerpool send the text of a function to these. */
const RUNNERS = /^(\$*eval|evaluate\w*|addInitScript|waitForFunction|exec|execute(Async)?(Script)?)$/;

const RUNS_TEXT = /\b(runIn\w*Context|compileFunction|eval)\(|\bnew (\w+\.)?(Function|Script|Worker|Blob)\(/;

/** Code for a helper, or for `fallback` where the helper is not there. */
export function ifDefined(helper: string, fallback: string, present: string = helper): string {
  return `(typeof ${helper} === "undefined" ? ${fallback} : ${present})`;
}

export class RunAsText {
  constructor(private readonly view: ProgramView) {}

  /** Whether the node is, or is in, a function or a class that is seen to be turned into text. */
  holds(node: TS.Node): boolean {
    return this.#isSeenAsText(node) || findAncestor(node, (it): it is TS.Node => this.#isSeenAsText(it)) !== undefined;
  }

  /** Whether a function around the node may be turned into text by a way that is not followed. */
  mayHold(node: TS.Node): boolean {
    const { ts } = this.view;
    const isRisked = (it: TS.Node): it is TS.Node =>
      (isFunction(ts, it) || ts.isClassLike(it)) && (this.#runsText(it.getSourceFile()) || this.#mayTravel(it));
    return findAncestor(node, isRisked) !== undefined;
  }

  readonly #runsText = memoize(({ text }: TS.SourceFile): boolean => RUNS_TEXT.test(text));

  readonly #isSeenAsText = memoize((node: TS.Node): boolean => {
    const { ts, index } = this.view;
    const isFree = this.#isFreeFunction(node);
    if (!isFree && !ts.isClassLike(node) && !ts.isMethodDeclaration(node)) return false;
    const uses = [...index().forward.of(node).nodes];
    const isText = uses.some((use) => this.#makesText(use));
    // Functions are also joined into a script in which they name one another.
    return (isText && isFree) || ((isText || uses.some((use) => this.#isSentToRunner(use))) && this.#isClosed(node));
  });

  /** It could run anywhere, and gets to code that is not followed. */
  readonly #mayTravel = memoize((node: TS.Node): boolean => {
    const { ts, index } = this.view;
    if (!this.#isFreeFunction(node) || !this.#isClosed(node)) return false;
    const { parent } = withWrapping(ts, node);
    const isPublic = ts.isExportAssignment(parent) || isExported(ts, ts.isVariableDeclaration(parent) ? parent : node);
    return isPublic || index().forward.of(node).escapes;
  });

  #isFreeFunction(node: TS.Node): boolean {
    const { ts } = this.view;
    return ts.isArrowFunction(node) || ts.isFunctionExpression(node) || ts.isFunctionDeclaration(node);
  }

  #makesText(use: TS.Node): boolean {
    const { ts } = this.view;
    const { parent } = use;
    const { PlusToken, PlusEqualsToken, TemplateSpan } = ts.SyntaxKind;
    if (parent.kind === TemplateSpan || isOperation(ts, parent, PlusToken, PlusEqualsToken)) return true;
    if (isAccess(ts, parent)) return accessedName(ts, parent) === "toString";
    if (ts.isCallExpression(parent)) return /^String$|\.toString\.(call|apply)$/.test(parent.expression.getText());
    const method = ts.isArrayLiteralExpression(parent) ? parent.parent : undefined;
    if (!method || !isAccess(ts, method)) return false;
    const { arguments: [convert] = [] } = method.parent as Partial<TS.CallExpression>;
    return accessedName(ts, method) === "join" || /String\b/.test(convert?.getText() ?? "");
  }

  #isSentToRunner(use: TS.Node): boolean {
    const { ts } = this.view;
    const argument = ts.isObjectLiteralExpression(use.parent.parent ?? use) ? use.parent.parent : use;
    const { parent } = argument;
    return ts.isCallExpression(parent) && parent.expression !== argument && RUNNERS.test(calledName(ts, parent) ?? "");
  }

  /** It names nothing outside itself but globals. */
  readonly #isClosed = memoize((holder: TS.Node): boolean => {
    const { ts, types } = this.view;
    const isOwnThis = (node: TS.Node): boolean => {
      const owner = findAncestor(
        node,
        (it): it is TS.Node => ts.isClassLike(it) || (isFunction(ts, it) && !ts.isArrowFunction(it)),
      );
      return owner !== undefined && isInside(owner, holder);
    };
    const isOuter = (node: TS.Node): boolean =>
      ts.isIdentifier(node)
        ? isVariableUse(ts, node) &&
          types.localDeclarationsAt(node).some((it) => !isInside(it, holder) && !isAmbient(ts, it))
        : node.kind === ts.SyntaxKind.ThisKeyword && !isOwnThis(node);
    const isType = (node: TS.Node): boolean => ts.isTypeNode(node) && !ts.isExpressionWithTypeArguments(node);
    const isImplements = (node: TS.Node): boolean =>
      (node as TS.HeritageClause).token === ts.SyntaxKind.ImplementsKeyword;
    return (
      findNode(holder, isOuter, (node) => isType(node) || isImplements(node) || ts.isInterfaceDeclaration(node)) ===
      undefined
    );
  });
}
