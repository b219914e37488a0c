import type TS from "typescript";
import { declaredName, findAncestor, unwrap } from "../compiler/nodes";
import type { ProgramView } from "../compiler/program-view";
import type { Preset } from "../loggers/preset";
import { PRESETS } from "../loggers/presets";

/** What one file shows of where a value comes from, when its imports are not resolved. */
export interface Origin {
  /** Such as `winston.createLogger()`. */
  readonly path: string;
  /** The path names the value's declared type, as in `pino.Logger`. */
  readonly isType: boolean;
}

const LONGEST_TRACE = 20;
const CHILD_STEP = new RegExp(`\\.(${PRESETS.flatMap((preset) => preset.childMethods ?? []).join("|")})\\(\\)`, "g");
/** `pino.pino.Logger`: a package may export itself under its own name. */
const SELF_EXPORT = /^(\w+\.)\1/;

export function traceOrigin(view: ProgramView, written: TS.Node, depth = 0): Origin | undefined {
  const { ts, types } = view;
  if (depth > LONGEST_TRACE) return undefined;
  const node = unwrap(ts, written as TS.Expression);
  const extend = (base: TS.Node, suffix: string): Origin | undefined => {
    const origin = traceOrigin(view, base, depth + 1);
    return origin && { ...origin, path: origin.path + suffix };
  };
  if (ts.isCallExpression(node) || ts.isNewExpression(node)) {
    const [specifier] = node.arguments ?? [];
    if (node.expression.getText() === "require" && specifier && ts.isStringLiteralLike(specifier))
      return fromModule(specifier);
    return extend(node.expression, "()");
  }
  const [declaration] = types.localDeclarationsAt(node);
  if (declaration) return traceDeclaration(view, declaration, depth + 1);
  return ts.isPropertyAccessExpression(node) ? extend(node.expression, `.${node.name.text}`) : undefined;
}

export function findPresetByOrigin({ path, isType }: Origin): Preset | undefined {
  const base = path.replace(CHILD_STEP, "").replace(SELF_EXPORT, "$1");
  return PRESETS.find((preset) => {
    if (!isType) return preset.origins?.includes(base);
    return Object.entries(preset.types).some(([module, names]) => names.some((name) => base === `${module}.${name}`));
  });
}

function traceDeclaration(view: ProgramView, declaration: TS.Node, depth: number): Origin | undefined {
  const { ts } = view;
  const imported = findAncestor(declaration, ts.isImportDeclaration);
  if (imported && ts.isStringLiteralLike(imported.moduleSpecifier)) {
    const { path } = fromModule(imported.moduleSpecifier);
    const isNamed = declaration.kind === ts.SyntaxKind.ImportSpecifier;
    const name = isNamed
      ? ((declaration as TS.ImportSpecifier).propertyName?.text ?? declaredName(ts, declaration))
      : "default";
    return { path: name === "default" ? path : `${path}.${name}`, isType: false };
  }
  if (ts.isImportEqualsDeclaration(declaration)) {
    const { expression } = declaration.moduleReference as Partial<TS.ExternalModuleReference>;
    return expression && ts.isStringLiteralLike(expression) ? fromModule(expression) : undefined;
  }
  if (!ts.isVariableDeclaration(declaration) && !ts.isPropertyDeclaration(declaration) && !ts.isParameter(declaration))
    return undefined;
  if (!declaration.type) return declaration.initializer && traceOrigin(view, declaration.initializer, depth);
  if (!ts.isTypeReferenceNode(declaration.type)) return undefined;
  const [root, ...members] = namesIn(view, declaration.type.typeName);
  const source = root && findImport(declaration.getSourceFile(), view, root);
  const origin = source && traceDeclaration(view, source, depth);
  return origin ? { path: [origin.path, ...members].join("."), isType: true } : undefined;
}

function namesIn(view: ProgramView, name: TS.EntityName): string[] {
  return view.ts.isIdentifier(name) ? [name.text] : [...namesIn(view, name.left), name.right.text];
}

/** The checker gives a type from an unresolved module no declaration, so its import is found by name. */
function findImport(file: TS.SourceFile, { ts }: ProgramView, name: string): TS.Node | undefined {
  const declarations = file.statements.filter(ts.isImportDeclaration).flatMap(({ importClause }): TS.Node[] => {
    const bindings = importClause?.namedBindings;
    if (!importClause) return [];
    return [importClause, ...(!bindings ? [] : ts.isNamespaceImport(bindings) ? [bindings] : bindings.elements)];
  });
  return declarations.find((node) => declaredName(ts, node) === name);
}

function fromModule(specifier: TS.StringLiteralLike): Origin {
  return { path: specifier.text.replace(/^node:/, ""), isType: false };
}
