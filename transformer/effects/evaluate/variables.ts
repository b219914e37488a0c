import type TS from "typescript";
import { remember } from "../../common/memo";
import { findAncestor, hasBody, isAmbient, isFunction } from "../../compiler/nodes";
import { isSiblingObject } from "../../compiler/siblings/members";
import { narrow } from "./expressions";
import { readInferred } from "./inferred-types";
import { findLastAssignment } from "./last-assignment";
import { createList } from "./objects";
import type { Run } from "./run";
import { Cell, type Frame, NOTHING, union, unionOf, type Value } from "./values";

export function readVariable(run: Run, name: TS.Identifier): Value {
  const { ts, types } = run;
  if (name.text === "arguments") {
    const frame = findOwnFrame(run);
    if (frame) return createList(run, name, run.read(frame.allArguments));
  }
  if (name.text === "undefined") return NOTHING;
  const local = findLocal(run, name);
  if (!local) return readOutsideVariable(run, name);
  const { declaration, frame } = local;
  const declared = hasBody(ts, declaration) ? [run.close(declaration, frame)] : NOTHING;
  const write = findLastAssignment(run.context.view, name, declaration);
  const isSameVariable = write !== undefined && types.localDeclarationsAt(write).includes(declaration);
  const value = union(declared, run.read(variableCell(frame, isSameVariable ? write : declaration)));
  return narrow(run, value, declarationIfShared(run, name) ?? name);
}

function readOutsideVariable(run: Run, name: TS.Identifier): Value {
  const { ts, types, context } = run;
  if (isSiblingObject(context.view, name)) run.reachesSibling();
  // A name that no code declares is a property of the global object, or of a module's `exports`.
  const getters = context.dispatch.gettersNamed(name.text).filter(({ origin }) => origin === "assigned");
  const isProperty = (node: TS.Node): boolean => isAmbient(ts, node) || ts.isCallExpression(node);
  if (getters.length > 0 && types.declarationsAt(name).every(isProperty))
    for (const suspect of context.hooks.suspectsAmong(getters)) run.adopt(context.verdictOn(suspect));
  const inferred = context.hasJavaScript ? readInferred(run, types.declarationsAt(name), name) : undefined;
  return inferred ?? run.outside(types.at(declarationIfShared(run, name) ?? name), { source: name });
}

export function writeVariable(run: Run, name: TS.Identifier, value: Value): void {
  const local = findLocal(run, name);
  if (!local && run.passesOver(name)) return;
  if (!local) run.effect(`writes \`${name.text}\``, name);
  run.add(variableCell(local.frame, local.declaration), value);
  run.add(variableCell(local.frame, name), value);
}

export function variableCell(frame: Frame, declaration: TS.Node): Cell {
  return remember(frame.variables, declaration, () => new Cell());
}

export function evaluateThis(run: Run, node: TS.Node): Value {
  const frame = findOwnFrame(run);
  const type = node.kind === run.ts.SyntaxKind.ThisKeyword ? run.types.at(node) : run.types.any;
  if (!frame) return run.outside(type, { source: node });
  // In a method, the class says more about `this` than the caller's view of the object does.
  return unionOf(run.read(frame.self), (thing) =>
    thing.kind === "outside" && !(type.isVague && thing.source) ? run.outside(type, { source: node }) : [thing],
  );
}

/** The compiler keeps a variable narrowed even after another function may have assigned to it. Then only its declared type is true. */
export function declarationIfShared({ ts, types, context }: Run, name: TS.Identifier): TS.Node | undefined {
  const writes = context.view.index().assignedVariables.get(name.text);
  const declaration = writes && types.localDeclarationsAt(name)[0];
  if (
    !declaration ||
    !(ts.isVariableDeclaration(declaration) || ts.isParameter(declaration) || ts.isBindingElement(declaration))
  )
    return undefined;
  const holderOf = (node: TS.Node): TS.Node | undefined => findAncestor(node, (ancestor) => isFunction(ts, ancestor));
  const scope = holderOf(declaration) ?? declaration.getSourceFile();
  const file = name.getSourceFile();
  const isElsewhere = (write: TS.Node): boolean =>
    write.pos >= scope.pos &&
    write.end <= scope.end &&
    write.getSourceFile() === file &&
    holderOf(write) !== holderOf(name);
  return writes.some(isElsewhere) ? declaration.name : undefined;
}

/** The frame that `this` and `arguments` belong to, if the run entered it. */
function findOwnFrame(run: Run): Frame | undefined {
  let frame: Frame | undefined = run.frame;
  while (frame?.node && run.ts.isArrowFunction(frame.node)) frame = frame.scope;
  return frame?.node && frame;
}

/** A variable is local if the run entered the function that declares it, on the way to the code at hand. */
function findLocal(run: Run, name: TS.Identifier): { declaration: TS.Node; frame: Frame } | undefined {
  const { ts } = run;
  if (!run.frame.node) return undefined;
  const declarations = run.types.localDeclarationsAt(name);
  const declaration =
    declarations.find((node) => hasBody(ts, node)) ??
    declarations.find((node) => !ts.isInterfaceDeclaration(node) && node.kind !== ts.SyntaxKind.TypeAliasDeclaration);
  if (!declaration) return undefined;
  const owner = findAncestor(declaration, (node) => isFunction(ts, node));
  for (let frame: Frame | undefined = run.frame; frame; frame = frame.scope) {
    // A function expression's name belongs with the scope that it was created in.
    if (frame.node === declaration && frame.scope) return { declaration, frame: frame.scope };
    if (owner && frame.node === owner) return { declaration, frame };
  }
  return undefined;
}
