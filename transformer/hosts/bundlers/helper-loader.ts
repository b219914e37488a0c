import { loaderSpecifier, loadHelpers, type RequestContext } from "./helper-modules";

export = function helperLoader(this: RequestContext & { readonly query: string }): string {
  return loadHelpers(this.query.slice(1), loaderSpecifier(this));
};
